#pragma once

// The low levels: a team to a subtree, and many subtrees to a launch.

#include <brdc/impl/merge/merge.hpp>
#include <brdc/impl/merge/team_crew.hpp>
#include <brdc/impl/solver/job.hpp>

namespace brdc::impl {

/// The levels from `first` to `last`, both included.
struct Levels {
  int first, last;
};

/// Visits the nodes on `levels` of the subtrees that begin in one slot of level `slot_level` >= levels.last, each right
/// after its children, while they are in the cache.
template <class Shape, class Visit>
BRDC_INLINE void for_each_node(const Forest<Shape>& forest, int slot_level, Index slot, Levels levels,
                               const Visit& visit) {
  const Index slot_end = min((slot + 1) << slot_level, forest.leaves);
  for (Index leaf = slot << slot_level; leaf < slot_end;) {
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

template <class Job>
struct SolveSubtrees {
  Job job;
  int slot_level;
  Levels levels;

  template <class Team>
  KOKKOS_FUNCTION void operator()(const Team& team) const {
    for_each_node(job.forest, slot_level, team.rank(), levels, [&](const Node& node) {
      typename Job::Task merge = job.task(node);
      // The merges of a GPU team are too small to gain from a far field, and its code would cost registers.
      if (!Job::Shape::teams_of_one) merge.multipole_crossover = never;
      TeamCrew crew(team, merge);
      merge_children(crew);
    });
  }
};

}  // namespace brdc::impl
