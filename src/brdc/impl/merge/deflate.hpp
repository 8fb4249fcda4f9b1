#pragma once

// Deflates small z and close poles: the middle of the paper's DLAED8_BR. That is done in place in `merged`, where a
// deflated column gets z = 0. No value moves, so the columns stay in order, and the surviving poles end up more than
// their least gap apart.

#include <brdc/impl/merge/stage.hpp>

namespace brdc::impl {

template <class Scalar>
constexpr Scalar gap_tolerance = ErrorBudget<Scalar>::close_poles* Limits<Scalar>::epsilon;

/// Poles closer than this are always rotated.
template <class Scalar>
BRDC_INLINE Scalar least_gap(const Tear<Scalar>& tear, Scalar lower, Scalar upper) {
  return gap_tolerance<Scalar> * tear.scale_of(min(abs(lower), abs(upper)));
}

/// Above √2. The sine of a rotation is at least the lighter z over the heavier, divided by this. That rules out nearly
/// all pairs without a division.
template <class Scalar>
constexpr Scalar most_secant = 1.5;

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

/// Takes the poles of a run in ascending order. A Givens rotation moves all z of two close ones into the heavier.
///
/// That perturbs the matrix by their gap times the sine. The squares of these perturbations are charged to one budget
/// along a chain, so that a long chain costs no more accuracy than a pair.
template <class Scalar>
class Rotations {
 public:
  BRDC_INLINE Rotations(const Spectrum<Scalar>& columns, const View<Scalar*>& z, const Tear<Scalar>& tear)
      : columns_(columns), z_(z), tear_(tear) {}

  /// Returns whether the pole was joined with the one before it.
  BRDC_INLINE bool joins(Index i) {
    const Index previous = previous_;
    previous_ = i;
    if (previous < 0) return false;
    const Scalar gap = columns_.values(i) - columns_.values(previous);
    const Scalar tolerance = least_gap(tear_, columns_.values(previous), columns_.values(i));
    const Scalar light = min(abs(z_(i)), abs(z_(previous))), heavy = max(abs(z_(i)), abs(z_(previous)));
    if (gap * light > most_secant<Scalar> * tolerance * heavy) return false;

    const Scalar lift = inverse_power_of_two(heavy);
    const Scalar length =
        sqrt(fma(heavy * lift, heavy * lift, (light * lift) * (light * lift))) * power_of_two_below(heavy);
    const Index keeper = previous + ((i - previous) & -Index{abs(z_(i)) > abs(z_(previous))});  // without a branch
    const Index other = i + previous - keeper;
    const Scalar cosine = z_(keeper) / length, sine = z_(other) / length;
    const Scalar perturbation = gap * sine / tolerance;
    budget_ = (previous == chain_end_ ? budget_ : 1) - perturbation * perturbation;
    if (gap > tolerance && !(budget_ >= 0)) return false;

    const auto rotate = [&](const View<Scalar*>& row) {
      const Scalar kept = row(keeper);
      row(keeper) = fma(cosine, kept, sine * row(other));
      row(other) = fma(cosine, row(other), -sine * kept);
    };
    z_(keeper) = length;
    z_(other) = 0;
    rotate(columns_.blo);
    rotate(columns_.bhi);
    for (Index k = 2; k < columns_.row_count(); ++k) rotate(columns_.row(k));
    previous_ = chain_end_ = keeper;
    return true;
  }

 private:
  const Spectrum<Scalar>& columns_;
  View<Scalar*> z_;
  Tear<Scalar> tear_;
  Index previous_ = -1, chain_end_ = -1;
  Scalar budget_ = 0;
};

template <class Shape>
struct Deflate : CountingStage<Shape> {
  static constexpr const char* label = "brdc::merge::deflate";

  /// Leaves the number of surviving poles in the count of each tile.
  template <class Team, class Scalar>
  BRDC_STAGE void operator()(const Team& team, const Merge<Scalar, Shape>& merge, Range tiles) const {
    this->count_tiles(team, merge, tiles, [&](Range run) {
      Rotations<Scalar> rotations(merge.merged, merge.secular.z, merge.tear);
      Index poles = 0;
      for (Range rest = whole_chains(merge, run); rest.size() > 0; rest.begin += Shape::column_run) {
        Scalar offsets[Shape::column_run];
        const Range some{rest.begin, min<Index>(rest.begin + Shape::column_run, rest.end)};
        poles += drop_small_z(merge, some);
        const Index listed = list_close_poles(merge, some, view_of(offsets, Shape::column_run));
        for (Index k = 0; k < listed; ++k)
          poles -= rotations.joins(some.begin + static_cast<Index>(offsets[k])) ? 1 : 0;
      }
      return TileSums{poles, {}};
    });
  }

 private:
  /// By the inequality of ErrorBudget::small_z. Returns how many are left.
  template <class Scalar>
  static BRDC_INLINE Index drop_small_z(const Merge<Scalar, Shape>& merge, Range columns) {
    using P = PackOf<Scalar, Shape>;
    const Tear<Scalar> tear = merge.tear;
    Index survivors = 0;
    for (; columns.size() > 0; columns.begin += P::width) {
      const P z = P::stream(merge.secular.z, columns, 0);
      const auto survives = tear.strength * z * z > tear.scale_of(P::stream(merge.merged.values, columns, 0));
      select(survives, z, P(0)).store(merge.secular.z, columns);
      survivors += count(survives);
    }
    return survivors;
  }

  /// Lists the poles, but for those that stand apart from the poles in both columns beside them. Returns how many.
  template <class Scalar>
  static BRDC_INLINE Index list_close_poles(const Merge<Scalar, Shape>& merge, Range columns,
                                            const View<Scalar*>& offsets) {
    using P = PackOf<Scalar, Shape>;
    const Tear<Scalar> tear = merge.tear;
    const View<Scalar*> values = merge.merged.values, all_z = merge.secular.z;
    offsets(0) = 0;
    Index listed = all_z(columns.begin) != 0 ? 1 : 0;
    P offset = P::lane_numbers() + 1;
    for (Range rest{columns.begin + 1, columns.end}; rest.size() > 0; rest.begin += P::width, offset += P::width) {
      const P value = P::load(values, rest, 0), z = abs(P::load(all_z, rest, 0));
      const P tolerance = tear.scale_of(value) * (most_secant<Scalar> * gap_tolerance<Scalar>);
      const auto is_apart_from = [&](Index shift) {
        const Range others{rest.begin + shift, rest.end};
        const P other_z = abs(P::load(all_z, others, 0));
        return abs(P::load(values, others, 0) - value) * min(z, other_z) > tolerance * max(z, other_z);
      };
      const auto is_close = (z > 0) & !(is_apart_from(-1) & is_apart_from(1));
      offset.store_where(is_close, offsets, {listed, min(listed + P::width, extent(offsets))});
      listed += count(is_close);
    }
    return listed;
  }
};

}  // namespace brdc::impl
