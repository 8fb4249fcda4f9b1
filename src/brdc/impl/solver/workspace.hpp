#pragma once

// The allocations of a solve, and the Views that share each. Every node works in the subviews that match its rows or
// its leaves, so nothing here depends on the number of threads.
//
//   allocation        before the merges   ordering, deflation   secular problem   scatter           sort
//   spectrum::values  spectrum.values                           secular.poles     spectrum.values   sort.values[1]
//                     retired.values ............................................................   sort.values[0]
//   spectrum::blo     spectrum.blo                              spectrum.blo ....................................
//   spectrum::bhi     spectrum.bhi                              spectrum.bhi ....................................
//   secular::state    blocks.norms        merged.values         secular.origin    merged.values     sort.slots
//                                         secular.z             secular.tau                         (in float)
//                     blocks.last_block   merged.blo            secular.noise     merged.blo        sort.slots
//                                         merged.bhi ...........................................    (in float)
//                                                               secular.weights
//                                                               boxes

#include <brdc/impl/kokkos/allocations.hpp>
#include <brdc/impl/merge/state.hpp>
#include <brdc/impl/solver/forest.hpp>

namespace brdc::impl {

template <class Scalar>
struct LeafRecord {
  std::uint64_t block_starts;  ///< bit i: a block starts at the leaf's row i; the row after its last is included
  std::uint32_t piece_starts;  ///< bit i > 0: the leaf is uneven, and is cut above its row i
  std::int32_t live;
  Scalar first_norm;          ///< of the block of its first row; at first, of the part of that block in this leaf
  Scalar last_norm;           ///< likewise
  Scalar least_row;           ///< of its row scales
  MergeRecord<Scalar> merge;  ///< of the node whose cut is just before this leaf
};

/// What the leaves and the merges work on.
template <class Scalar>
struct TreeState {
  Spectrum<Scalar> spectrum, merged, retired;
  SecularState<Scalar> secular;
  View<Box<Scalar>*> boxes;
  View<LeafRecord<Scalar>*> leaves;
  View<Index*> tile_counts;
  View<Index*> row_numbers;  ///< the caller's, with -1 added if that makes their number even
  Counters* counters;
};

/// The levels of the sort alternate between two places.
template <class Scalar>
struct SortState {
  View<Scalar*> values[2];
  View<Index*> slots[2];  ///< where each value was in `retired`
};

/// The norms of the blocks that hold the last row of some leaf, and the entry for each leaf.
template <class Scalar>
struct BlockNorms {
  View<Scalar*> norms;
  View<Index*> last_block;
};

template <class Scalar>
struct Workspace {
  TreeState<Scalar> tree;
  SortState<Scalar> sort;
  BlockNorms<Scalar> blocks;
  View<Index*> first_leaves;
};

/// How long the arrays of a workspace are.
template <class Scalar, class Shape>
class WorkspaceLayout {
 public:
  explicit WorkspaceLayout(const Extents& extents)
      : rows_(extents.rows),
        stride_((divide_up(rows_, line / sizeof(Scalar)) | 1) * line),
        selected_(extents.selected_rows + extents.selected_rows % 2),
        trees_(extents.batching == Batching::ragged ? extents.matrices : 0) {
    const auto forest = Forest<Shape>::of(extents);
    leaves_ = forest.leaves;
    boxes_ = (trees_ > 0 ? rows_ : forest.order) >= fewest_multipole_poles ? rows_ / poles_per_box - 1 : 0;
  }

  std::size_t bytes() const { return spectrum_bytes() + secular_bytes() + tree_bytes(); }

  template <class Exec>
  Workspace<Scalar> allocate(Allocations<Exec>& allocations) const {
    try {
      // One block is cheaper, and without Kokkos no tool would list the parts.
      std::byte* block = is_calling_thread<Exec> ? allocations.template add<std::byte>("", bytes()).data() : nullptr;
      return lay_out([&](const char* label, Index size) {
        return block ? std::exchange(block, block + size) : allocations.template add<std::byte>(label, size).data();
      });
    } catch (const Error&) {
      throw_out_of_memory(bytes());
    }
  }

 private:
  static constexpr Index line = 64;

  Index spectrum_bytes() const { return (4 + 3 * selected_) * stride_; }
  Index secular_bytes() const { return 5 * stride_ + boxes_ * sizeof(Box<Scalar>); }
  Index tree_bytes() const {
    return sizeof(Counters) + leaves_ * sizeof(LeafRecord<Scalar>) + (leaves_ + trees_ + selected_) * sizeof(Index);
  }

  template <class T>
  static View<T*> take(std::byte*& memory, Index size) {
    return view_of(reinterpret_cast<T*>(std::exchange(memory, memory + size * sizeof(T))), size);
  }

  template <class Allocate>
  Workspace<Scalar> lay_out(const Allocate& allocate) const {
    std::byte* const values = allocate("brdc::spectrum::values", 2 * stride_);
    std::byte* const blo = allocate("brdc::spectrum::blo", stride_);
    std::byte* const bhi = allocate("brdc::spectrum::bhi", stride_);
    std::byte* const selected = allocate("brdc::spectrum::selected_rows", 3 * selected_ * stride_);
    std::byte* const state = allocate("brdc::secular::state", secular_bytes());
    std::byte* records = allocate("brdc::tree::records", tree_bytes());

    const auto array = [&](std::byte* memory, Index k) {
      return view_of(reinterpret_cast<Scalar*>(memory + k * stride_), rows_);
    };
    const auto slots = [&](Index k) { return view_of(reinterpret_cast<Index*>(state + 2 * k * stride_), rows_); };
    const auto rows = [&](Index k) {
      const Kokkos::LayoutStride layout(selected_, stride_ / sizeof(Scalar), rows_, 1);
      return StridedView<Scalar**>(array(selected, k * selected_).data(), layout);
    };
    return {{{array(values, 0), array(blo, 0), array(bhi, 0), rows(0)},
             {array(state, 0), array(state, 2), array(state, 3), rows(1)},
             {array(values, 1), {}, {}, rows(2)},
             {array(state, 1), array(values, 0), array(state, 4), array(state, 0), array(state, 1), array(state, 2)},
             view_of(reinterpret_cast<Box<Scalar>*>(state + 5 * stride_), boxes_),
             take<LeafRecord<Scalar>>(records, leaves_),
             take<Index>(records, leaves_),
             take<Index>(records, selected_),
             take<Counters>(records, 1).data()},
            {{array(values, 1), array(values, 0)}, {slots(0), slots(1)}},
            {array(state, 0), slots(1)},
            take<Index>(records, trees_)};
  }

  Index rows_;
  Index
      stride_;  // in bytes: an odd number of cache lines, so that arrays do not compete for the same sets of the cache
  Index selected_, trees_, leaves_, boxes_;
};

}  // namespace brdc::impl
