#pragma once

// Checks the matrix, finds where it splits into unreduced blocks, and gives each leaf the norms of the blocks that
// reach beyond it. This is the start of the paper's DSTEDC_DC_BR.

#include <brdc/impl/leaf/uneven.hpp>
#include <brdc/impl/merge/scaling.hpp>
#include <brdc/impl/shapes/policies.hpp>

namespace brdc::impl {

template <class Scalar, class Shape>
BRDC_STAGE void survey_leaf(const Matrices<Scalar, Shape>& forest, Index leaf, LeafRecord<Scalar>& record,
                            Counters& counters) {
  const Node node = forest.leaf_node(leaf);
  LeafRows<Scalar> rows(forest, node, 0);
  const int first_inner = rows.first == 0 ? 1 : 0,
            last_inner = rows.size - (node.rows().end == node.tree.order ? 1 : 0);
  if (first_inner > 0) rows.block_starts |= 1;
  if (last_inner < rows.size) rows.block_starts |= std::uint64_t{1} << rows.size;
  Scalar sum = rows.d(0);  // not finite if an entry is not
  for (int row = first_inner; row <= last_inner; ++row) {
    if (splits(rows.d(row - 1), rows.e(row - 1), rows.d(row))) rows.block_starts |= std::uint64_t{1} << row;
    sum += rows.e(row - 1) + rows.d(row);
  }
  for (int row = 0; !is_finite(sum) && row < rows.size; ++row)
    counters.fault.report(rows.matrix.fault_in(rows.first + row, node.tree.first_row));

  LeafRecord<Scalar> found{};
  found.block_starts = rows.block_starts;
  found.least_scale = Limits<Scalar>::largest;
  for (int begin = 0, end = 0; begin < rows.size; begin = end) {
    end = rows.block_end(begin);
    const Extremes<Scalar> scales = rows.extremes(begin, end);
    const bool is_alone = end == begin + 1 && rows.starts_block(begin) && rows.starts_block(end);
    if (!is_alone) found.least_scale = min(found.least_scale, scales.least);
    if (!are_even(scales, scales.largest * sqrt(static_cast<Scalar>(end - begin)))) found.is_uneven = true;
    if (begin == 0) found.first_norm = scales.largest;
    found.last_norm = scales.largest;
  }
  record = found;
}

template <class Exec, class Scalar, class Shape>
void survey_leaves(const Exec& exec, const Matrices<Scalar, Shape>& forest, const TreeState<Scalar>& state,
                   const BlockNorms<Scalar>& blocks) {
  const auto records = state.leaves;
  Counters* const counters = state.counters;
  const auto own_forest = capture<Exec>(forest);
  parallel_for(
      "brdc::blocks::survey", range_policy(exec, forest.leaves), KOKKOS_LAMBDA(Index leaf) {
        survey_leaf<Scalar, Shape>(own_forest, leaf, records(leaf), *counters);
        blocks.norms(leaf) = 0;
      });
}

/// Numbers the blocks that hold the last row of some leaf, by a prefix sum, and gathers their norms.
template <class Exec, class Scalar, class Shape>
void gather_block_norms(const Exec& exec, const Forest<Shape>& forest, const TreeState<Scalar>& state,
                        const BlockNorms<Scalar>& blocks) {
  const auto records = state.leaves;
  parallel_scan(
      "brdc::blocks::norms", range_policy(exec, forest.leaves), KOKKOS_LAMBDA(Index leaf, Index & seen, bool is_final) {
        LeafRecord<Scalar>& record = records(leaf);
        const auto size = static_cast<int>(forest.leaf_node(leaf).rows().size());
        if (is_final && (record.block_starts & 1) == 0) atomic_raise(blocks.norms(seen - 1), record.first_norm);
        if ((record.block_starts & ((std::uint64_t{1} << size) - 1)) != 0) ++seen;
        if (!is_final) return;
        blocks.last_block(leaf) = seen - 1;
        atomic_raise(blocks.norms(seen - 1), record.last_norm);
      });
}

/// Completes the record of a leaf, once gather_block_norms has run. That of a whole matrix is complete already.
template <class Scalar>
BRDC_INLINE void adopt_block_norms(const View<LeafRecord<Scalar>*>& records, const BlockNorms<Scalar>& blocks,
                                   Index leaf, const LeafRows<Scalar>& rows) {
  if (rows.size == rows.matrix.order()) return;
  LeafRecord<Scalar>& record = records(leaf);
  record.last_norm = blocks.norms(blocks.last_block(leaf));
  if (rows.block_end(0) == rows.size) {
    record.first_norm = record.last_norm;
  } else if (!rows.starts_block(0)) {
    record.first_norm = blocks.norms(blocks.last_block(leaf - 1));
  }
}

}  // namespace brdc::impl
