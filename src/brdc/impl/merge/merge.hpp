#pragma once

// One merge, as a list of stages: the paper's DLAED7_BR.

#include <brdc/impl/merge/compact.hpp>
#include <brdc/impl/merge/deflate.hpp>
#include <brdc/impl/merge/loewner.hpp>
#include <brdc/impl/merge/order_poles.hpp>
#include <brdc/impl/merge/roots.hpp>
#include <brdc/impl/merge/rows.hpp>
#include <brdc/impl/merge/scatter.hpp>
#include <brdc/impl/multipole/stages.hpp>
#include <brdc/impl/shortcuts/light_poles.hpp>

namespace brdc::impl {

// A schedule runs each stage on all its tiles before it starts the next. It is one team that does one merge inside a
// kernel (TeamPerMerge), or the host, which launches each stage over all merges of a level (LaunchPerStage).

BRDC_HOST_OR_KERNEL
template <class Shape, class Schedule>
BRDC_INLINE void form_secular_problem(const Schedule& schedule) {
  schedule.run(OrderPoles<Shape>{});
  schedule.run(Deflate<Shape>{});
  try_light_poles<Shape>(schedule);
  schedule.run(Compact<Shape>{});
}

BRDC_HOST_OR_KERNEL
template <class Shape, class Schedule>
BRDC_INLINE void find_roots(const Schedule& schedule) {
  prepare_far_field<Shape, Pass::roots>(schedule);
  schedule.run(FindRoots<Shape>{});
}

BRDC_HOST_OR_KERNEL
template <class Shape, class Schedule>
BRDC_INLINE void update_rows(const Schedule& schedule) {
  prepare_far_field<Shape, Pass::loewner>(schedule);
  schedule.run(LoewnerWeights<Shape>{});
  for (Index row = 0; row < schedule.row_count(); row += 2) {
    prepare_far_field<Shape, Pass::rows>(schedule, row);
    schedule.run(UpdateRows<Shape>{{}, row});
  }
}

BRDC_HOST_OR_KERNEL
template <class Shape, class Schedule>
BRDC_INLINE void scatter_columns(const Schedule& schedule) {
  schedule.run(CollectColumns<Shape>{});
  schedule.run(CountLive<Shape>{});
  schedule.run(Scatter<Shape>{});
}

/// The two halves of a merge.
BRDC_HOST_OR_KERNEL
template <class Shape, class Schedule>
BRDC_INLINE void merge_values(const Schedule& schedule) {
  form_secular_problem<Shape>(schedule);
  find_roots<Shape>(schedule);
}

BRDC_HOST_OR_KERNEL
template <class Shape, class Schedule>
BRDC_INLINE void merge_rows(const Schedule& schedule) {
  if (schedule.updates_rows()) update_rows<Shape>(schedule);
  scatter_columns<Shape>(schedule);
}

/// The eigenvalues and rows of a node, from those of its children.
BRDC_HOST_OR_KERNEL
template <class Shape, class Schedule>
BRDC_INLINE void merge_children(const Schedule& schedule) {
  merge_values<Shape>(schedule);
  merge_rows<Shape>(schedule);
}

}  // namespace brdc::impl
