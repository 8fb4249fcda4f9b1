#pragma once

#include <brdc/impl/merge/status.hpp>

namespace brdc::impl {

/// Replaces the count of each tile by the sum of those before it, and gives the total to the stage.
template <class Stage, class Team, class Task>
BRDC_INLINE void sum_counts_in_team(const Team& team, const Task& merge) {
  const Index tiles = Stage::tiles({merge.columns()});
  team.scan(max<Index>(tiles, 1), [&](Index tile, Index& sum, bool is_final) {
    const Index count = tile < tiles ? merge.tile_counts[tile] : 0;
    if (is_final) merge.tile_counts[tile] = sum;
    sum += count;
    if (is_final && tile + 1 >= tiles) Stage::finish(merge, sum);
  });
}

/// One team on one merge. Every branch around a barrier depends on the merge alone, so all threads take it alike.
template <class Team, class AnyTask>
class TeamCrew {
 public:
  using Task = AnyTask;

  BRDC_INLINE TeamCrew(const Team& team, const Task& merge) : team_(team), merge_(merge), sizes_{merge.columns()} {}

  template <class Stage>
  BRDC_INLINE void run(const Stage& stage) const {
    team_.for_each({0, stage.tiles(sizes_)}, [&](Index tile) { stage(merge_, tile, team_.lanes()); });
    end_stage();
  }

  template <class Stage>
  BRDC_INLINE void sum_tile_counts(const Stage& /*stage*/) const {
    sum_counts_in_team<Stage>(team_, merge_);
    end_stage();
  }

  BRDC_INLINE void learn_rank() { sizes_.rank = merge_.rank(); }

  BRDC_INLINE MergeSizes sizes() const { return sizes_; }
  BRDC_INLINE bool uses_multipole() const { return merge_.uses_multipole(); }
  BRDC_INLINE bool updates_rows() const { return merge_.updates_rows(); }
  BRDC_INLINE Index row_count() const { return merge_.row_count; }

 private:
  BRDC_INLINE void end_stage() const { team_.barrier(); }

  const Team& team_;
  const Task& merge_;
  MergeSizes sizes_;
};

}  // namespace brdc::impl
