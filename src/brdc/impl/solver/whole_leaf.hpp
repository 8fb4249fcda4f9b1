#pragma once

// Merging the pieces of an uneven leaf takes several times as long as QL. So a host sweeps the leaf whole if it can
// make up for the errors. For float it sweeps in double. For double it finds the values and rows anew from those
// estimates, which fails where values are close.

#include <brdc/impl/solver/leaf_ql.hpp>
#include <brdc/impl/solver/leaf_rows.hpp>
#include <brdc/impl/solver/leaf_twisted.hpp>
#include <brdc/impl/solver/merges.hpp>

namespace brdc::impl {

/// A device has too few registers for a leaf in more than its own precision.
template <class Scalar, class Shape>
constexpr bool widens_whole_leaves = sizeof(Scalar) < sizeof(double) && Shape::teams_of_one;
template <class Scalar, class Shape>
constexpr bool mends_whole_leaves = is_fma_fused && sizeof(Scalar) == sizeof(double) && Shape::teams_of_one;

/// The chains of two registers overlap.
template <class Shape>
using TwistedLeaf = TwistedVectors<PackOf<double, Shape, 2>, Shape::largest_leaf>;

/// Whether the leaf is uneven, but mild enough for QL in double to tell its small values apart.
template <class Scalar, class Shape>
BRDC_INLINE bool may_stay_whole(const Merges<Scalar, Shape>& merges, Index leaf) {
  const LeafRecord<Scalar>& record = merges.leaves(leaf);
  if (record.piece_starts == 0) return false;
  const LeafRows<Scalar> rows(merges.forest, merges.forest.leaf_node(leaf), record.block_starts);
  const auto [least, largest] = rows.extremes(0, rows.size);
  if (!(least / largest >= Scalar(0x1p-24))) return false;
  // A few merges cost less than a pack in double, which might hold no other leaf.
  if (widens_whole_leaves<Scalar, Shape>) return 5 * __builtin_popcount(record.piece_starts) >= rows.size;
  double product = 1;
  for (int row = 0; row + 1 < rows.size; ++row) product *= abs(rows.e(row)) / largest;
  return rows.block_end(0) == rows.size && product >= TwistedLeaf<Shape>::least_product;
}

/// Replaces what QL has left in one lane of `swept`. Returns false if the leaf has to be cut after all.
template <class Shape, class P, int Capacity, int Rows>
BRDC_STAGE bool mend_whole_leaf(const LeafMatrices<P, Capacity, Rows>& as_loaded, int lane,
                                LeafMatrices<P, Capacity, Rows>& swept) {
  int order = 0, row_numbers[Rows];
  double estimates[Capacity];
  for (int& number : row_numbers) number = -1;
  for (; order < as_loaded.order && as_loaded.d[order][lane] != leaf_padding; ++order) {
    estimates[order] = swept.d[order][lane];
    for (int k = 0; k < Rows; ++k) row_numbers[k] = as_loaded.row[k][order][lane] != 0 ? order : row_numbers[k];
  }
  const TwistedLeaf<Shape> leaf(
      order, [&](int i) { return as_loaded.d[i][lane]; }, [&](int i) { return as_loaded.e[i][lane]; },
      as_loaded.negligible[lane] / Limits<double>::epsilon);
  return leaf.solve(view_of(estimates, order), [&](int first, const auto& values, const auto* vectors) {
    for (int j = first; j < min(first + values.width, order); ++j) {
      swept.d[j].set(lane, values[j - first]);
      for (int k = 0; k < Rows; ++k) {
        if (row_numbers[k] >= 0) swept.row[k][j].set(lane, vectors[row_numbers[k]][j - first]);
      }
    }
  });
}

}  // namespace brdc::impl
