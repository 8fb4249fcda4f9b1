#pragma once

// Sorts the retired eigenvalues of each matrix, by a stable merge sort that climbs the same tree. When rows are wanted,
// each value takes its slot along.

#include <brdc/impl/merge/interleave.hpp>
#include <brdc/impl/solver/level_crew.hpp>
#include <brdc/impl/solver/subtrees.hpp>

namespace brdc::impl {

template <class Scalar>
struct SortedRun {
  Slice<Scalar> value;
  Slice<Index> slot;  ///< empty unless rows are wanted
};

/// The levels alternate between two places, in arrays that the merges no longer need.
template <class Job>
BRDC_INLINE SortedRun<typename Job::Scalar> sorted_run(const Job& job, const Node& node, int level) {
  const auto& workspace = job.workspace;
  const Range rows = node.rows();
  const Index begin = node.tree.first_row + rows.begin;
  const auto values = level % 2 == 0 ? workspace.retired.value() : workspace.state.value();
  const Slice<Index> slots{reinterpret_cast<Index*>(workspace.scratch.data) + level % 2 * values.size, values.size};
  return {values.part(begin, rows.size()), job.wants_rows() ? slots.part(begin, rows.size()) : Slice<Index>{}};
}

template <class Job>
struct SortLeaves {
  Job job;

  KOKKOS_FUNCTION void operator()(Index leaf) const {
    const Node node = job.forest.leaf_node(leaf);
    const auto run = sorted_run(job, node, 0);
    const bool has_slots = run.slot.size > 0;
    const Index first_slot = node.rows().begin;
    for (Index i = 0; i < run.value.size; ++i) {
      const auto value = run.value[i];
      if (!is_finite(value)) job.status().report(FaultCode::at(Fault::overflow, leaf));
      Index place = i;
      for (; place > 0 && value < run.value[place - 1]; --place) {
        run.value[place] = run.value[place - 1];
        if (has_slots) run.slot[place] = run.slot[place - 1];
      }
      run.value[place] = value;
      if (has_slots) run.slot[place] = first_slot + i;
    }
  }
};

template <class Scalar>
struct SortTask {
  SortedRun<Scalar> from, to;
  Index cut;

  BRDC_INLINE MergeSizes sizes() const { return {from.value.size}; }
};

/// A Job whose tasks are those of the sort.
template <class Job>
struct SortJob : Job {
  BRDC_INLINE SortTask<typename Job::Scalar> task(const Node& node) const {
    return {sorted_run(*this, node, node.level - 1), sorted_run(*this, node, node.level), node.left().rows().size()};
  }
};

template <class Shape>
struct MergeRuns : ColumnStage<Shape> {
  static constexpr const char* label = "brdc::sort::merge_runs";

  template <class Scalar, class Lanes>
  BRDC_STAGE void operator()(const SortTask<Scalar>& task, Index tile, const Lanes& /*lanes*/) const {
    const SortedRun<Scalar> from = task.from;
    const SortedRun<Scalar> to = task.to;
    const Range positions = this->tile_of(tile, from.value.size);
    const RunPair runs = parts_at(from.value, {0, task.cut}, {task.cut, from.value.size}, positions);
    Index position = positions.begin;
    if (from.slot.size == 0) {
      interleave_values(from.value, runs, to.value.part(position, positions.size()));
      return;
    }
    interleave(from.value, runs, [&](Index source) BRDC_INLINE_LAMBDA {
      to.value[position] = from.value[source];
      to.slot[position++] = from.slot[source];
    });
  }
};

template <class Job>
struct SortSubtrees {
  SortJob<Job> job;
  int slot_level;
  Levels levels;

  template <class Team>
  KOKKOS_FUNCTION void operator()(const Team& team) const {
    for_each_node(job.forest, slot_level, team.rank(), levels, [&](const Node& node) {
      const auto task = job.task(node);
      const MergeRuns<typename Job::Shape> stage;
      team.for_each({0, stage.tiles(task.sizes())}, [&](Index tile) { stage(task, tile, team.lanes()); });
      team.barrier();
    });
  }
};

}  // namespace brdc::impl
