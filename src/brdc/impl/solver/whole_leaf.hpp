#pragma once

// Merging the pieces of an uneven leaf takes several times as long as QL. So a host solves the leaf whole if it can
// make up for the errors. For float it sweeps in double. For double it sweeps only for estimates, and finds the values
// and rows from those, which fails where values are close.

#include <brdc/impl/solver/leaf_ql.hpp>
#include <brdc/impl/solver/leaf_rows.hpp>
#include <brdc/impl/solver/leaf_twisted.hpp>
#include <brdc/impl/solver/merges.hpp>

namespace brdc::impl {

/// A device has too few registers for a leaf in more than its own precision.
template <class Scalar, class Shape>
constexpr bool widens_whole_leaves = sizeof(Scalar) < sizeof(double) && Shape::teams_of_one;
template <class Scalar, class Shape>
constexpr bool twists_whole_leaves = is_fma_fused && sizeof(Scalar) == sizeof(double) && Shape::teams_of_one;

/// The chains of two registers overlap.
template <class Shape>
using TwistedLeaf = TwistedVectors<PackOf<double, Shape, 2>, Shape::largest_leaf>;

/// A whole leaf costs more than one by plain QL, and a pack that goes both ways pays for both. So the leaves of a pack
/// decide together. They count as if their matrix were alone, so that no bit depends on the rest of a batch.
template <class Scalar, class Shape>
BRDC_INLINE bool is_among_many_cuts(const Merges<Scalar, Shape>& merges, const Node& leaf) {
  constexpr Index width = PackOf<Scalar, Shape, Shape::leaf_registers>::width, fewest_cuts = 5;
  const Index first = leaf.first_leaf - (leaf.first_leaf - leaf.tree.first_leaf) % width;
  const Range pack{first, min(first + width, leaf.tree.end_leaf())};
  Index cuts = 0;
  for (Index k = pack.begin; k < pack.end; ++k) cuts += merges.leaves(k).cuts;
  return cuts >= max(pack.size(), fewest_cuts);
}

/// The leaf must be mild enough for QL in double to tell its small values apart.
template <class Scalar, class Shape>
BRDC_INLINE bool may_stay_whole(const Merges<Scalar, Shape>& merges, const Node& leaf) {
  if (!is_among_many_cuts(merges, leaf)) return false;
  const LeafRows<Scalar> rows(merges.forest, leaf, merges.leaves(leaf.first_leaf).block_starts);
  const auto [least, largest] = rows.extremes(0, rows.size);
  if (!(least / largest >= Scalar(0x1p-24))) return false;
  if (widens_whole_leaves<Scalar, Shape>) return true;
  double product = 1;
  for (int row = 0; row + 1 < rows.size; ++row) product *= abs(rows.e(row)) / largest;
  return rows.block_end(0) == rows.size && product >= TwistedLeaf<Shape>::least_product;
}

/// Leaves the values and rows of one lane in `matrices`, as QL would. Returns false if it cannot stay whole after all.
template <class Shape, class P, int Capacity, int Rows>
BRDC_STAGE bool twist_whole_leaf(LeafMatrices<P, Capacity, Rows>& matrices, const P* all_estimates, int lane) {
  int order = 0, row_numbers[Rows];
  double estimates[Capacity];
  for (int& number : row_numbers) number = -1;
  for (; order < matrices.order && matrices.d[order][lane] != leaf_padding; ++order) {
    estimates[order] = all_estimates[order][lane];
    for (int k = 0; k < Rows; ++k) row_numbers[k] = matrices.row[k][order][lane] != 0 ? order : row_numbers[k];
  }
  const TwistedLeaf<Shape> leaf(
      order, [&](int i) { return matrices.d[i][lane]; }, [&](int i) { return matrices.e[i][lane]; },
      matrices.negligible[lane] / Limits<double>::epsilon);
  return leaf.solve(view_of(estimates, order), [&](int first, const auto& values, const auto* vectors) {
    for (int j = first; j < min(first + values.width, order); ++j) {
      matrices.d[j].set(lane, values[j - first]);
      for (int k = 0; k < Rows; ++k) {
        if (row_numbers[k] >= 0) matrices.row[k][j].set(lane, vectors[row_numbers[k]][j - first]);
      }
    }
  });
}

}  // namespace brdc::impl
