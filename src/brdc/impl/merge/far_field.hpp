#pragma once

// The stages that prepare the far field of one pass, a level of the box tree at a time and a box to a tile.

#include <brdc/impl/cauchy/local_series.hpp>
#include <brdc/impl/cauchy/moments.hpp>
#include <brdc/impl/merge/stage.hpp>

namespace brdc::impl {

enum class Direction { up, down };

template <class Shape, Pass Which, Direction Way>
struct FarField {
  static constexpr const char* label =
      Way == Direction::up ? "brdc::multipole::moments" : "brdc::multipole::local_series";
  static constexpr int vector_length = 1;

  int level;
  Index first_row;

  BRDC_INLINE Index tiles(MergeSizes sizes) const { return BoxLayout::of_poles(sizes.rank).boxes_on(level); }

  template <class Team, class Scalar>
  BRDC_STAGE void operator()(const Team& team, const Merge<Scalar, Shape>& merge, Range boxes) const {
    // A launch covers all merges of a level, whose trees differ in height and some of which have none.
    if (!merge.uses_multipole() || level > BoxLayout::of_poles(merge.rank()).top_level()) return;
    if (Which != Pass::roots && !(Which == Pass::loewner ? merge.updates_rows() : merge.updates_pair(first_row)))
      return;
    const Sources<Scalar> sources = merge.sources(first_row);
    parallel_for(TeamThreadRange(team, boxes.begin, boxes.end), [&](Index box) {
      if constexpr (Way == Direction::up) {
        form_moments<Which, Shape>(sources, {level, box});
      } else {
        form_local_series<Which, Shape>(sources, {level, box});
      }
    });
  }
};

BRDC_HOST_OR_KERNEL
template <class Shape, Pass Which, class Schedule>
BRDC_INLINE void prepare_far_field(const Schedule& schedule, Index first_row = 0) {
  if (!schedule.uses_multipole()) return;
  const int top = BoxLayout::of_poles(schedule.sizes().rank).top_level();
  for (int level = 0; level <= top; ++level) schedule.run(FarField<Shape, Which, Direction::up>{level, first_row});
  for (int level = top; level >= 0; --level) schedule.run(FarField<Shape, Which, Direction::down>{level, first_row});
}

}  // namespace brdc::impl
