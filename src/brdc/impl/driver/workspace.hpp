#pragma once

// The allocations of a solve, and the Views that share each. Every node works in the subviews that match its rows or
// its leaves, so nothing here depends on the number of threads.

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
  Scalar least_scale;          ///< of its row scales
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
  View<CarriedRow<Scalar>*> carried;  ///< with a row of zeros added if that makes their number even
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

// An allocation holds several arrays, called slots, with an entry for each row. Views with the same slot share it, and
// their lifetimes do not overlap.

/// In brdc::spectrum::values.
struct ValueSlots {
  static constexpr int spectrum = 0;   ///< from the leaves on, but for the poles
  static constexpr int poles = 0;      ///< from Compact to UpdateRows
  static constexpr int odd_sort = 0;   ///< after the merges
  static constexpr int retired = 1;    ///< from the leaves to the last merge
  static constexpr int even_sort = 1;  ///< which starts with the retired values
  static constexpr int count = 2;
};

/// In brdc::secular::state, where the boxes follow them. In float, an array of Index fills two slots.
struct StateSlots {
  static constexpr int block_norms = 0, last_block = 2;  ///< until the leaves are solved
  static constexpr int merged_values = 0;                ///< from OrderPoles to Compact, and from CollectColumns on
  static constexpr int z = 1;                            ///< from OrderPoles to Compact
  static constexpr int origin = 0, tau = 1;              ///< from FindRoots to CollectColumns
  static constexpr int merged_blo = 2, merged_bhi = 3;   ///< from OrderPoles to Compact, and from UpdateRows on
  static constexpr int cancels = 2;                      ///< from FindRoots until UpdateRows writes that root's BLO
  static constexpr int weights = 4;                      ///< from Compact to UpdateRows
  static constexpr int even_sort = 0, odd_sort = 2;      ///< after the merges
  static constexpr int count = 5;
};

/// In brdc::spectrum::selected_rows, with an array for each of those rows.
struct SelectedSlots {
  static constexpr int spectrum = 0, merged = 1, retired = 2, count = 3;
};

/// The allocations of a solve. Its Views are made where they are needed, which is cheaper than a copy of them.
template <class Scalar>
class Workspace {
 public:
  /// Only the sizes, until `allocate` is called.
  template <class Shape>
  Workspace(Shape /*shape*/, const Extents& extents, Sums sums = Sums::automatic)
      : rows_(extents.rows),
        stride_((divide_up(rows_, line / sizeof(Scalar)) | 1) * line),
        selected_(extents.selected_rows + extents.selected_rows % 2),
        trees_(extents.matrices) {
    leaves_ = Forest<Shape>::of(extents).leaves;
    boxes_ = sums != Sums::direct && rows_ >= fewest_multipole_poles ? rows_ / poles_per_box - 1 : 0;
  }

  Index bytes() const {
    return (ValueSlots::count + 2) * stride_ + selected_bytes() + secular_bytes() + record_bytes();
  }

  template <class Exec>
  void allocate(Allocations<Exec>& allocations) {
    try {
      // One block is cheaper, and without Kokkos no tool would list the parts.
      std::byte* block = is_calling_thread<Exec> ? allocations.template add<std::byte>("", bytes()).data() : nullptr;
      const auto add = [&](const char* label, Index size) {
        return block ? std::exchange(block, block + size) : allocations.template add<std::byte>(label, size).data();
      };
      values_ = add("brdc::spectrum::values", ValueSlots::count * stride_);
      blo_ = add("brdc::spectrum::blo", stride_);
      bhi_ = add("brdc::spectrum::bhi", stride_);
      selected_rows_ = add("brdc::spectrum::selected_rows", selected_bytes());
      state_ = add("brdc::secular::state", secular_bytes());
      records_ = add("brdc::tree::records", record_bytes());
    } catch (const Error&) {
      throw_out_of_memory(bytes());
    }
  }

  TreeState<Scalar> tree() const {
    std::byte* records = records_ + trees_ * sizeof(Index);
    TreeState<Scalar> tree;
    tree.spectrum = {array(values_, ValueSlots::spectrum), array(blo_, 0), array(bhi_, 0),
                     rows(SelectedSlots::spectrum)};
    tree.merged = {state(StateSlots::merged_values), state(StateSlots::merged_blo), state(StateSlots::merged_bhi),
                   rows(SelectedSlots::merged)};
    tree.retired.values = array(values_, ValueSlots::retired);
    tree.retired.selected = rows(SelectedSlots::retired);
    tree.secular.z = state(StateSlots::z);
    tree.secular.poles = array(values_, ValueSlots::poles);
    tree.secular.weights = state(StateSlots::weights);
    tree.secular.origin = state(StateSlots::origin);
    tree.secular.tau = state(StateSlots::tau);
    tree.secular.cancels = state(StateSlots::cancels);
    tree.boxes = view_of(reinterpret_cast<Box<Scalar>*>(state_ + StateSlots::count * stride_), boxes_);
    tree.leaves = take<LeafRecord<Scalar>>(records, leaves_);
    tree.tile_sums = take<TileSums>(records, leaves_);
    tree.carried = take<CarriedRow<Scalar>>(records, selected_);
    tree.counters = take<Counters>(records, 1).data();
    return tree;
  }

  SortState<Scalar> sort() const {
    return {{array(values_, ValueSlots::even_sort), array(values_, ValueSlots::odd_sort)},
            {indices(StateSlots::even_sort), indices(StateSlots::odd_sort)}};
  }

  BlockNorms<Scalar> blocks() const { return {state(StateSlots::block_norms), indices(StateSlots::last_block)}; }
  View<Index*> first_leaves() const { return view_of(reinterpret_cast<Index*>(records_), trees_); }

 private:
  static constexpr Index line = Arena::line;

  Index selected_bytes() const { return SelectedSlots::count * selected_ * stride_; }
  Index secular_bytes() const { return StateSlots::count * stride_ + Arena::bytes_for<Box<Scalar>>(boxes_); }
  Index record_bytes() const {
    return Arena::bytes_for<std::byte>(sizeof(Counters) + leaves_ * (sizeof(LeafRecord<Scalar>) + sizeof(TileSums)) +
                                       trees_ * sizeof(Index) + selected_ * sizeof(CarriedRow<Scalar>));
  }

  template <class T>
  static View<T*> take(std::byte*& memory, Index size) {
    return view_of(reinterpret_cast<T*>(std::exchange(memory, memory + size * sizeof(T))), size);
  }

  View<Scalar*> array(std::byte* memory, Index k) const {
    return view_of(reinterpret_cast<Scalar*>(memory + k * stride_), rows_);
  }

  View<Scalar*> state(int slot) const { return array(state_, slot); }
  View<Index*> indices(int slot) const { return view_of(reinterpret_cast<Index*>(state_ + slot * stride_), rows_); }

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
