#pragma once

// The high levels: a launch for each stage, whose teams take tiles across all merges of the level.

#include <brdc/impl/kokkos/launcher.hpp>
#include <brdc/impl/merge/team_crew.hpp>
#include <brdc/impl/solver/job.hpp>

namespace brdc::impl {

template <class Job, class Stage>
struct StageKernel {
  Job job;
  Stage stage;
  int level;
  Index teams_per_slot;
  Index tiles_per_team;

  template <class Team>
  KOKKOS_FUNCTION void operator()(const Team& team) const {
    const Node node = job.forest.node_in_slot(level, team.rank() / teams_per_slot);
    if (level > node.tree.depth) return;
    const auto task = job.task(node);
    const Index begin = team.rank() % teams_per_slot * tiles_per_team;
    const Range tiles{begin, min(begin + tiles_per_team, stage.tiles(task.sizes()))};
    team.for_each(tiles, [&](Index tile) { stage(task, tile, team.lanes()); });
  }
};

/// Launches a stage over a level, whose nodes are no larger than `bounds`.
template <class Space, class Job, class Stage>
void launch_stage(const Launcher<Space>& launcher, const Job& job, int level, MergeSizes bounds, const Stage& stage) {
  const Index slots = job.forest.slots_on(level);
  const Index tiles = stage.tiles(bounds);
  const Index tiles_per_team = launcher.template items_per_team<Stage::vector_lanes>(slots * tiles);
  const Index teams_per_slot = divide_up(tiles, tiles_per_team);
  launcher.template for_teams<Stage::vector_lanes>(
      Stage::label, slots * teams_per_slot, StageKernel<Job, Stage>{job, stage, level, teams_per_slot, tiles_per_team});
}

template <class Job, class Stage>
struct SumKernel {
  Job job;
  int level;

  template <class Team>
  KOKKOS_FUNCTION void operator()(const Team& team) const {
    const Node node = job.forest.node_in_slot(level, team.rank());
    if (level <= node.tree.depth) sum_counts_in_team<Stage>(team, job.task(node));
  }
};

/// Has the interface of TeamCrew. It knows only bounds on the sizes of the merges, from one read of the counters.
template <class Space, class Job>
class LevelCrew {
 public:
  using Task = typename Job::Task;

  /// `below` bounds the merges of the levels below.
  LevelCrew(const Launcher<Space>& launcher, const Job& job, int level, MergeSizes below)
      : launcher_(launcher),
        job_(job),
        level_(level),
        bounds_{2 * max<Index>(below.columns, Job::Shape::largest_leaf)} {}

  template <class Stage>
  void run(const Stage& stage) const {
    launch_stage(launcher_, job_, level_, bounds_, stage);
  }

  template <class Stage>
  void sum_tile_counts(const Stage& /*stage*/) const {
    launcher_.for_teams(Stage::label, job_.forest.slots_on(level_), SumKernel<Job, Stage>{job_, level_});
  }

  void learn_rank() { bounds_ = launcher_.read(&job_.workspace.counters->status.largest); }

  MergeSizes sizes() const { return bounds_; }
  bool uses_multipole() const { return bounds_.rank >= job_.multipole_crossover; }
  bool updates_rows() const { return level_ < job_.forest.depth || job_.wants_rows(); }
  Index row_count() const { return job_.workspace.row_count; }

 private:
  const Launcher<Space>& launcher_;
  const Job& job_;
  int level_;
  MergeSizes bounds_;
};

}  // namespace brdc::impl
