#pragma once

// The last kernels of a solve: the statistics, and the only writes to the caller's Views.

#include <brdc/impl/solver/sort.hpp>

namespace brdc::impl {

template <class Job>
struct TallyMerges {
  static constexpr Index leaves_per_item = 64;
  Job job;

  KOKKOS_FUNCTION void operator()(Index item) const {
    Counters sums;
    for (Index leaf = item * leaves_per_item; leaf < min((item + 1) * leaves_per_item, job.forest.leaves); ++leaf) {
      const auto& record = job.workspace.leaves[leaf];
      const Node node = job.forest.leaf_node(leaf);
      sums.columns += node.rows().size() * node.tree.depth;  // a retired column deflates on each level above
      if (leaf == node.tree.first_leaf) continue;
      sums.merges += 1;
      sums.roots += record.merge.rank;
      sums.evaluations += record.merge.evaluations;
    }
    Counters& totals = *job.workspace.counters;
    Kokkos::atomic_fetch_add(&totals.merges, sums.merges);
    Kokkos::atomic_fetch_add(&totals.columns, sums.columns);
    Kokkos::atomic_fetch_add(&totals.roots, sums.roots);
    Kokkos::atomic_fetch_add(&totals.evaluations, sums.evaluations);
  }
};

template <class Job>
struct WriteResults {
  using Scalar = typename Job::Scalar;
  Job job;

  KOKKOS_FUNCTION void operator()(Index leaf) const {
    const Node node = job.forest.leaf_node(leaf);
    const Node root{node.tree, node.tree.first_leaf, node.tree.depth};
    const Range range = node.rows();
    const SortedRun<Scalar> sorted = sorted_run(job, root, root.level);
    const Operand<Scalar> w = job.forest.part_of(job.problem.w, node.tree);
    for (Index j = range.begin; j < range.end; ++j) w[j] = sorted.value[j];

    if (job.problem.wants_boundary_rows) write_boundary_rows(root, sorted, range);
    for (Index k = 0; k < job.problem.extents.selected_rows; ++k) {
      const Slice<Scalar> row = job.workspace.retired.row(Columns<Scalar>::boundary_rows + k);
      for (Index j = range.begin; j < range.end; ++j) job.problem.rows.outer(k)[j] = row[sorted.slot[j]];
    }
  }

 private:
  /// Only the columns that reached the root have boundary rows: the others retired because theirs were negligible.
  BRDC_INLINE void write_boundary_rows(const Node& root, const SortedRun<Scalar>& sorted, Range range) const {
    RunPair at_root{{0, root.tree.order}, {}};
    if (root.level > 0) {
      const Index cut = root.left().rows().end;
      at_root = {{0, job.live_columns(root.left())}, {cut, cut + job.live_columns(root.right())}};
    }
    const Columns<Scalar> columns = job.workspace.state.part(root.tree.first_row, root.tree.order);
    const Operand<Scalar> first = job.forest.part_of(job.problem.first, root.tree);
    const Operand<Scalar> last = job.forest.part_of(job.problem.last, root.tree);
    for (Index j = range.begin; j < range.end; ++j) {
      const Index slot = sorted.slot[j];
      const bool has_rows = at_root.left.contains(slot) || at_root.right.contains(slot);
      first[j] = has_rows ? abs(columns.blo()[slot]) : 0;
      last[j] = !has_rows ? 0 : columns.blo()[slot] < 0 ? -columns.bhi()[slot] : columns.bhi()[slot];
    }
  }
};

}  // namespace brdc::impl
