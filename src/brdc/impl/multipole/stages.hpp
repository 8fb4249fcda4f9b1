#pragma once

// The stages that prepare the far field of one pass, a box to a tile. Vector lanes share its sources or its nodes.

#include <brdc/impl/merge/stage.hpp>
#include <brdc/impl/multipole/cancellation.hpp>
#include <brdc/impl/multipole/local_expansion.hpp>
#include <brdc/impl/multipole/moments.hpp>
#include <brdc/impl/shortcuts/prefetch.hpp>

namespace brdc::impl {

/// An upward stage takes Shape::box_levels levels at once, from `level` up. A downward one takes that level alone.
template <class Shape, Pass Which, bool IsUpward>
struct BoxStage {
  using Bounds = TightBounds;
  static constexpr int vector_length = Shape::box_lanes, tile_threads = vector_length;
  static constexpr int levels = IsUpward ? Shape::box_levels : 1;

  int level;
  Index first_row;

  BRDC_INLINE Index tiles(MergeSizes sizes) const {
    Index boxes = 0;
    for (int k = 0; k < levels; ++k) boxes += BoxLayout::of_poles(sizes.rank).boxes_on(level + k);
    return boxes;
  }

  /// A launch covers all merges of a level, whose trees differ in height and some of which have none.
  template <class Team, class Scalar, class Visit>
  BRDC_INLINE void for_each_box(const Team& team, const Merge<Scalar, Shape>& merge, Range boxes,
                                const Visit& visit) const {
    if (!merge.uses_multipole() || (Which == Pass::loewner && !merge.updates_rows())) return;
    if (Which == Pass::rows && !merge.updates_pair(first_row)) return;
    const Sources<Scalar> sources = merge.sources(first_row);
    const BoxTree<Scalar> tree(sources);
    parallel_for(TeamThreadRange(team, boxes.begin, boxes.end), [&](Index box) {
      BoxId id{level, box};
      while (levels > 1 && id.number >= tree.boxes_on(id.level))
        id = {id.level + 1, id.number - tree.boxes_on(id.level)};
      if (id.level > tree.top_level()) return;
      try_prefetch<Which, IsUpward>(merge, tree, id);
      visit(tree, id);
    });
  }
};

/// All levels of one launch come from what lies below them.
template <class Shape, Pass Which>
struct FormMoments : BoxStage<Shape, Which, true> {
  static constexpr const char* label = "brdc::multipole::moments";

  template <class Team, class Scalar>
  BRDC_STAGE void operator()(const Team& team, const Merge<Scalar, Shape>& merge, Range boxes) const {
    this->for_each_box(team, merge, boxes, [&](const BoxTree<Scalar>& tree, BoxId id) BRDC_INLINE_LAMBDA {
      form_moments<Which, Shape>(team, tree, id, this->level - 1);
      const bool has_sums_at_zero = Which != Pass::loewner && this->first_row == 0 && merge.minds_cancellation();
      BRDC_NO_UNROLL
      for (int c = Which == Pass::roots ? 0 : 1; has_sums_at_zero && c < charge_count<Which>; ++c)
        form_sum_at_zero(team, tree, id, this->level - 1, c);
    });
  }
};

template <class Shape, Pass Which>
struct FormLocalExpansions : BoxStage<Shape, Which, false> {
  static constexpr const char* label = "brdc::multipole::local_expansions";

  template <class Team, class Scalar>
  BRDC_STAGE void operator()(const Team& team, const Merge<Scalar, Shape>& merge, Range boxes) const {
    this->for_each_box(team, merge, boxes, [&](const BoxTree<Scalar>& tree, BoxId id) BRDC_INLINE_LAMBDA {
      form_local_expansion<Which, Shape>(team, tree, id);
    });
  }
};

BRDC_HOST_OR_KERNEL
template <class Shape, Pass Which, class Schedule>
BRDC_INLINE void prepare_far_field(const Schedule& schedule, Index first_row = 0) {
  if (!schedule.uses_multipole()) return;
  const int top = BoxLayout::of_poles(schedule.sizes().rank).top_level();
  for (int level = 0; level <= top; level += Shape::box_levels)
    schedule.run(FormMoments<Shape, Which>{{level, first_row}});
  for (int level = Shape::inherits_expansion ? top : 0; level >= 0; --level)
    schedule.run(FormLocalExpansions<Shape, Which>{{level, first_row}});
}

}  // namespace brdc::impl
