#pragma once

#include <brdc/impl/front/arguments.hpp>
#include <brdc/impl/solver/faults.hpp>
#include <brdc/impl/solver/indices.hpp>
#include <brdc/impl/solver/leaves.hpp>
#include <brdc/impl/solver/results.hpp>

namespace brdc::impl {

struct ResetCounters {
  Counters* counters;

  KOKKOS_FUNCTION void operator()(Index /*item*/) const { *counters = Counters{}; }
};

template <class Scalar, class Space>
class Driver {
  using Shape = ShapeOf<Space>;
  using OwnJob = Job<Scalar, Shape>;
  using Region = typename Launcher<Space>::Region;

 public:
  Driver(Executor<Space> executor, const Problem<Scalar>& problem, const Options& options, Slice<std::byte> memory)
      : launcher_(executor),
        options_(options),
        job_{problem, Forest<Shape>::of(problem.extents),
             lay_out_workspace<Scalar, Shape>(problem.extents, memory.data), multipole_crossover(options.sums)} {
    job_.forest.offsets = problem.offsets;
    job_.forest.first_leaves = job_.workspace.first_leaves;
  }

  Statistics solve() {
    const Region region(launcher_, "brdc::solver::solve");
    check_and_split();
    solve_leaves();
    merge_levels();
    sort();
    return write_results();
  }

 private:
  static Index multipole_crossover(Sums sums) {
    if (sums == Sums::direct) return never;
    return sums == Sums::multipole ? fewest_multipole_poles : Shape::multipole_crossover;
  }

  void check_and_split() {
    launcher_.for_each("brdc::solver::reset", 1, ResetCounters{job_.workspace.counters});
    if (job_.forest.batching == Batching::ragged) read_offsets(launcher_, job_);
    if (job_.problem.extents.selected_rows > 0) read_row_numbers(launcher_, job_);
    launcher_.for_each("brdc::blocks::survey", job_.forest.leaves, SurveyLeaves<OwnJob>{job_});
    checked_counters(launcher_, job_);
    launcher_.scan("brdc::blocks::norms", job_.forest.leaves, GatherBlockNorms<OwnJob>{job_});
  }

  void solve_leaves() const {
    using Narrow = SolveLeaves<OwnJob, 1>;
    using Wide = SolveLeaves<OwnJob, Shape::leaf_registers>;
    const char* label = "brdc::solver::leaves";
    if (Narrow::packs(job_) <= 1) {
      launcher_.for_each(label, Narrow::packs(job_), Narrow{job_});
    } else {
      launcher_.for_each(label, Wide::packs(job_), Wide{job_});
    }
  }

  /// How many levels have a team to a merge. On the host they end where too few subtrees are left to keep every thread
  /// busy, unless those are too small to be worth a launch for each stage.
  int team_levels() const {
    constexpr Index subtrees_per_thread = 4;
    constexpr int fewest_levels = 3;
    if (job_.problem.launches_each_stage) return 0;
    if (!Shape::teams_of_one || launcher_.concurrency() == 1) return Shape::subtree_levels;
    const Index leaves_per_subtree = job_.forest.leaves / (subtrees_per_thread * launcher_.concurrency());
    return min(max(floor_log2(leaves_per_subtree | 1), fewest_levels), int{Shape::subtree_levels});
  }

  /// One thread climbs all these levels in one launch. A larger team would idle on the lowest, so it takes one merge.
  template <class Kernel, class AnyJob>
  void launch_team_levels(const char* label, const AnyJob& job) const {
    const int last = min(team_levels(), job.forest.depth);
    for (int level = Shape::teams_of_one ? max(last, 1) : 1; level <= last; ++level) {
      const int slot_level = Shape::teams_of_one ? team_levels() : level;
      const Levels levels{Shape::teams_of_one ? 1 : level, level};
      launcher_.for_teams(label, job.forest.slots_on(slot_level), Kernel{job, slot_level, levels});
    }
  }

  void merge_levels() const {
    const int first_wide_level = team_levels() + 1;
    report_progress(0);
    launch_team_levels<SolveSubtrees<OwnJob>>("brdc::solver::subtrees", job_);
    if (first_wide_level > job_.forest.depth) return;
    MergeSizes bounds = launcher_.read(&job_.workspace.counters->status.largest);
    for (int level = first_wide_level; level <= job_.forest.depth; ++level) {
      report_progress(level - 1);
      LevelCrew<Space, OwnJob> crew(launcher_, job_, level, bounds);
      merge_children(crew);
      bounds = crew.sizes();
    }
  }

  void sort() const {
    report_progress(job_.forest.depth);
    const SortJob<OwnJob> job{job_};
    launcher_.for_each("brdc::sort::leaves", job.forest.leaves, SortLeaves<OwnJob>{job_});
    launch_team_levels<SortSubtrees<OwnJob>>("brdc::sort::subtrees", job);
    for (int level = team_levels() + 1; level <= job.forest.depth; ++level) {
      launch_stage(launcher_, job, level, {Index{Shape::largest_leaf} << level}, MergeRuns<Shape>{});
    }
  }

  Statistics write_results() const {
    using Tally = TallyMerges<OwnJob>;
    launcher_.for_each("brdc::results::tally", divide_up(job_.forest.leaves, Tally::leaves_per_item), Tally{job_});
    const Counters counters = checked_counters(launcher_, job_);
    launcher_.for_each("brdc::results::write", job_.forest.leaves, WriteResults<OwnJob>{job_});
    launcher_.fence();
    if (options_.progress) options_.progress(1);

    Statistics statistics;
    statistics.merges = counters.merges;
    statistics.deflated_share = counters.columns == 0 ? 0 : 1 - double(counters.roots) / double(counters.columns);
    statistics.largest_active_rank = counters.status.largest.rank;
    statistics.secular_roots = counters.roots;
    statistics.secular_evaluations = counters.evaluations;
    statistics.most_evaluations = counters.status.most_evaluations;
    statistics.workspace_bytes = job_.workspace.bytes;
    return statistics;
  }

  /// The leaves, each level and the sort count alike.
  void report_progress(int finished_level) const {
    if (!options_.progress) return;
    launcher_.fence();
    options_.progress((finished_level + 1.0) / (job_.forest.depth + 2));
  }

  Launcher<Space> launcher_;
  const Options& options_;
  OwnJob job_;
};

template <class Scalar, class Space>
std::size_t Compiled<Scalar, Space>::workspace_bytes(const Extents& extents) {
  check_order(extents.rows);
  return lay_out_workspace<Scalar, ShapeOf<Space>>(extents, nullptr).bytes;
}

template <class Scalar, class Space>
Statistics Compiled<Scalar, Space>::solve(Executor<Space> executor, const Problem<Scalar>& problem,
                                          const Options& options, Slice<std::byte> workspace) {
  return Driver<Scalar, Space>(executor, problem, options, workspace).solve();
}

}  // namespace brdc::impl
