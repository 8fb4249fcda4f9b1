#pragma once

// Checks the matrix, finds where it splits into blocks, and gives each leaf the norms of the blocks that leave it.

#include <brdc/impl/solver/job.hpp>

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
  Operand<const Scalar> d, e;
  int size;
  std::uint64_t block_starts;

  template <class AnyJob>
  BRDC_INLINE LeafRows(const AnyJob& job, const Node& leaf, std::uint64_t starts)
      : d(job.forest.part_of(job.problem.d, leaf.tree)),
        e(job.forest.part_of(job.problem.e, leaf.tree)),
        block_starts(starts) {
    const Range rows = leaf.rows();
    d.data += rows.begin * d.stride;
    if (e.data) e.data += rows.begin * e.stride;
    size = static_cast<int>(rows.size());
  }

  BRDC_INLINE bool starts_block(int row) const { return ((block_starts >> row) & 1) != 0; }

  /// Between this row and the one above, within a block.
  BRDC_INLINE Scalar coupling_above(int row) const { return starts_block(row) ? 0 : e[row - 1]; }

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
      const Scalar below = abs(row + 1 < end ? e[row] : coupling_above(end));
      largest = max(largest, above + abs(d[row]) + below);
      above = below;
    }
    return min(largest, Limits<Scalar>::largest);
  }
};

template <class Job>
struct SurveyLeaves {
  using Scalar = typename Job::Scalar;
  Job job;

  KOKKOS_FUNCTION void operator()(Index leaf) const {
    const Node node = job.forest.leaf_node(leaf);
    LeafRows<Scalar> rows(job, node, 0);
    const bool is_first = leaf == node.tree.first_leaf;
    const bool is_last = leaf + 1 == node.tree.end_leaf();

    if (is_first || splits(rows.d[-1], rows.e[-1], rows.d[0])) rows.block_starts = 1;
    for (int row = 0; row < rows.size; ++row) {
      if (!is_finite(rows.d[row])) job.status().report(FaultCode::at(Fault::d_not_finite, leaf, row));
      const bool ends_matrix = is_last && row + 1 == rows.size;
      if (!ends_matrix && !is_finite(rows.e[row])) job.status().report(FaultCode::at(Fault::e_not_finite, leaf, row));
      if (ends_matrix || splits(rows.d[row], rows.e[row], rows.d[row + 1]))
        rows.block_starts |= std::uint64_t{2} << row;
    }

    const int last_start =
        floor_log2(static_cast<Index>((rows.block_starts & ((std::uint64_t{1} << rows.size) - 1)) | 1));
    LeafRecord<Scalar>& record = job.workspace.leaves[leaf];
    record.block_starts = rows.block_starts;
    record.last_norm = rows.norm(last_start, rows.size);
    record.first_norm = last_start == 0 ? record.last_norm : rows.norm(0, rows.block_end(0));
    job.workspace.block_norms[leaf] = 0;
  }
};

/// Numbers the blocks that hold the last row of some leaf, by a prefix sum, and gathers their norms.
template <class Job>
struct GatherBlockNorms {
  using value_type = Index;
  Job job;

  KOKKOS_FUNCTION void operator()(Index leaf, Index& blocks, bool is_final) const {
    auto& record = job.workspace.leaves[leaf];
    const auto size = static_cast<int>(job.forest.leaf_node(leaf).rows().size());
    if (is_final && (record.block_starts & 1) == 0)
      atomic_raise(job.workspace.block_norms[blocks - 1], record.first_norm);
    if ((record.block_starts & ((std::uint64_t{1} << size) - 1)) != 0) ++blocks;
    if (!is_final) return;
    record.last_block = blocks - 1;
    atomic_raise(job.workspace.block_norms[blocks - 1], record.last_norm);
  }
};

/// Completes the record of a leaf, once GatherBlockNorms has run.
template <class Scalar>
BRDC_INLINE void adopt_block_norms(const Workspace<Scalar>& workspace, Index leaf, const LeafRows<Scalar>& rows) {
  LeafRecord<Scalar>& record = workspace.leaves[leaf];
  record.last_norm = workspace.block_norms[record.last_block];
  if (rows.block_end(0) == rows.size) {
    record.first_norm = record.last_norm;
  } else if (!rows.starts_block(0)) {
    record.first_norm = workspace.block_norms[workspace.leaves[leaf - 1].last_block];
  }
}

}  // namespace brdc::impl
