#pragma once

// The low levels: a team to a subtree, and many subtrees to a launch.

#include <brdc/impl/driver/merges.hpp>
#include <brdc/impl/merge/merge.hpp>
#include <brdc/impl/merge/team_per_merge.hpp>
#include <brdc/impl/shapes/policies.hpp>

namespace brdc::impl {

/// The levels from `first` to `last`, both included. A team takes a slot of level `slot` >= `last`.
struct Levels {
  int first, last, slot;
};

/// Visits the nodes on `levels` of the subtrees that begin in one slot, each right
/// after its children, while they are in the cache.
template <class Shape, class Visit>
BRDC_INLINE void for_each_node(const Forest<Shape>& forest, Index slot, Levels levels, const Visit& visit) {
  const Index slot_end = min((slot + 1) << levels.slot, forest.leaves);
  for (Index leaf = slot << levels.slot; leaf < slot_end;) {
    const Tree tree = forest.tree_of(leaf);
    const int top = min(tree.depth, levels.last);
    const Index size = Index{1} << top;
    const Index first = tree.first_leaf + (shift_up(leaf - tree.first_leaf, top) << top);
    if (first >= min(slot_end, tree.end_leaf())) {
      leaf = first;
      continue;
    }
    for (Index done = Index{1} << levels.first; done <= size; done += Index{1} << levels.first) {
      for (int level = levels.first; level <= floor_log2(done & -done); ++level) {
        visit(Node{tree, first + done - (Index{1} << level), level});
      }
    }
    leaf = first + size;
  }
}

/// `nodes` are Merges or Sorts. A team has a thread for each column, as far as its shape allows.
template <class Exec, class Nodes>
void launch_subtrees(const Exec& exec, const char* label, const Nodes& nodes, Levels levels, Index most_columns) {
  const Index warp = max(warp_width<Exec>(), 2);
  const auto threads = static_cast<int>(
      min<Index>(Index{2} << floor_log2(max(most_columns, warp) - 1), ShapeOf<Exec>::most_team_threads));
  parallel_for(
      label, team_policy<LooseBounds>(exec, nodes.forest.slots_on(levels.slot), 1, threads),
      KOKKOS_LAMBDA(const TeamOf<Exec>& team) {
        for_each_node(nodes.forest, team.league_rank(), levels,
                      [&](const Node& node) { run_in_team(team, nodes, node); });
      });
}

template <class Team, class AnyMerges>
BRDC_STAGE void run_in_team(const Team& team, const AnyMerges& merges, const Node& node) {
  using Shape = typename AnyMerges::LaunchShape;
  const auto form_merge = [&] {
    auto merge = merges.at(node);
    if (!Shape::teams_of_one) merge.multipole_crossover = never;  // it is so already, and now the compiler knows
    return merge;
  };
  auto merge = form_merge();
  const TeamPerMerge<Team, decltype(merge)> schedule{team, merge};
  merge_values<Shape>(schedule);
  if (!Shape::teams_of_one) merge = form_merge();  // so what only the later stages read holds no register until now
  merge_rows<Shape>(schedule);
}

}  // namespace brdc::impl
