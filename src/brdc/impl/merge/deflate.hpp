#pragma once

// Both kinds of deflation, in place in `scratch`: a deflated column gets z = 0. No value moves, so the columns stay
// in order, and the surviving poles end up more than the tolerance apart.

#include <brdc/impl/merge/task.hpp>

namespace brdc::impl {

/// A tile of columns, moved so that it does not cut a chain of poles that are each within the tolerance of the next.
/// The tile in which a chain starts takes all of it.
template <class Task>
BRDC_INLINE Range whole_chains(const Task& merge, Range tile) {
  const auto value = merge.scratch.value();
  const auto continues_chain = [&](Index i) { return i > 0 && value[i] - value[i - 1] <= merge.tolerance; };
  while (tile.begin < tile.end && continues_chain(tile.begin)) ++tile.begin;
  if (tile.begin == tile.end) return tile;
  while (tile.end < merge.columns() && continues_chain(tile.end)) ++tile.end;
  return tile;
}

/// Rotates two columns so that `keeper` has the z of both.
template <class Scalar>
BRDC_INLINE void rotate_into(const Columns<Scalar>& columns, Index row_count, Index keeper, Index other) {
  const Slice<Scalar> z = columns.weight();
  const Scalar length = sqrt(z[keeper] * z[keeper] + z[other] * z[other]);
  const Scalar cosine = z[keeper] / length;
  const Scalar sine = z[other] / length;
  z[keeper] = length;
  z[other] = 0;
  for (Index k = 0; k < row_count; ++k) {
    const Slice<Scalar> row = columns.row(k);
    const Scalar kept = row[keeper];
    row[keeper] = cosine * kept + sine * row[other];
    row[other] = cosine * row[other] - sine * kept;
  }
}

template <class Task>
struct Deflate : ColumnStage<typename Task::Shape> {
  static constexpr const char* label = "brdc::merge::deflate";

  /// Leaves the number of surviving poles in the tile's count.
  template <class Lanes>
  BRDC_STAGE void operator()(const Task& merge, Index tile, const Lanes& /*lanes*/) const {
    using Scalar = typename Task::Scalar;
    const Range range = whole_chains(merge, this->tile_of(tile, merge.columns()));
    const Slice<Scalar> pole = merge.scratch.value();
    const Slice<Scalar> z = merge.scratch.weight();
    const Scalar tolerance = merge.tolerance;

    // Dropping z_i perturbs the matrix by ρ |z_i| ‖z‖, and ‖z‖² = 2.
    const Scalar strength = merge.rho() * Scalar(1.4142135623730951);
    Index survivors = 0;
    for (Index i = range.begin; i < range.end; ++i) {
      const bool survives = strength * abs(z[i]) > tolerance;
      z[i] = survives ? z[i] : 0;
      survivors += survives ? 1 : 0;
    }

    // A rotation into the heavier of two poles perturbs the matrix by their gap times its sine. The squares of these
    // perturbations are charged to one budget along a chain, so that a long chain costs no more accuracy than a pair.
    Index previous = range.begin;
    while (previous < range.end && z[previous] == 0) ++previous;
    Index chain_end = -1;
    Scalar budget_left = 0;
    for (Index i = previous + 1; i < range.end; ++i) {
      const Scalar gap = pole[i] - pole[previous];
      const Scalar square = z[i] * z[i];
      const Scalar previous_square = z[previous] * z[previous];
      const Scalar length_squared = square + previous_square;
      const Scalar cost = gap * gap * min(square, previous_square);
      const Index is_pole = square > 0;
      if (is_pole & (min(gap - tolerance, cost - tolerance * tolerance * length_squared) <= 0)) {
        if (previous != chain_end) budget_left = tolerance * tolerance;
        if (gap <= tolerance || cost <= budget_left * length_squared) {
          const Index keeper = square > previous_square ? i : previous;
          rotate_into(merge.scratch, merge.row_count, keeper, i + previous - keeper);
          budget_left -= cost / length_squared;
          previous = chain_end = keeper;
          --survivors;
          continue;
        }
      }
      previous += (i - previous) & -is_pole;
    }
    merge.tile_counts[tile] = survivors;
  }
};

}  // namespace brdc::impl
