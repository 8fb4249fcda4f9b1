#pragma once

// The stages that prepare the far field of one pass, a box to a tile. Vector lanes share its sources or its nodes.

#include <brdc/impl/cauchy/cancellation.hpp>
#include <brdc/impl/merge/stage.hpp>
#include <brdc/impl/multipole/local_expansion.hpp>
#include <brdc/impl/multipole/moments.hpp>

namespace brdc::impl {

template <class Shape, Pass Which>
struct BoxStage {
  using Bounds = TightBounds;
  static constexpr int vector_length = Shape::box_lanes, tile_threads = vector_length;

  int level;
  Index first_row;

  /// A launch covers all merges of a level, whose trees differ in height and some of which have none.
  template <class Scalar>
  BRDC_INLINE bool applies_to(const Merge<Scalar, Shape>& merge) const {
    if (!merge.uses_multipole() || level > BoxLayout::of_poles(merge.rank()).top_level()) return false;
    return Which == Pass::roots || (Which == Pass::loewner ? merge.updates_rows() : merge.updates_pair(first_row));
  }

  /// Only a host skips a row that is zero, because a launch on a device would still wait for the other merges.
  template <class Scalar>
  BRDC_INLINE Charges charges_of(const Merge<Scalar, Shape>& merge) const {
    if (Which != Pass::rows) return {};
    if (!Shape::teams_of_one || first_row > 0) return {all_charges};
    return {all_charges, merge.is_blo_zero ? 1 : merge.is_bhi_zero ? 2 : -1};
  }
};

/// Takes Shape::box_levels levels from `level` up, all from what lies below them.
template <class Shape, Pass Which>
struct FormMoments : BoxStage<Shape, Which> {
  static constexpr const char* label = "brdc::multipole::moments";

  BRDC_INLINE Index tiles(MergeSizes sizes) const {
    Index boxes = 0;
    for (int k = 0; k < Shape::box_levels; ++k) boxes += BoxLayout::of_poles(sizes.rank).boxes_on(this->level + k);
    return boxes;
  }

  template <class Team, class Scalar>
  BRDC_STAGE void operator()(const Team& team, const Merge<Scalar, Shape>& merge, Range boxes) const {
    if (!this->applies_to(merge)) return;
    const Sources<Scalar> sources = merge.sources(this->first_row);
    const BoxTree<Scalar> tree(sources);
    parallel_for(TeamThreadRange(team, boxes.begin, boxes.end), [&](Index box) {
      BoxId id{this->level, box};
      while (id.number >= tree.boxes_on(id.level)) id = {id.level + 1, id.number - tree.boxes_on(id.level)};
      if (id.level > tree.top_level()) return;
      form_moments<Which, Shape>(team, tree, id, this->charges_of(merge), this->level - 1);
      if (Which == Pass::loewner || this->first_row > 0 || !merge.minds_cancellation()) return;
      const Range charges = Which == Pass::roots ? Range{0, 1} : Range{1, all_charges};
      BRDC_NO_UNROLL
      for (Index c = charges.begin; c < charges.end; ++c)
        form_sum_at_zero(team, tree, id, this->level - 1, static_cast<int>(c));
    });
  }
};

template <class Shape, Pass Which>
struct FormLocalSeries : BoxStage<Shape, Which> {
  static constexpr const char* label = "brdc::multipole::local_series";

  BRDC_INLINE Index tiles(MergeSizes sizes) const { return BoxLayout::of_poles(sizes.rank).boxes_on(this->level); }

  template <class Team, class Scalar>
  BRDC_STAGE void operator()(const Team& team, const Merge<Scalar, Shape>& merge, Range boxes) const {
    if (!this->applies_to(merge)) return;
    const Sources<Scalar> sources = merge.sources(this->first_row);
    parallel_for(TeamThreadRange(team, boxes.begin, boxes.end), [&](Index box) {
      form_local_series<Which, Shape>(team, BoxTree<Scalar>(sources), {this->level, box}, this->charges_of(merge));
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
  for (int level = Shape::inherits_series ? top : 0; level >= 0; --level)
    schedule.run(FormLocalSeries<Shape, Which>{{level, first_row}});
}

}  // namespace brdc::impl
