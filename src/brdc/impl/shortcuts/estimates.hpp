#pragma once

// A matrix that is one leaf needs neither rows nor pieces for its eigenvalues. So it first tries the cheaper sweeps of
// rational_ql.hpp. Its values are finished and proved like those of any leaf, and if that fails it is solved as one.

#include <brdc/impl/leaf/pack.hpp>

namespace brdc::impl {

struct EstimateLeaves {
  static constexpr const char* label = "brdc::solver::estimates";

  template <class P, class Scalar, class Shape>
  static BRDC_STAGE void solve(const Merges<Scalar, Shape>& merges, const BlockNorms<Scalar>& blocks, Range leaves) {
    if (P::width == 1) leaves.end = leaves.begin + 1;  // it is so already, and now the compiler knows
    LeafPack<Scalar, Shape, P, 0> pack(merges, blocks, leaves, ~LaneSet{0}, 0);
    const LaneSet failed = lanes_where<P>(estimate_and_finish(pack.matrices(), merges.most_iterations), leaves);
    for (int lane = 0; lane < leaves.size(); ++lane) {
      if (has_lane(failed, lane)) continue;
      const Range columns = merges.forest.leaf_node(leaves.begin + lane).columns();
      for (int i = 0; i < columns.size(); ++i) merges.retired.values(columns.begin + i) = pack.unscaled(lane, i);
      merges.leaves(leaves.begin + lane).is_solved = true;
      merges.switches().note(Shortcut::estimates);
    }
  }
};

/// Marks the leaves that it solves.
template <class Exec, class Scalar, class Shape>
void try_estimates(const Exec& exec, const Merges<Scalar, Shape>& merges, const BlockNorms<Scalar>& blocks) {
  if (!merges.shortcuts.has(Shortcut::estimates) || merges.forest.depth > 0 || merges.wants_rows()) return;
  launch_packs<EstimateLeaves, Shape::estimate_registers>(exec, merges, blocks);
}

}  // namespace brdc::impl
