#pragma once

#include <brdc/impl/merge/stage.hpp>

namespace brdc::impl {

/// The schedule of small merges: one team runs all stages, with a barrier after each. Every branch around a barrier
/// depends on the merge alone, so all threads take it alike.
template <class Team, class AnyMerge>
struct TeamPerMerge {
  const Team& team;
  const AnyMerge& merge;

  template <class Stage>
  BRDC_INLINE void run(const Stage& stage) const {
    stage(team, merge, Range{0, stage.tiles(sizes())});
    team.team_barrier();
  }

  BRDC_INLINE MergeSizes sizes() const { return merge.sizes(); }
  BRDC_INLINE Shortcuts shortcuts() const { return merge.switches.allowed; }
  BRDC_INLINE bool uses_multipole() const { return merge.uses_multipole(); }
  BRDC_INLINE bool updates_rows() const { return merge.updates_rows(); }
  BRDC_INLINE Index row_count() const { return merge.spectrum.row_count(); }
};

}  // namespace brdc::impl
