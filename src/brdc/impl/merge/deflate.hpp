#pragma once

// Both kinds of deflation, in place in `merged`: a deflated column gets z = 0. No value moves, so the columns stay
// in order, and the surviving poles end up more than their least gap apart.

#include <brdc/impl/merge/stage.hpp>

namespace brdc::impl {

/// Poles closer than this are always rotated.
template <class Scalar>
BRDC_INLINE Scalar least_gap(const Tear<Scalar>& tear, Scalar lower, Scalar upper) {
  return deflation_tolerance<Scalar> * tear.scale_of(min(abs(lower), abs(upper)));
}

/// A run of columns, moved so that it does not cut a chain of poles that are each within the least gap of the next.
/// The run in which a chain starts takes all of it.
template <class Scalar, class Shape>
BRDC_INLINE Range whole_chains(const Merge<Scalar, Shape>& merge, Range run) {
  const auto& values = merge.merged.values;
  const auto continues_chain = [&](Index i) {
    return i > 0 && values(i) - values(i - 1) <= least_gap(merge.tear, values(i - 1), values(i));
  };
  while (run.begin < run.end && continues_chain(run.begin)) ++run.begin;
  if (run.begin == run.end) return run;
  while (run.end < merge.columns() && continues_chain(run.end)) ++run.end;
  return run;
}

/// Rotates two columns so that `keeper` has the z of both.
template <class Scalar>
BRDC_INLINE void rotate_into(const Spectrum<Scalar>& columns, const View<Scalar*>& z, Index keeper, Index other) {
  const Scalar lift = inverse_power_of_two(z(keeper)), heavy = z(keeper) * lift, light = z(other) * lift;
  const Scalar length = sqrt(fma(heavy, heavy, light * light)) * power_of_two_below(z(keeper));
  const Scalar cosine = z(keeper) / length;
  const Scalar sine = z(other) / length;
  z(keeper) = length;
  z(other) = 0;
  for (Index k = 0; k < columns.row_count(); ++k) {
    const View<Scalar*> row = columns.row(k);
    const Scalar kept = row(keeper);
    row(keeper) = fma(cosine, kept, sine * row(other));
    row(other) = fma(cosine, row(other), -sine * kept);
  }
}

template <class Shape>
struct Deflate : CountingStage<Shape> {
  static constexpr const char* label = "brdc::merge::deflate";

  /// Leaves the number of surviving poles in the count of each tile.
  template <class Team, class Scalar>
  BRDC_STAGE void operator()(const Team& team, const Merge<Scalar, Shape>& merge, Range tiles) const {
    this->count_tiles(team, merge, tiles, [&](Range run) {
      const Range range = whole_chains(merge, run);
      const Index weighty = drop_small_z(merge, range);
      return weighty - rotate_close_poles(merge, range);
    });
  }

 private:
  /// Dropping z_i couples column i to the two rows at the cut by ρ |z_i|. Returns how many are left.
  template <class Scalar>
  static BRDC_INLINE Index drop_small_z(const Merge<Scalar, Shape>& merge, Range range) {
    const View<Scalar*>& z = merge.secular.z;
    const Tear<Scalar> tear = merge.tear;
    Index survivors = 0;
    for (Index i = range.begin; i < range.end; ++i) {
      const bool survives = tear.strength * z(i) * z(i) > tear.scale_of(merge.merged.values(i));
      z(i) = survives ? z(i) : 0;
      survivors += survives ? 1 : 0;
    }
    return survivors;
  }

  /// A rotation into the heavier of two poles perturbs the matrix by their gap times its sine. The squares of these
  /// perturbations are charged to one budget along a chain, so that a long chain costs no more accuracy than a pair.
  /// Returns the number of rotations.
  template <class Scalar>
  static BRDC_INLINE Index rotate_close_poles(const Merge<Scalar, Shape>& merge, Range range) {
    const View<Scalar*>&pole = merge.merged.values, &z = merge.secular.z;
    const Tear<Scalar> tear = merge.tear;
    Index previous = range.begin;
    while (previous < range.end && z(previous) == 0) ++previous;
    Index chain_end = -1, rotations = 0;
    Scalar budget_left = 0;
    for (Index i = previous + 1; i < range.end; ++i) {
      const Scalar gap = pole(i) - pole(previous);
      const Scalar tolerance = least_gap(tear, pole(previous), pole(i));
      const Scalar light = min(abs(z(i)), abs(z(previous))), heavy = max(abs(z(i)), abs(z(previous)));
      const Index is_pole = abs(z(i)) > 0;
      // The sine is at least light / (1.5 heavy), which rules out nearly all pairs without a division.
      if (is_pole & (gap * light <= Scalar(1.5) * tolerance * heavy)) {
        if (previous != chain_end) budget_left = 1;
        const Scalar tangent = light / heavy, perturbation = gap * tangent / tolerance;
        const Scalar cost = perturbation * perturbation / (1 + tangent * tangent);
        if (gap <= tolerance || cost <= budget_left) {
          const Index keeper = abs(z(i)) > abs(z(previous)) ? i : previous;
          rotate_into(merge.merged, z, keeper, i + previous - keeper);
          budget_left -= cost;
          previous = chain_end = keeper;
          ++rotations;
          continue;
        }
      }
      previous += (i - previous) & -is_pole;
    }
    return rotations;
  }
};

}  // namespace brdc::impl
