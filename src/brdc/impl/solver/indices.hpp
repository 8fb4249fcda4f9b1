#pragma once

// Checks the caller's offsets and row numbers where they live, and takes from them what the other kernels need.

#include <brdc/error.hpp>
#include <brdc/impl/kokkos/launcher.hpp>
#include <brdc/impl/solver/job.hpp>
#include <string>

namespace brdc::impl {

template <class Job>
struct CountLeaves {
  using value_type = Index;
  Job job;

  KOKKOS_FUNCTION void operator()(Index matrix, Index& leaves, bool is_final) const {
    const Extents& extents = job.problem.extents;
    const Index begin = job.problem.offsets[matrix];
    const Index end = job.problem.offsets[matrix + 1];
    const bool is_last = matrix + 1 == extents.matrices;
    const bool is_valid = 0 <= begin && begin <= end && end <= extents.rows && (!is_last || end == extents.rows);
    const int depth = is_valid ? tree_depth<typename Job::Shape>(end - begin, Batching::ragged) : 0;
    const Index first_leaf = leaves;
    if (is_valid && end > begin) leaves += Index{1} << depth;
    if (!is_final) return;

    Counters& counters = *job.workspace.counters;
    if (matrix == 0 && begin != 0) atomic_lower(counters.first_bad_entry, Index{0});
    if (!is_valid) atomic_lower(counters.first_bad_entry, matrix + 1);
    job.workspace.first_leaves[matrix] = first_leaf;
    atomic_raise(counters.depth, Index{depth});
    if (is_last) counters.leaves = leaves;
  }
};

/// Completes the forest of a ragged batch.
template <class Space, class Job>
void read_offsets(const Launcher<Space>& launcher, Job& job) {
  launcher.scan("brdc::batch::count_leaves", job.forest.matrices, CountLeaves<Job>{job});
  const Counters counters = launcher.read(job.workspace.counters);
  if (const Index bad = counters.first_bad_entry; bad != FaultCode::none) {
    throw Error(ErrorCode::invalid_argument, "matrix " + std::to_string(max<Index>(bad - 1, 0)) + ": offsets[" +
                                                 std::to_string(bad) + "] is " +
                                                 std::to_string(launcher.read(&job.problem.offsets[bad])) +
                                                 ", but offsets must ascend from 0 to the extent of d, which is " +
                                                 std::to_string(job.problem.extents.rows));
  }
  job.forest.leaves = counters.leaves;
  job.forest.depth = static_cast<int>(counters.depth);
}

template <class Job>
struct CopyRowNumbers {
  Job job;

  KOKKOS_FUNCTION void operator()(Index k) const {
    const bool is_padding = k == job.problem.extents.selected_rows;
    const Index number = is_padding ? -1 : job.problem.row_numbers[k];
    job.workspace.row_numbers[k] = number;
    if (!is_padding && !Range{0, job.forest.order}.contains(number))
      atomic_lower(job.workspace.counters->first_bad_entry, k);
  }
};

template <class Space, class Job>
void read_row_numbers(const Launcher<Space>& launcher, const Job& job) {
  launcher.for_each("brdc::rows::copy_numbers", job.workspace.row_numbers.size, CopyRowNumbers<Job>{job});
  const Index bad = launcher.read(&job.workspace.counters->first_bad_entry);
  if (bad == FaultCode::none) return;
  const std::string valid =
      job.forest.order == 0 ? "the matrix has no rows" : "must be from 0 to " + std::to_string(job.forest.order - 1);
  throw Error(ErrorCode::invalid_argument, "row_numbers[" + std::to_string(bad) + "] is " +
                                               std::to_string(launcher.read(&job.problem.row_numbers[bad])) + ", but " +
                                               valid);
}

}  // namespace brdc::impl
