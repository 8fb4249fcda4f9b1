#pragma once

// Solves the leaves, a pack of them to a thread. The paper calls DSTEQR here. A leaf takes the first of these routes
// whose values the Sturm counts of proof.hpp accept:
//   1. QL that carries BLO and BHI, on the whole leaf or, if it is uneven, on pieces of it;
//   2. a piece for each row, which leaves all the work to merges and cannot fail.

#include <brdc/impl/leaf/pack.hpp>
#include <brdc/impl/leaf/uneven.hpp>

namespace brdc::impl {

/// LeafPack::solve, for all rows that are wanted.
template <class P, class Scalar, class Shape>
BRDC_INLINE LaneSet sweep_leaves(const Merges<Scalar, Shape>& merges, const BlockNorms<Scalar>& blocks, Range leaves,
                                 LaneSet lanes) {
  const Index row_count = merges.spectrum.row_count();
  LaneSet failed = row_count == 2 ? LeafPack<Scalar, Shape, P, 2>::solve(merges, blocks, leaves, lanes, 0) : 0;
  // The sweeps repeat exactly, whichever rows they carry.
  for (Index row = 2; row < row_count; row += 2)
    failed = LeafPack<Scalar, Shape, P, 4>::solve(merges, blocks, leaves, lanes, row);
  return failed;
}

struct SolveLeaves {
  static constexpr const char* label = "brdc::solver::leaves";

  template <class P, class Scalar, class Shape>
  static BRDC_STAGE void solve(const Merges<Scalar, Shape>& merges, const BlockNorms<Scalar>& blocks, Range leaves) {
    LaneSet lanes = 0;
    for (int lane = 0; lane < leaves.size(); ++lane)
      lanes |= LaneSet{!merges.leaves(leaves.begin + lane).is_solved} << lane;
    BRDC_NO_UNROLL
    for (int route = 1; route <= 2 && lanes != 0; ++route) {
      for (int lane = 0; lane < leaves.size(); ++lane) {
        if (!has_lane(lanes, lane)) continue;
        LeafRecord<Scalar>& record = merges.leaves(leaves.begin + lane);
        const LeafRows<Scalar> rows(merges.forest, merges.forest.leaf_node(leaves.begin + lane), record.block_starts);
        record.piece_starts = route == 2 ? cut_into_rows(rows) : record.is_uneven ? cut_into_pieces(rows) : 0;
      }
      lanes = sweep_leaves<P>(merges, blocks, leaves, lanes);
    }
  }
};

template <class Exec, class Scalar, class Shape>
void solve_leaves(const Exec& exec, const Merges<Scalar, Shape>& merges, const BlockNorms<Scalar>& blocks) {
  launch_packs<SolveLeaves, Shape::leaf_registers>(exec, merges, blocks);
}

}  // namespace brdc::impl
