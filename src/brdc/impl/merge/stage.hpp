#pragma once

// A stage of a merge is a struct with a `label`, the number of `tiles` into which it cuts a merge of given sizes, and
// an operator() in which one team does some of those tiles. Tiles are independent, and their bounds do not depend on
// the number of threads. A tile has work for `tile_threads` threads, vector lanes included.

#include <brdc/impl/kokkos/lone_thread.hpp>
#include <brdc/impl/merge/state.hpp>

namespace brdc::impl {

/// Its tiles are runs of columns, a run to a thread.
template <class Shape>
struct ColumnStage {
  using Bounds = TightBounds;
  static constexpr int vector_length = 1, tile_threads = 1;

  static BRDC_INLINE Index tiles(MergeSizes sizes) { return divide_up(sizes.columns, Shape::column_run); }
  static BRDC_INLINE Range run_of(Index run, Index columns) { return nth_tile(run, Shape::column_run, columns); }
};

/// Over the tiles of a merge.
struct Counts {
  Index before;  ///< the columns to keep in the tiles before some place
  TileSums all;

  static BRDC_INLINE Counts identity() { return {}; }
  BRDC_INLINE void join(const Counts& other) {
    before += other.before;
    all.join(other.all);
  }
};

/// For the two halves of a compaction. One stage counts the columns to keep in each tile, and the next gives each its
/// place. A whole team works on a tile.
template <class Shape>
struct CountingStage : ColumnStage<Shape> {
  static constexpr int tile_threads = Shape::column_tile / Shape::column_run;

  static BRDC_INLINE Index tiles(MergeSizes sizes) {
    return max<Index>(divide_up(sizes.columns, Shape::column_tile), 1);
  }

  /// count_in(run) gives the TileSums of a run.
  template <class Team, class Scalar, class Count>
  static BRDC_INLINE void count_tiles(const Team& team, const Merge<Scalar, Shape>& merge, Range some,
                                      const Count& count_in) {
    for (Index tile = some.begin; tile < some.end; ++tile) {
      const Range runs = runs_of(merge, {tile, tile + 1});
      TileSums sums{};
      parallel_reduce(
          TeamThreadRange(team, runs.begin, runs.end),
          [&](Index run, TileSums& sum) { sum.join(count_in(ColumnStage<Shape>::run_of(run, merge.columns()))); },
          Join(sums));
      single(PerTeam(team), [&] { merge.tile_sums(tile) = sums; });
      team.team_barrier();
    }
  }

  /// Each team adds up the counts of all tiles itself, which is cheaper than one more launch for their prefix sum.
  template <class Team, class Scalar>
  static BRDC_INLINE Counts counts_at(const Team& team, const Merge<Scalar, Shape>& merge, Index tile) {
    Counts counts{};
    parallel_reduce(
        TeamThreadRange(team, tiles({merge.columns()})),
        [&](Index other, Counts& sum) {
          sum.join({other < tile ? merge.tile_sums(other).count : 0, merge.tile_sums(other)});
        },
        Join(counts));
    return counts;
  }

  /// place(run, first) puts the columns to keep at `first` and after, and returns the place after theirs.
  template <class Team, class Scalar, class Count, class Place>
  static BRDC_INLINE void place_tiles(const Team& team, const Merge<Scalar, Shape>& merge, Range some, Index before,
                                      const Count& count_in, const Place& place) {
    const Range runs = runs_of(merge, some);
    parallel_scan(TeamThreadRange(team, runs.size()), [&](Index k, Index& sum, bool is_final) {
      const Range run = ColumnStage<Shape>::run_of(runs.begin + k, merge.columns());
      sum = is_final ? place(run, before + sum) - before : sum + count_in(run);
    });
  }

 private:
  template <class Scalar>
  static BRDC_INLINE Range runs_of(const Merge<Scalar, Shape>& merge, Range some) {
    return {some.begin * tile_threads, min(some.end * tile_threads, ColumnStage<Shape>::tiles({merge.columns()}))};
  }
};

/// Its tiles are runs of roots or poles, and vector lanes share the sums of each.
template <class Shape>
struct CauchyStage {
  using Bounds = TightBounds;
  static constexpr int vector_length = Shape::pole_lanes, tile_threads = vector_length;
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

}  // namespace brdc::impl
