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
//                     blocks.last_block   merged.blo            secular.cancels   merged.blo        sort.slots
//                                         merged.bhi ...........................................    (in float)
//                                                               secular.weights
//                                                               boxes

#include <brdc/impl/driver/forest.hpp>
#include <brdc/impl/kokkos/allocations.hpp>
#include <brdc/impl/merge/state.hpp>

namespace brdc::impl {

template <class Scalar>
struct LeafRecord {
  std::uint64_t block_starts;  ///< bit i: a block starts at the leaf's row i; the row after its last is included
  std::uint32_t piece_starts;  ///< bit i > 0: the leaf is uneven, and is cut above its row i
  std::int16_t live;           ///< its columns that stay in the tree
  bool is_uneven;              ///< its rows may differ too much in scale for one piece
  bool is_solved;              ///< by a shortcut
  Scalar first_norm;           ///< of the block of its first row; at first, of the part of that block in this leaf
  Scalar last_norm;            ///< likewise
  Scalar least_row;            ///< of its row scales
  MergeRecord<Scalar> merge;   ///< of the node whose cut is just before this leaf; until then, of its pieces
};

/// What the leaves and the merges work on.
template <class Scalar>
struct TreeState {
  Spectrum<Scalar> spectrum, merged, retired;
  SecularState<Scalar> secular;
  View<Box<Scalar>*> boxes;
  View<LeafRecord<Scalar>*> leaves;
  View<TileSums*> tile_sums;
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

/// The allocations of a solve. Its Views are made where they are needed, which is cheaper than a copy of them.
template <class Scalar>
class Workspace {
 public:
  /// Only the sizes, until `allocate` is called.
  template <class Shape>
  Workspace(Shape /*shape*/, const Extents& extents)
      : rows_(extents.rows),
        stride_((divide_up(rows_, line / sizeof(Scalar)) | 1) * line),
        selected_(extents.selected_rows + extents.selected_rows % 2),
        trees_(extents.batching == Batching::ragged ? extents.matrices : 0) {
    const auto forest = Forest<Shape>::of(extents);
    leaves_ = forest.leaves;
    boxes_ = (trees_ > 0 ? rows_ : forest.order) >= fewest_multipole_poles ? rows_ / poles_per_box - 1 : 0;
  }

  std::size_t bytes() const { return (4 + 3 * selected_) * stride_ + secular_bytes() + record_bytes(); }

  template <class Exec>
  void allocate(Allocations<Exec>& allocations) {
    try {
      // One block is cheaper, and without Kokkos no tool would list the parts.
      std::byte* block = is_calling_thread<Exec> ? allocations.template add<std::byte>("", bytes()).data() : nullptr;
      const auto add = [&](const char* label, Index size) {
        return block ? std::exchange(block, block + size) : allocations.template add<std::byte>(label, size).data();
      };
      values_ = add("brdc::spectrum::values", 2 * stride_);
      blo_ = add("brdc::spectrum::blo", stride_);
      bhi_ = add("brdc::spectrum::bhi", stride_);
      selected_rows_ = add("brdc::spectrum::selected_rows", 3 * selected_ * stride_);
      state_ = add("brdc::secular::state", secular_bytes());
      records_ = add("brdc::tree::records", record_bytes());
    } catch (const Error&) {
      throw_out_of_memory(bytes());
    }
  }

  TreeState<Scalar> tree() const {
    std::byte* records = records_ + trees_ * sizeof(Index);
    return {
        {array(values_, 0), array(blo_, 0), array(bhi_, 0), rows(0)},
        {array(state_, 0), array(state_, 2), array(state_, 3), rows(1)},
        {array(values_, 1), {}, {}, rows(2)},
        {array(state_, 1), array(values_, 0), array(state_, 4), array(state_, 0), array(state_, 1), array(state_, 2)},
        view_of(reinterpret_cast<Box<Scalar>*>(state_ + 5 * stride_), boxes_),
        take<LeafRecord<Scalar>>(records, leaves_),
        take<TileSums>(records, leaves_),
        take<Index>(records, selected_),
        take<Counters>(records, 1).data()};
  }

  SortState<Scalar> sort() const { return {{array(values_, 1), array(values_, 0)}, {slots(0), slots(1)}}; }
  BlockNorms<Scalar> blocks() const { return {array(state_, 0), slots(1)}; }
  View<Index*> first_leaves() const { return view_of(reinterpret_cast<Index*>(records_), trees_); }

 private:
  static constexpr Index line = 64;

  Index secular_bytes() const { return 5 * stride_ + boxes_ * sizeof(Box<Scalar>); }
  Index record_bytes() const {
    return sizeof(Counters) + leaves_ * (sizeof(LeafRecord<Scalar>) + sizeof(TileSums)) +
           (trees_ + selected_) * sizeof(Index);
  }

  template <class T>
  static View<T*> take(std::byte*& memory, Index size) {
    return view_of(reinterpret_cast<T*>(std::exchange(memory, memory + size * sizeof(T))), size);
  }

  View<Scalar*> array(std::byte* memory, Index k) const {
    return view_of(reinterpret_cast<Scalar*>(memory + k * stride_), rows_);
  }

  View<Index*> slots(Index k) const { return view_of(reinterpret_cast<Index*>(state_ + 2 * k * stride_), rows_); }

  StridedView<Scalar**> rows(Index k) const {
    const Kokkos::LayoutStride layout(selected_, stride_ / sizeof(Scalar), rows_, 1);
    return StridedView<Scalar**>(array(selected_rows_, k * selected_).data(), layout);
  }

  Index rows_;
  Index stride_;  // in bytes: an odd number of cache lines, so that arrays do not compete for the same sets
  Index selected_, trees_, leaves_, boxes_;
  std::byte *values_{}, *blo_{}, *bhi_{}, *selected_rows_{}, *state_{}, *records_{};
};

}  // namespace brdc::impl
