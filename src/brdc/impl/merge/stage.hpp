#pragma once

// A stage of a merge is a struct with a `label`, the number of `tiles` into which it cuts a merge of given sizes, and
// an operator() in which one team does some of those tiles. Tiles are independent, and their bounds do not depend on
// the number of threads.

#include <brdc/impl/kokkos/lone_thread.hpp>
#include <brdc/impl/merge/state.hpp>

namespace brdc::impl {

/// Its tiles are runs of columns.
template <class Shape>
struct ColumnStage {
  static constexpr int vector_length = 1;

  static BRDC_INLINE Index tiles(MergeSizes sizes) { return divide_up(sizes.columns, Shape::column_tile); }
  static BRDC_INLINE Range tile_of(Index tile, Index columns) { return nth_tile(tile, Shape::column_tile, columns); }
};

/// Its tiles are runs of roots or poles, and vector lanes share the sums of each.
template <class Shape>
struct CauchyStage {
  static constexpr int vector_length = Shape::pole_lanes;
  static_assert(poles_per_leaf_box % Shape::root_tile == 0, "a tile lies in one leaf box");

  /// With a far field the last root has a tile of its own, because it lies outside every box.
  static BRDC_INLINE Index tiles(MergeSizes sizes) { return divide_up(sizes.rank, Shape::root_tile) + 1; }

  template <class Scalar>
  static BRDC_INLINE Range roots_of(const Sources<Scalar>& sources, Index tile) {
    const Index rank = sources.size();
    if (!sources.has_far_field()) return nth_tile(tile, Shape::root_tile, rank);
    return tile == tiles({0, rank}) - 1 ? Range{rank - 1, rank} : nth_tile(tile, Shape::root_tile, rank - 1);
  }
};

/// One team replaces the count of each tile of columns by the sum of those before it.
template <class Shape>
struct ScanStage {
  static constexpr int vector_length = 1;

  static BRDC_INLINE Index tiles(MergeSizes /*sizes*/) { return 1; }

  template <class Team, class Scalar, class OnTotal>
  static BRDC_INLINE void scan(const Team& team, const Merge<Scalar, Shape>& merge, const OnTotal& on_total) {
    const Index counts = ColumnStage<Shape>::tiles({merge.columns()});
    parallel_scan(TeamThreadRange(team, max<Index>(counts, 1)), [&](Index tile, Index& sum, bool is_final) {
      const Index count = tile < counts ? merge.tile_counts(tile) : 0;
      if (is_final) merge.tile_counts(tile) = sum;
      sum += count;
      if (is_final && tile + 1 >= counts) on_total(sum);
    });
  }
};

}  // namespace brdc::impl
