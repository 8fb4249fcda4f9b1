#pragma once

// For a very small matrix, setting up a workspace and a tree takes longer than its one leaf. So the calling thread
// first tries the estimates for that leaf on its stack. The values are those that the driver would find.

#include <brdc/impl/driver/blocks.hpp>
#include <brdc/impl/leaf/finish.hpp>

namespace brdc::impl {

/// Returns false, and writes nothing, for whatever needs the driver: rows, a split, bad entries, extreme
/// scales or rows that are too uneven.
template <class Scalar>
BRDC_STAGE bool try_lone_leaf(const Problem<Scalar>& problem, Shortcuts allowed) {
  if (!allowed.has(Shortcut::lone_leaf) || !allowed.has(Shortcut::estimates)) return false;
  const Extents& extents = problem.extents;
  if (extents.rows < 2 || extents.rows > largest_lone_leaf) return false;
  if (problem.wants_rows()) return false;

  LeafMatrices<Pack<Scalar, 1>, largest_lone_leaf, 0> leaf;
  const int order = leaf.order = static_cast<int>(extents.rows);
  Scalar least = Limits<Scalar>::largest, largest = 0, sum = 0, above = 0;
  for (int i = 0; i < order; ++i) {
    const Scalar d = problem.d(0, i), below = i + 1 < order ? problem.e(0, i) : 0;
    if (i + 1 < order && splits(d, below, problem.d(0, i + 1))) return false;
    const Scalar scale = above + abs(d) + abs(below);
    least = min(least, scale);
    largest = max(largest, scale);
    sum += scale;  // not finite if an entry is not
    above = abs(below);
    leaf.d[i] = d;
    leaf.e[i] = below;
    leaf.scales[i] = scale;
    leaf.piece[i] = 0;
  }
  if (!(sum < Exponents<Scalar>::block_norm && least > 1 / Exponents<Scalar>::block_norm)) return false;

  const Scalar unit = power_of_two_below(largest), to_unit = inverse_power_of_two(unit);
  for (int i = 0; i < order; ++i) {
    leaf.d[i] *= to_unit;
    leaf.e[i] *= to_unit;
    leaf.scales[i] *= to_unit;
  }
  leaf.negligible = Limits<Scalar>::epsilon * min(least * to_unit, Scalar(1));
  if (any(estimate_and_finish(leaf, problem.most_iterations))) return false;
  for (int i = 0; i < order; ++i)
    problem.w(0, static_cast<Index>(rank_in_group(order, leaf.piece, leaf.d, i)[0])) = leaf.d[i][0] * unit;
  if (problem.shortcuts_taken) *problem.shortcuts_taken = {Shortcuts::bit_of(Shortcut::lone_leaf)};
  return true;
}

}  // namespace brdc::impl
