#pragma once

// The end of a merge: roots and deflated columns are interleaved, and each either stays live or retires.
//
// A node with m live columns has retired the rest, and keeps them behind the first m slots of its slice of `retired`.
// So the slots of every column follow from counts alone, and no thread has to wait for another.

#include <brdc/impl/merge/interleave.hpp>
#include <brdc/impl/merge/task.hpp>

namespace brdc::impl {

/// Leaves all new columns in `scratch`, as two ascending runs: the K roots, then the deflated columns.
template <class Task>
struct CollectColumns : ColumnStage<typename Task::Shape> {
  static constexpr const char* label = "brdc::merge::collect";

  template <class Lanes>
  BRDC_STAGE void operator()(const Task& merge, Index tile, const Lanes& /*lanes*/) const {
    using Scalar = typename Task::Scalar;
    using P = PackOf<Scalar, typename Task::Shape>;
    const Range range = this->tile_of(tile, merge.columns());
    const Columns<Scalar> roots = merge.scratch.part(0, min(range.end, merge.rank()));
    for (Index j = range.begin; j < roots.size; j += P::width) {
      (P::load(roots.value(), j, 0) + P::load(roots.weight(), j, 0)).store(roots.value(), j);
    }
    const Columns<Scalar> from = merge.state.part(0, range.end);
    const Columns<Scalar> to = merge.scratch.part(0, range.end);
    for (Index i = max(range.begin, merge.rank()); i < range.end; i += P::width) {
      P::load(from.value(), i, 0).store(to.value(), i);
      for (Index k = 0; k < merge.row_count; ++k) P::load(from.row(k), i, 0).store(to.row(k), i);
    }
  }
};

template <class Task>
BRDC_INLINE RunPair collected_runs(const Task& merge, Range positions) {
  return parts_at(merge.scratch.value(), {0, merge.rank()}, {merge.rank(), merge.columns()}, positions);
}

/// For Scalars and for Packs.
template <class Scalar, class T>
BRDC_INLINE auto is_live(const T& blo, const T& bhi) {
  return max(abs(blo), abs(bhi)) > T(negligible_row_entry<Scalar>);
}

template <class Task>
struct CountLive : ColumnStage<typename Task::Shape> {
  static constexpr const char* label = "brdc::merge::count_live";

  template <class Lanes>
  BRDC_STAGE void operator()(const Task& merge, Index tile, const Lanes& /*lanes*/) const {
    using Scalar = typename Task::Scalar;
    using P = PackOf<Scalar, typename Task::Shape>;
    const auto live_in = [&](Range run) {
      const Columns<Scalar> columns = merge.scratch.part(0, run.end);
      Index live = 0;
      for (Index i = run.begin; i < run.end; i += P::width) {
        live += count(is_live<Scalar>(P::load(columns.blo(), i, 0), P::load(columns.bhi(), i, 0)));
      }
      return live;
    };
    const RunPair runs = collected_runs(merge, this->tile_of(tile, merge.columns()));
    merge.tile_counts[tile] = merge.is_root ? 0 : live_in(runs.left) + live_in(runs.right);
  }
};

template <class Task>
struct SumLive : ColumnStage<typename Task::Shape> {
  static constexpr const char* label = "brdc::merge::sum_live";

  static BRDC_INLINE void finish(const Task& merge, Index total) { merge.record->live = total; }
};

template <class Task>
struct Scatter : ColumnStage<typename Task::Shape> {
  using Scalar = typename Task::Scalar;
  static constexpr const char* label = "brdc::merge::scatter";

  template <class Lanes>
  BRDC_STAGE void operator()(const Task& merge, Index tile, const Lanes& /*lanes*/) const {
    const Range positions = this->tile_of(tile, merge.columns());
    if (merge.is_root) {
      retire_all(merge, positions);
    } else {
      make_room(merge, positions);
      keep_or_retire(merge, positions, merge.tile_counts[tile]);
    }
  }

 private:
  /// The slot for the k-th column that retires: the slots of the children's live columns are free, but for the first
  /// `live` of the slice and for those that make_room fills.
  struct Slots {
    Index free_on_left, left_begin, right_begin;

    BRDC_INLINE explicit Slots(const Task& merge)
        : free_on_left(max<Index>(0, merge.left.end - merge.record->live)),
          left_begin(merge.record->live),
          right_begin(merge.right.begin + max<Index>(0, merge.record->live - merge.left.end) - free_on_left) {}

    BRDC_INLINE Index operator[](Index k) const { return k + (k < free_on_left ? left_begin : right_begin); }
  };

  /// Moves the columns that the left child retired out of the first `live` slots.
  static BRDC_INLINE void make_room(const Task& merge, Range positions) {
    const Index live = merge.record->live;
    const Index shift = max(live, merge.right.begin) - merge.left.end;
    const Index end = min(positions.end, min(live, merge.right.begin));
    for (Index slot = max(positions.begin, merge.left.end); slot < end; ++slot) {
      merge.retired.value()[slot + shift] = merge.retired.value()[slot];
      for (Index k = merge.state.boundary_rows; k < merge.row_count; ++k) {
        merge.retired.row(k)[slot + shift] = merge.retired.row(k)[slot];
      }
    }
  }

  /// Whatever retires here belongs to the block of the cut: any other column has not changed, and is as live as before.
  static BRDC_INLINE void keep_or_retire(const Task& merge, Range positions, Index next_live) {
    const Columns<Scalar> from = merge.scratch;
    const Columns<Scalar> to = merge.state;
    const RetiredColumns<Scalar> retired = merge.retired;
    const Index row_count = merge.row_count;
    const Scalar unit = merge.unit;
    const Slots slots(merge);
    Index next_retired = positions.begin - next_live;
    interleave(from.value(), collected_runs(merge, positions), [&](Index source) BRDC_INLINE_LAMBDA {
      const Scalar blo = from.blo()[source];
      const Scalar bhi = from.bhi()[source];
      if (is_live<Scalar>(blo, bhi)) {
        to.value()[next_live] = from.value()[source];
        to.blo()[next_live] = blo;
        to.bhi()[next_live] = bhi;
        for (Index k = from.boundary_rows; k < row_count; ++k) to.row(k)[next_live] = from.row(k)[source];
        ++next_live;
      } else {
        const Index slot = slots[next_retired++];
        retired.value()[slot] = from.value()[source] * unit;
        for (Index k = from.boundary_rows; k < row_count; ++k) retired.row(k)[slot] = from.row(k)[source];
      }
    });
  }

  /// At the root, the boundary rows go to the same slots of `state`. They also tell the block of a column.
  static BRDC_INLINE void retire_all(const Task& merge, Range positions) {
    const Columns<Scalar> from = merge.scratch;
    const Slots slots(merge);
    Index next_retired = positions.begin;
    interleave(from.value(), collected_runs(merge, positions), [&](Index source) BRDC_INLINE_LAMBDA {
      const Index slot = slots[next_retired++];
      Scalar unit = merge.unit;
      if (merge.updates_boundary_rows) {
        merge.state.blo()[slot] = from.blo()[source];
        merge.state.bhi()[slot] = from.bhi()[source];
        unit = from.blo()[source] != 0 ? merge.first_unit : from.bhi()[source] != 0 ? merge.last_unit : unit;
      }
      merge.retired.value()[slot] = from.value()[source] * unit;
      for (Index k = from.boundary_rows; k < merge.row_count; ++k) merge.retired.row(k)[slot] = from.row(k)[source];
    });
  }
};

}  // namespace brdc::impl
