#pragma once

// The high levels: a launch for each stage, whose teams take tiles across all nodes of the level.

#include <brdc/impl/driver/subtrees.hpp>
#include <brdc/impl/shapes/policies.hpp>

namespace brdc::impl {

/// `nodes` are Merges or Sorts, and none of this level is larger than `bounds`.
template <class Exec, class Nodes, class Stage>
void launch_stage(const Exec& exec, const Nodes& nodes, int level, MergeSizes bounds, const Stage& stage) {
  const Index slots = nodes.forest.slots_on(level);
  const Index most_tiles = stage.tiles(bounds);
  const int lanes = vector_length_for<Exec>(Stage::vector_length, slots * most_tiles);
  const Index share = tiles_per_team(exec, slots * most_tiles, max(lanes, int{Stage::tile_threads}));
  const Index teams_per_node = divide_up(most_tiles, share);
  parallel_for(
      Stage::label, team_policy<typename Stage::Bounds>(exec, slots * teams_per_node, lanes),
      KOKKOS_LAMBDA(const TeamOf<Exec>& team) {
        const Node node = nodes.forest.node_in_slot(level, team.league_rank() / teams_per_node);
        if (level > node.tree.depth) return;
        const auto merge = nodes.at(node);
        const Index all = stage.tiles(merge.sizes());
        // The bounds may be loose. The host's teams then share what there is, while a device fills the first ones.
        const Index each = ShapeOf<Exec>::teams_of_one ? divide_up(all, teams_per_node) : share;
        const Range tiles = nth_tile(team.league_rank() % teams_per_node, each, all);
        if (tiles.size() > 0) stage(team, merge, tiles);
      });
}

/// The schedule of large merges. The host knows only bounds on their sizes.
template <class Exec, class AnyMerges>
struct LaunchPerStage {
  const Exec& exec;
  const AnyMerges& merges;
  int level;
  Index most_columns;

  template <class Stage>
  void run(const Stage& stage) const {
    launch_stage(exec, merges, level, sizes(), stage);
  }

  MergeSizes sizes() const { return {most_columns, most_columns}; }
  Shortcuts shortcuts() const { return merges.shortcuts; }
  bool uses_multipole() const { return most_columns >= merges.multipole_crossover; }
  bool updates_rows() const { return level < merges.forest.depth || merges.wants_rows(); }
  Index row_count() const { return merges.spectrum.row_count(); }
};

constexpr const char* subtrees_label = "brdc::solver::subtrees";

/// A level on which no merge has more than `most_columns`.
template <class Exec, class AnyMerges>
void merge_level(const Exec& exec, const AnyMerges& merges, int level, Index most_columns,
                 bool launches_each_stage = false) {
  if (most_columns <= ShapeOf<Exec>::team_columns && !launches_each_stage) {
    launch_subtrees(exec, subtrees_label, merges, {level, level, level}, most_columns);
  } else {
    merge_children<ShapeOf<Exec>>(LaunchPerStage<Exec, AnyMerges>{exec, merges, level, most_columns});
  }
}

}  // namespace brdc::impl
