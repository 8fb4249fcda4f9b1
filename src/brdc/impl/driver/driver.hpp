#pragma once

// A whole solve: the paper's DSTEDC_DC_BR and DLAED0_BR.

#include <brdc/impl/driver/carried_rows.hpp>
#include <brdc/impl/driver/indices.hpp>
#include <brdc/impl/driver/levels.hpp>
#include <brdc/impl/driver/results.hpp>
#include <brdc/impl/front/arguments.hpp>
#include <brdc/impl/leaf/leaves.hpp>
#include <brdc/impl/leaf/pieces.hpp>
#include <brdc/impl/shortcuts/estimates.hpp>
#include <brdc/impl/shortcuts/lone_leaf.hpp>

namespace brdc::impl {

template <class Scalar, class Exec>
class Driver {
  using Shape = ShapeOf<Exec>;

 public:
  Driver(const Exec& exec, const Problem<Scalar>& problem, const Options& options, const Workspace<Scalar>& workspace)
      : exec_(exec),
        problem_(problem),
        options_(options),
        workspace_(workspace),
        blocks_(workspace.blocks()),
        merges_(merges_of(problem, options, workspace)) {}

  ChunkStatistics solve() {
    const ScopedRegion region(exec_, "brdc::solver::solve");
    check_and_split();
    if (forest().is_batch() && forest().leaves == 0) return {};
    try_estimates(exec_, merges_, blocks_);
    solve_leaves(exec_, merges_, blocks_);
    merge_pieces_of_leaves(exec_, merges_);
    merge_levels();
    const Sorts<Scalar, Shape> sorts{workspace_.sort(), forest(), merges_.wants_rows()};
    sort(sorts);
    if (forest().depth > 0) tally_merges(exec_, forest(), merges_.leaves, merges_.counters);
    const Counters counters = checked_counters<Scalar>(exec_, forest(), merges_.counters, problem_.first_matrix);
    write_results(exec_, sorts, merges_, problem_);
    fence(exec_);
    if (options_.progress) options_.progress(1);
    if (problem_.shortcuts_taken) problem_.shortcuts_taken->bits |= counters.shortcuts_taken.bits;
    return statistics(counters);
  }

  const Merges<Scalar, Shape>& merges() const { return merges_; }

 private:
  static Merges<Scalar, Shape> merges_of(const Problem<Scalar>& problem, const Options& options,
                                         const Workspace<Scalar>& workspace) {
    Merges<Scalar, Shape> merges{workspace.tree()};
    merges.forest = {Forest<Shape>::of(problem.extents, problem.spans, workspace.first_leaves()), problem.d, problem.e};
    merges.wants_boundary_rows = problem.wants_boundary_rows;
    merges.b = problem.b;
    merges.has_coupled_ends = problem.has_coupled_ends;
    merges.most_iterations = problem.most_iterations;
    merges.multipole_crossover = multipole_crossover(options.sums);
    merges.shortcuts = allowed_shortcuts(problem, options);
    return merges;
  }

  static Index multipole_crossover(Sums sums) {
    if (sums == Sums::direct) return never;
    return sums == Sums::multipole ? fewest_multipole_poles : Shape::multipole_crossover;
  }

  const Forest<Shape>& forest() const { return merges_.forest; }

  void check_and_split() {
    Counters* const counters = merges_.counters;
    assign(exec_, "brdc::solver::reset", view_of(counters, 1), Counters{});
    if (forest().is_batch()) count_leaves(exec_, merges_.forest, counters);
    if (problem_.row_numbers.size > 0)
      carry_unit_vectors(exec_, problem_.row_numbers, forest().order, merges_.carried, counters);
    if (extent(problem_.b) > 0) carry_vectors(exec_, problem_.b, merges_.carried, counters);
    survey_leaves(exec_, merges_.forest, merges_, blocks_);
    checked_counters<Scalar>(exec_, forest(), counters, problem_.first_matrix);
    if (forest().depth > 0) gather_block_norms(exec_, forest(), merges_, blocks_);
  }

  /// How many levels are sure to have a team to a merge. On the host they end where too few subtrees are left to keep
  /// every thread busy, unless those are too small to be worth a launch for each stage.
  int team_levels() const {
    constexpr Index subtrees_per_thread = 4;
    constexpr int fewest_levels = 3;
    if (problem_.launches_each_stage) return 0;
    if (!Shape::teams_of_one || concurrency(exec_) == 1) return Shape::subtree_levels;
    const Index leaves_per_subtree = forest().leaves / (subtrees_per_thread * concurrency(exec_));
    return min(max(floor_log2(leaves_per_subtree | 1), fewest_levels), int{Shape::subtree_levels});
  }

