#pragma once

// How the one View of a solve is divided. Every node works in the slices that match its rows or its leaves, so the
// layout does not depend on the number of threads.

#include <brdc/impl/merge/task.hpp>
#include <brdc/impl/solver/forest.hpp>

namespace brdc::impl {

template <class Scalar>
struct LeafRecord {
  std::uint64_t block_starts;  ///< bit i: a block starts at the leaf's row i; the row after its last is included
  Index last_block;            ///< the entry of `block_norms` for its last row
  Scalar first_norm;           ///< of the block of its first row; at first, of the part of that block in this leaf
  Scalar last_norm;            ///< likewise
  Index live;
  MergeRecord merge;  ///< of the node whose cut is just before this leaf
};

/// All that the host ever reads.
struct Counters {
  Status status;
  Index merges = 0, columns = 0, roots = 0, evaluations = 0;
  Index leaves = 0, depth = 0;              ///< of a ragged batch
  Index first_bad_entry = FaultCode::none;  ///< of the offsets or the row numbers
  Index fault_matrix = 0, fault_index = 0;
};

template <class Scalar>
struct Workspace {
  Counters* counters;
  Columns<Scalar> state, scratch;
  RetiredColumns<Scalar> retired;
  Slice<Box<Scalar>> boxes;
  Slice<LeafRecord<Scalar>> leaves;
  Slice<Scalar> block_norms;  ///< lies in `scratch`, which is free until the first merge
  Slice<Index> tile_counts;
  Slice<Index> first_leaves;
  Slice<Index> row_numbers;  ///< the caller's, with -1 added if that makes their number even
  Index row_count;
  std::size_t bytes;
};

/// Hands out consecutive arrays from `memory`, or only counts bytes if that is null.
class Carver {
 public:
  static constexpr std::size_t cache_line = 64;

  explicit Carver(std::byte* memory)
      : base_(memory ? memory + (-reinterpret_cast<std::uintptr_t>(memory) % cache_line) : nullptr) {}

  template <class T>
  Slice<T> take(Index count) {
    used_ += -used_ % alignof(T);
    T* data = base_ ? reinterpret_cast<T*>(base_ + used_) : nullptr;
    used_ += static_cast<std::size_t>(count) * sizeof(T);
    return {data, count};
  }

  std::size_t bytes() const { return used_ + cache_line; }

 private:
  std::byte* base_;
  std::size_t used_ = 0;
};

template <class Scalar, class Shape>
Workspace<Scalar> lay_out_workspace(const Extents& extents, std::byte* memory) {
  using Set = Columns<Scalar>;
  const Index rows = extents.rows;
  const Forest<Shape> forest = Forest<Shape>::of(extents);
  const Index selected = extents.selected_rows + extents.selected_rows % 2;
  const bool is_ragged = extents.batching == Batching::ragged;
  const bool has_boxes = (is_ragged ? rows : forest.order) >= fewest_multipole_poles;
  // An odd number of cache lines, so that the arrays of a set do not compete for the same lines of the cache.
  constexpr Index line = Carver::cache_line / sizeof(Scalar);
  const Index stride = (divide_up(rows, line) | 1) * line;

  Carver carver(memory);
  Workspace<Scalar> workspace{};
  workspace.row_count = Set::boundary_rows + selected;
  workspace.state = {carver.take<Scalar>(stride * (Set::arrays_besides_rows + workspace.row_count)).data, stride, rows};
  workspace.scratch = {carver.take<Scalar>(stride * (Set::arrays_besides_rows + workspace.row_count)).data, stride,
                       rows};
  workspace.retired = {carver.take<Scalar>(stride * (1 + selected)).data, stride, rows};
  workspace.boxes = carver.take<Box<Scalar>>(has_boxes ? rows / poles_per_box : 0);
  workspace.leaves = carver.take<LeafRecord<Scalar>>(forest.leaves);
  workspace.block_norms = {workspace.scratch.data, forest.leaves};
  workspace.tile_counts = carver.take<Index>(forest.leaves);
  workspace.first_leaves = carver.take<Index>(is_ragged ? extents.matrices : 0);
  workspace.row_numbers = carver.take<Index>(selected);
  workspace.counters = carver.take<Counters>(1).data;
  workspace.bytes = carver.bytes();
  return workspace;
}

}  // namespace brdc::impl
