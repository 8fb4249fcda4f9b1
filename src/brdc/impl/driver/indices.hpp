#pragma once

// Checks the caller's offsets and row numbers where they live, and takes from them what the other kernels need.

#include <brdc/impl/driver/workspace.hpp>
#include <brdc/impl/shapes/policies.hpp>
#include <string>

namespace brdc::impl {

template <class Exec, class T>
T read_entry(const Exec& exec, const StridedView<const T*>& view, Index i) {
  return read(exec, view.data() + i * view.stride(0));
}

/// Completes the forest of a ragged batch of `rows` rows.
template <class Exec, class Shape>
void read_offsets(const Exec& exec, Forest<Shape>& forest, Index rows, Counters* counters) {
  const auto offsets = forest.offsets;
  const auto first_leaves = forest.first_leaves;
  const Index matrices = forest.matrices;
  parallel_scan(
      "brdc::batch::count_leaves", range_policy(exec, matrices),
      KOKKOS_LAMBDA(Index matrix, Index & leaves, bool is_final) {
        const Index begin = offsets(matrix), end = offsets(matrix + 1);
        const bool is_last = matrix + 1 == matrices;
        const bool is_valid = 0 <= begin && begin <= end && end <= rows && (!is_last || end == rows);
        const int depth = is_valid ? tree_depth<Shape>(end - begin, Batching::ragged) : 0;
        if (is_final) first_leaves(matrix) = leaves;
        if (is_valid && end > begin) leaves += Index{1} << depth;
        if (!is_final) return;
        if (matrix == 0 && begin != 0) atomic_lower(counters->first_bad_entry, Index{0});
        if (!is_valid) atomic_lower(counters->first_bad_entry, matrix + 1);
        atomic_raise(counters->depth, Index{depth});
        if (is_last) counters->leaves = leaves;
      });

  const Counters found = read(exec, counters);
  if (const Index bad = found.first_bad_entry; bad != Fault::none) {
    throw Error(ErrorCode::invalid_argument,
                "matrix " + std::to_string(max<Index>(bad - 1, 0)) + ": offsets[" + std::to_string(bad) + "] is " +
                    std::to_string(read_entry(exec, offsets, bad)) +
                    ", but offsets must ascend from 0 to the extent of d, which is " + std::to_string(rows));
  }
  forest.leaves = found.leaves;
  forest.depth = static_cast<int>(found.depth);
}

template <class Exec>
void read_row_numbers(const Exec& exec, const StridedView<const Index*>& given, Index order, const View<Index*>& copy,
                      Counters* counters) {
  parallel_for(
      "brdc::rows::copy_numbers", range_policy(exec, extent(copy)), KOKKOS_LAMBDA(Index k) {
        copy(k) = k < extent(given) ? given(k) : -1;
        if (k < extent(given) && (given(k) < 0 || given(k) >= order)) atomic_lower(counters->first_bad_entry, k);
      });
  const Index bad = read(exec, counters).first_bad_entry;
  if (bad == Fault::none) return;
  throw Error(ErrorCode::invalid_argument,
              "row_numbers[" + std::to_string(bad) + "] is " + std::to_string(read_entry(exec, given, bad)) + ", but " +
                  (order == 0 ? "the matrix has no rows" : "must be from 0 to " + std::to_string(order - 1)));
}

/// Waits for the kernels so far, and throws if one of them reported a fault.
template <class Scalar, class Exec, class Shape>
Counters checked_counters(const Exec& exec, const Forest<Shape>& forest, const Counters* counters) {
  const Counters found = read(exec, counters);
  if (found.fault.code == Fault::none) return found;
  const auto first_row = [&](Index matrix) {
    return forest.batching == Batching::ragged ? read_entry(exec, forest.offsets, matrix) : matrix * forest.order;
  };
  Index matrix = 0;
  for (Index step = Index{1} << floor_log2(forest.matrices); step > 0; step /= 2) {
    if (matrix + step < forest.matrices && first_row(matrix + step) <= found.fault.row()) matrix += step;
  }
  throw_fault(Fault::at(found.fault.kind(), found.fault.row() - first_row(matrix)), sizeof(Scalar),
              forest.batching == Batching::single ? "" : "matrix " + std::to_string(matrix) + ": ");
}

}  // namespace brdc::impl
