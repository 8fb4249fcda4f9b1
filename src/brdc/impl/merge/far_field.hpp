#pragma once

// The stages that prepare the far field of one pass, a level of the box tree at a time and a box to a tile.

#include <brdc/impl/cauchy/local_series.hpp>
#include <brdc/impl/cauchy/moments.hpp>
#include <brdc/impl/merge/task.hpp>

namespace brdc::impl {

template <Pass Which>
struct BoxStage {
  static constexpr int vector_lanes = 1;

  int level;
  Index first_row;

  BRDC_INLINE Index tiles(MergeSizes sizes) const { return BoxLayout::of_poles(sizes.rank).boxes_on(level); }

  /// A launch covers all merges of a level, whose trees differ in height and some of which have none.
  template <class Task>
  BRDC_INLINE bool applies_to(const Task& merge) const {
    if (!merge.uses_multipole() || level > BoxLayout::of_poles(merge.rank()).top_level()) return false;
    return Which == Pass::roots || (Which == Pass::loewner ? merge.updates_rows() : merge.updates_pair(first_row));
  }
};

template <class Task, Pass Which>
struct FormMoments : BoxStage<Which> {
  static constexpr const char* label = "brdc::multipole::moments";

  template <class Lanes>
  BRDC_INLINE void operator()(const Task& merge, Index box, const Lanes& /*lanes*/) const {
    if (!this->applies_to(merge)) return;
    const auto sources = merge.sources(this->first_row);
    form_moments<Which, typename Task::Shape>(sources, BoxTree(sources.pole, merge.boxes()), {this->level, box});
  }
};

template <class Task, Pass Which>
struct FormLocalSeries : BoxStage<Which> {
  static constexpr const char* label = "brdc::multipole::local_series";

  template <class Lanes>
  BRDC_INLINE void operator()(const Task& merge, Index box, const Lanes& /*lanes*/) const {
    if (!this->applies_to(merge)) return;
    const auto sources = merge.sources(this->first_row);
    form_local_series<Which, typename Task::Shape>(sources, BoxTree(sources.pole, merge.boxes()), {this->level, box});
  }
};

BRDC_HOST_OR_KERNEL
template <Pass Which, class Crew>
BRDC_INLINE void prepare_far_field(Crew& crew, Index first_row = 0) {
  using Task = typename Crew::Task;
  if (!crew.uses_multipole()) return;
  const int top = BoxLayout::of_poles(crew.sizes().rank).top_level();
  for (int level = 0; level <= top; ++level) crew.run(FormMoments<Task, Which>{{level, first_row}});
  for (int level = top; level >= 0; --level) crew.run(FormLocalSeries<Task, Which>{{level, first_row}});
}

}  // namespace brdc::impl
