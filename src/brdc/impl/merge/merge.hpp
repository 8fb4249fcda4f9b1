#pragma once

#include <brdc/impl/merge/compact.hpp>
#include <brdc/impl/merge/deflate.hpp>
#include <brdc/impl/merge/far_field.hpp>
#include <brdc/impl/merge/loewner.hpp>
#include <brdc/impl/merge/order_poles.hpp>
#include <brdc/impl/merge/roots.hpp>
#include <brdc/impl/merge/rows.hpp>
#include <brdc/impl/merge/scatter.hpp>

namespace brdc::impl {

// A crew runs each stage on all its tiles before it starts the next. It is one team that does one merge inside a
// kernel (TeamCrew), or the host, which launches each stage over all merges of a level (LevelCrew).

BRDC_HOST_OR_KERNEL
template <class Crew, class Task = typename Crew::Task>
BRDC_INLINE void form_secular_problem(Crew& crew) {
  crew.run(OrderPoles<Task>{});
  crew.run(Deflate<Task>{});
  crew.sum_tile_counts(SumPoles<Task>{});
  crew.learn_rank();
  crew.run(Compact<Task>{});
}

BRDC_HOST_OR_KERNEL
template <class Crew, class Task = typename Crew::Task>
BRDC_INLINE void find_roots(Crew& crew) {
  prepare_far_field<Pass::roots>(crew);
  crew.run(FindRoots<Task>{});
}

BRDC_HOST_OR_KERNEL
template <class Crew, class Task = typename Crew::Task>
BRDC_INLINE void update_rows(Crew& crew) {
  prepare_far_field<Pass::loewner>(crew);
  crew.run(LoewnerWeights<Task>{});
  for (Index row = 0; row < crew.row_count(); row += 2) {
    prepare_far_field<Pass::rows>(crew, row);
    crew.run(UpdateRows<Task>{{}, row});
  }
}

BRDC_HOST_OR_KERNEL
template <class Crew, class Task = typename Crew::Task>
BRDC_INLINE void scatter_columns(Crew& crew) {
  crew.run(CollectColumns<Task>{});
  crew.run(CountLive<Task>{});
  crew.sum_tile_counts(SumLive<Task>{});
  crew.run(Scatter<Task>{});
}

/// The eigenvalues and rows of a node, from those of its children.
BRDC_HOST_OR_KERNEL
template <class Crew>
BRDC_INLINE void merge_children(Crew& crew) {
  form_secular_problem(crew);
  find_roots(crew);
  if (crew.updates_rows()) update_rows(crew);
  scatter_columns(crew);
}

}  // namespace brdc::impl