  /// No node of a level has more rows.
  Index most_rows(int level) const {
    return (forest().is_batch() ? Shape::largest_leaf : shift_up(forest().order, forest().depth)) << level;
  }

  /// A team climbs all these levels in one launch.
  template <class Nodes>
  void launch_team_levels(const char* label, const Nodes& nodes) const {
    const int last = min(team_levels(), forest().depth);
    if (last > 0)
      launch_subtrees(exec_, label, nodes, {1, last, Shape::teams_of_one ? team_levels() : last}, most_rows(last));
  }

  void merge_levels() const {
    report_progress(0);
    // A team of many threads would idle on the lowest merges, so it takes one at a time.
    if (Shape::teams_of_one) {
      launch_team_levels(subtrees_label, merges_);
    } else {
      for (int level = 1; level <= min(team_levels(), forest().depth); ++level)
        merge_level(exec_, merges_, level, most_rows(level));
    }
    for (int level = team_levels() + 1; level <= forest().depth; ++level) {
      report_progress(level - 1);
      const Index most_columns = 2 * max<Index>(read(exec_, &merges_.counters->most_live), Shape::largest_leaf);
      merge_level(exec_, merges_, level, most_columns, problem_.launches_each_stage);
    }
  }

  void sort(const Sorts<Scalar, Shape>& sorts) const {
    report_progress(forest().depth);
    sort_leaves(exec_, sorts, merges_.counters);
    launch_team_levels("brdc::sort::subtrees", sorts);
    for (int level = team_levels() + 1; level <= forest().depth; ++level) {
      launch_stage(exec_, sorts, level, {most_rows(level)}, MergeRuns<Shape>{});
    }
  }

  ChunkStatistics statistics(const Counters& counters) const {
    ChunkStatistics statistics;
    statistics.columns = counters.columns;
    statistics.merges = counters.merges;
    if (counters.columns > 0) statistics.deflated_share = 1 - double(counters.roots) / double(counters.columns);
    statistics.largest_active_rank = counters.largest_rank;
    statistics.secular_roots = counters.roots;
    statistics.secular_evaluations = counters.evaluations;
    statistics.most_evaluations = counters.most_evaluations;
    statistics.workspace_bytes = workspace_.bytes();
    return statistics;
  }

  /// The leaves, each level and the sort count alike.
  void report_progress(int finished_level) const {
    if (!options_.progress) return;
    fence(exec_);
    options_.progress((finished_level + 1.0) / (forest().depth + 2));
  }

  const Exec& exec_;
  const Problem<Scalar>& problem_;
  const Options& options_;
  const Workspace<Scalar>& workspace_;
  BlockNorms<Scalar> blocks_;
  Merges<Scalar, Shape> merges_;
};

template <class Scalar, class Exec>
ChunkStatistics CompiledSolver<Scalar, Exec>::solve_in(const Exec& exec, const Workspace<Scalar>& workspace,
                                                       const Problem<Scalar>& problem, const Options& options) {
  return on_usable_space(exec, [&](const auto& space) {
    return Driver<Scalar, std::decay_t<decltype(space)>>(space, problem, options, workspace).solve();
  });
}

template <class Scalar, class Exec>
Statistics CompiledSolver<Scalar, Exec>::solve(const Context<Exec>& context, const Problem<Scalar>& problem,
                                               const Options& options) {
  check_order(problem.extents.rows);
  Capacity needs;
  needs.order = problem.extents.rows;
  needs.selected_rows = problem.extents.selected_rows;
  context.arena.require(needs);
  Workspace<Scalar> workspace(ShapeOf<Exec>(), problem.extents, options.sums);
  if constexpr (is_calling_thread<Exec>) {
    Statistics without_merges;
    without_merges.workspace_bytes = workspace.bytes();
    if (!options.progress && try_lone_leaf(problem, allowed_shortcuts(problem, options))) return without_merges;
  }
  return in_usable_context(context, [&](const auto& usable) {
    Allocations allocations(usable);
    workspace.allocate(allocations);
    return solve_in(context.exec, workspace, problem, options);
  });
}

}  // namespace brdc::impl
