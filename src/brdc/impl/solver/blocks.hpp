#pragma once

// Checks the matrix, finds where it splits into blocks, and gives each leaf the norms of the blocks that leave it.

#include <brdc/impl/shapes/policies.hpp>
#include <brdc/impl/solver/workspace.hpp>

namespace brdc::impl {

/// The test is relative to the two neighbours, so that it holds at every scale. A NaN never passes it.
template <class Scalar>
BRDC_INLINE bool splits(Scalar above, Scalar coupling, Scalar below) {
  constexpr Scalar negligible = Limits<Scalar>::epsilon / 2;
  return abs(coupling) <= negligible * max(abs(above), abs(below)) &&
         abs(coupling) <= negligible * sqrt(abs(above)) * sqrt(abs(below));
}

/// The rows of one leaf, numbered from 0.
template <class Scalar>
struct LeafRows {
  Tridiagonal<Scalar> matrix;
  Index first;
  int size;
  std::uint64_t block_starts;

  template <class Shape>
  BRDC_INLINE LeafRows(const Matrices<Scalar, Shape>& forest, const Node& leaf, std::uint64_t starts)
      : matrix(forest.matrix_of(leaf.tree)),
        first(leaf.rows().begin),
        size(static_cast<int>(leaf.rows().size())),
        block_starts(starts) {}

  BRDC_INLINE Scalar d(int row) const { return matrix.d(first + row); }
  BRDC_INLINE Scalar e(int row) const { return matrix.e(first + row); }
  BRDC_INLINE bool starts_block(int row) const { return ((block_starts >> row) & 1) != 0; }

  /// Between this row and the one above, within a block.
  BRDC_INLINE Scalar coupling_above(int row) const { return starts_block(row) ? 0 : e(row - 1); }

  /// Where the block of `row` ends, or the leaf.
  BRDC_INLINE int block_end(int row) const {
    const auto later = static_cast<Index>((block_starts | (std::uint64_t{1} << size)) >> (row + 1));
    return row + 1 + floor_log2(later & -later);
  }

  /// The largest row sum, or the largest number if that overflows.
  BRDC_INLINE Scalar norm(int begin, int end) const {
    Scalar largest = 0;
    Scalar above = abs(coupling_above(begin));
    for (int row = begin; row < end; ++row) {
      const Scalar below = abs(row + 1 < end ? e(row) : coupling_above(end));
      largest = max(largest, above + abs(d(row)) + below);
      above = below;
    }
    return min(largest, Limits<Scalar>::largest);
  }
};

template <class Scalar, class Shape>
BRDC_STAGE void survey_leaf(const Matrices<Scalar, Shape>& forest, Index leaf, LeafRecord<Scalar>& record,
                            Fault& fault) {
  const Node node = forest.leaf_node(leaf);
  LeafRows<Scalar> rows(forest, node, 0);
  for (int row = 0; row <= rows.size; ++row) {
    const bool is_edge = rows.first + row == 0 || rows.first + row == node.tree.order;
    if (is_edge || splits(rows.d(row - 1), rows.e(row - 1), rows.d(row))) rows.block_starts |= std::uint64_t{1} << row;
  }
  const int last_start =
      floor_log2(static_cast<Index>((rows.block_starts & ((std::uint64_t{1} << rows.size) - 1)) | 1));
  record.block_starts = rows.block_starts;
  record.last_norm = rows.norm(last_start, rows.size);
  record.first_norm = last_start == 0 ? record.last_norm : rows.norm(0, rows.block_end(0));
  for (int row = 0; row < rows.size; ++row) fault.report(rows.matrix.fault_in(rows.first + row, node.tree.first_row));
}

template <class Exec, class Scalar, class Shape>
void survey_leaves(const Exec& exec, const Matrices<Scalar, Shape>& forest, const Workspace<Scalar>& workspace) {
  const auto records = workspace.tree.leaves;
  const auto block_norms = workspace.block_norms;
  Counters* const counters = workspace.tree.counters;
  parallel_for(
      "brdc::blocks::survey", range_policy(exec, forest.leaves), KOKKOS_LAMBDA(Index leaf) {
        survey_leaf(forest, leaf, records(leaf), counters->fault);
        block_norms(leaf) = 0;
      });
}

/// Numbers the blocks that hold the last row of some leaf, by a prefix sum, and gathers their norms.
template <class Exec, class Scalar, class Shape>
void gather_block_norms(const Exec& exec, const Forest<Shape>& forest, const Workspace<Scalar>& workspace) {
  const auto records = workspace.tree.leaves;
  const auto block_norms = workspace.block_norms;
  parallel_scan(
      "brdc::blocks::norms", range_policy(exec, forest.leaves),
      KOKKOS_LAMBDA(Index leaf, Index & blocks, bool is_final) {
        LeafRecord<Scalar>& record = records(leaf);
        const auto size = static_cast<int>(forest.leaf_node(leaf).rows().size());
        if (is_final && (record.block_starts & 1) == 0) atomic_raise(block_norms(blocks - 1), record.first_norm);
        if ((record.block_starts & ((std::uint64_t{1} << size) - 1)) != 0) ++blocks;
        if (!is_final) return;
        record.last_block = blocks - 1;
        atomic_raise(block_norms(blocks - 1), record.last_norm);
      });
}

/// Completes the record of a leaf, once gather_block_norms has run.
template <class Scalar>
BRDC_INLINE void adopt_block_norms(const View<LeafRecord<Scalar>*>& records, const View<Scalar*>& block_norms,
                                   Index leaf, const LeafRows<Scalar>& rows) {
  LeafRecord<Scalar>& record = records(leaf);
  record.last_norm = block_norms(record.last_block);
  if (rows.block_end(0) == rows.size) {
    record.first_norm = record.last_norm;
  } else if (!rows.starts_block(0)) {
    record.first_norm = block_norms(records(leaf - 1).last_block);
  }
}

}  // namespace brdc::impl
