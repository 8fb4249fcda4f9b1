#pragma once

// Solves the leaves, a pack of them to a thread. A leaf takes the first of three routes whose values the counts of
// leaf_proof.hpp accept:
//   1. estimates, if it is a whole matrix whose values alone are wanted;
//   2. QL with rows, in pieces if it is uneven;
//   3. a piece for each row, which leaves all the work to merges.

#include <brdc/impl/leaf/pack.hpp>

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

template <class P, class Scalar, class Shape>
BRDC_INLINE void solve_by_ql(const Merges<Scalar, Shape>& merges, const BlockNorms<Scalar>& blocks, Range leaves,
                             LaneSet lanes) {
  BRDC_NO_UNROLL
  for (int route = 2; route <= 3 && lanes != 0; ++route) {  // single rows are their own eigenvalues, and cannot fail
    lanes = sweep_leaves<P>(merges, blocks, leaves, lanes);
    for (int lane = 0; lanes >> lane != 0; ++lane) {
      if (!has_lane(lanes, lane)) continue;
      LeafRecord<Scalar>& record = merges.leaves(leaves.begin + lane);
      record.piece_starts = cut_into_rows(record.block_starts, merges.forest.leaf_node(leaves.begin + lane).rows());
    }
  }
}

template <class Scalar, class Shape>
BRDC_INLINE bool is_for_values(const Merges<Scalar, Shape>& merges) {
  return merges.forest.depth == 0 && !merges.wants_rows();
}

/// What the estimates leave over goes to QL, in packs of its own width.
template <int Registers, class Scalar, class Shape>
BRDC_INLINE void solve_pack_of_leaves(const Merges<Scalar, Shape>& merges, const BlockNorms<Scalar>& blocks,
                                      Index pack) {
  using P = PackOf<Scalar, Shape, Registers>;
  using QlPack = PackOf<Scalar, Shape, (Registers < Shape::leaf_registers ? Registers : Shape::leaf_registers)>;
  const Range leaves = nth_tile(pack, P::width, merges.forest.leaves);
  LaneSet lanes = lanes_of(leaves);
  if (is_for_values(merges)) {
    lanes = LeafPack<Scalar, Shape, P, 0>::try_estimates(merges, blocks, leaves);
    for (int lane = 0; lanes >> lane != 0; ++lane) {
      if (!has_lane(lanes, lane)) continue;
      const Index leaf = leaves.begin + lane;
      survey_leaf(merges.forest, leaf, Cutting::now, merges.leaves(leaf), *merges.counters);
    }
  }
  for (int lane = 0; lane < leaves.size(); lane += QlPack::width) {
    const Range some{leaves.begin + lane, min(leaves.begin + lane + QlPack::width, leaves.end)};
    solve_by_ql<QlPack>(merges, blocks, some, (lanes >> lane) & lanes_of(some));
  }
}

template <int Registers, class Exec, class Scalar, class Shape>
void solve_packs_of_leaves(const Exec& exec, const Merges<Scalar, Shape>& merges, const BlockNorms<Scalar>& blocks) {
  const auto own_merges = capture<Exec>(merges);
  parallel_for(
      "brdc::solver::leaves",
      range_policy(exec, divide_up(merges.forest.leaves, PackOf<Scalar, Shape, Registers>::width)),
      KOKKOS_LAMBDA(Index pack) { solve_pack_of_leaves<Registers, Scalar, Shape>(own_merges, blocks, pack); });
}

template <class Exec, class Scalar, class Shape>
void solve_leaves(const Exec& exec, const Merges<Scalar, Shape>& merges, const BlockNorms<Scalar>& blocks) {
  if (merges.forest.leaves <= Shape::template pack_lanes<Scalar>) {
    solve_packs_of_leaves<1>(exec, merges, blocks);
  } else if (is_for_values(merges)) {
    solve_packs_of_leaves<Shape::estimate_registers>(exec, merges, blocks);
  } else {
    solve_packs_of_leaves<Shape::leaf_registers>(exec, merges, blocks);
  }
}

}  // namespace brdc::impl
