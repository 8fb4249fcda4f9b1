#pragma once

// Reads the spans of a batch where they live, and finds the matrix of a fault.

#include <brdc/impl/driver/workspace.hpp>
#include <brdc/impl/shapes/policies.hpp>

namespace brdc::impl {

/// Completes the forest of a batch.
template <class Exec, class Shape>
void count_leaves(const Exec& exec, Forest<Shape>& forest, Counters* counters) {
  const auto spans = forest.spans;
  const auto first_leaves = forest.first_leaves;
  const Index matrices = forest.matrices;
  parallel_scan(
      "brdc::batch::count_leaves", range_policy(exec, matrices),
      KOKKOS_LAMBDA(Index matrix, Index & leaves, bool is_final) {
        const int depth = tree_depth<Shape>(spans(matrix).size(), true);
        if (is_final) first_leaves(matrix) = leaves;
        if (spans(matrix).size() > 0) leaves += Index{1} << depth;
        if (!is_final) return;
        atomic_raise(counters->depth, Index{depth});
        if (matrix + 1 == matrices) counters->leaves = leaves;
      });
  const Counters found = read(exec, counters);
  forest.leaves = found.leaves;
  forest.depth = static_cast<int>(found.depth);
}

/// Waits for the kernels so far, and throws if one of them reported a fault.
template <class Scalar, class Exec, class Shape>
Counters checked_counters(const Exec& exec, const Forest<Shape>& forest, const Counters* counters,
                          Index first_matrix = 0) {
  const Counters found = read(exec, counters);
  if (!found.fault.exists()) return found;
  if (!forest.is_batch()) throw_fault(found.fault, sizeof(Scalar));
  const auto first_row = [&](Index matrix) { return read(exec, forest.spans.data() + matrix).begin; };
  Index matrix = 0;
  for (Index step = Index{1} << floor_log2(forest.matrices); step > 0; step /= 2) {
    if (matrix + step < forest.matrices && first_row(matrix + step) <= found.fault.row()) matrix += step;
  }
  throw_fault(Fault::at(found.fault.kind(), found.fault.row() - first_row(matrix)), sizeof(Scalar),
              first_matrix + matrix);
}

}  // namespace brdc::impl
