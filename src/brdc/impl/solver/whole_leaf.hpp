#pragma once

// Merging the pieces of an uneven leaf takes several times as long as QL. So a host first sweeps the leaf whole, and
// then finds its values and rows anew from those estimates. The pieces remain for leaves with close values.

#include <brdc/impl/solver/leaf_ql.hpp>
#include <brdc/impl/solver/leaf_rows.hpp>
#include <brdc/impl/solver/leaf_twisted.hpp>
#include <brdc/impl/solver/merges.hpp>

namespace brdc::impl {

/// The minors of a leaf would not fit the registers of a device. In float, the pieces take no longer.
template <class Scalar, class Shape>
constexpr bool tries_whole_leaves = is_fma_fused && sizeof(Scalar) == sizeof(double) && Shape::teams_of_one;

/// The chains of two registers overlap.
template <class Shape>
using TwistedLeaf = TwistedVectors<PackOf<double, Shape, 2>, Shape::largest_leaf>;

/// Whether the leaf is uneven, but one block, and mild enough for QL to tell its small values apart.
template <class Shape>
BRDC_INLINE bool may_stay_whole(const Merges<double, Shape>& merges, Index leaf) {
  const LeafRecord<double>& record = merges.leaves(leaf);
  if (record.piece_starts == 0) return false;
  const LeafRows<double> rows(merges.forest, merges.forest.leaf_node(leaf), record.block_starts);
  if (rows.block_end(0) < rows.size) return false;
  const auto [least, largest] = rows.extremes(0, rows.size);
  double product = 1;
  for (int row = 0; row + 1 < rows.size; ++row) product *= abs(rows.e(row)) / largest;
  return least / largest >= 0x1p-24 && product >= TwistedLeaf<Shape>::least_product;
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
