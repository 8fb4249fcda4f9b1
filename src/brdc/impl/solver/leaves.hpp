#pragma once

// Solves the leaves, a pack of them to a thread, each in the cheapest way that serves it: by estimates if only its
// values are wanted, else by QL, and in pieces if it is uneven and cannot stay whole.

#include <brdc/impl/solver/leaf_pack.hpp>

namespace brdc::impl {

template <class P, class Scalar, class Shape>
BRDC_INLINE void solve_pack_of_leaves(const Merges<Scalar, Shape>& merges, const BlockNorms<Scalar>& blocks,
                                      Index pack) {
  const Range leaves = nth_tile(pack, P::width, merges.forest.leaves);
  const Index row_count = merges.spectrum.row_count();
  const bool is_for_values = merges.forest.depth == 0 && !merges.wants_rows();
  const LaneSet done = is_for_values ? LeafPack<Shape, P, 0>::try_estimates(merges, blocks, leaves) : 0;
  if (done + 1 == LaneSet{1} << leaves.size()) return;
  const auto solve = [&](LaneSet skipped, LaneSet whole) BRDC_INLINE_LAMBDA {
    LaneSet left_over = row_count == 2 ? LeafPack<Shape, P, 2>::solve(merges, blocks, leaves, skipped, whole, 0) : 0;
    // The sweeps repeat exactly, whichever rows they carry.
    for (Index row = 2; row < row_count; row += 2)
      left_over = LeafPack<Shape, P, 4>::solve(merges, blocks, leaves, skipped, whole, row);
    return left_over;
  };
  if constexpr (tries_whole_leaves<Scalar, Shape>) {
    LaneSet whole = 0;
    for (int lane = 0; lane < leaves.size(); ++lane)
      whole |= LaneSet{may_stay_whole(merges, leaves.begin + lane)} << lane;
    const LaneSet left_over = solve(done, whole);
    if (left_over != 0) solve(~left_over, 0);
    for (int lane = 0; lane < leaves.size(); ++lane) {
      if (has_lane(whole & ~left_over, lane)) merges.leaves(leaves.begin + lane).piece_starts = 0;
    }
  } else {
    solve(done, 0);
  }
}

template <int Registers, class Exec, class Scalar, class Shape>
void solve_packs_of_leaves(const Exec& exec, const Merges<Scalar, Shape>& merges, const BlockNorms<Scalar>& blocks) {
  using P = PackOf<Scalar, Shape, Registers>;
  const auto own_merges = capture<Exec>(merges);
  parallel_for(
      "brdc::solver::leaves", range_policy(exec, divide_up(merges.forest.leaves, P::width)),
      KOKKOS_LAMBDA(Index pack) { solve_pack_of_leaves<P, Scalar, Shape>(own_merges, blocks, pack); });
}

template <class Exec, class Scalar, class Shape>
void solve_leaves(const Exec& exec, const Merges<Scalar, Shape>& merges, const BlockNorms<Scalar>& blocks) {
  if (merges.forest.leaves <= Shape::template pack_lanes<Scalar>) {
    solve_packs_of_leaves<1>(exec, merges, blocks);
  } else {
    solve_packs_of_leaves<Shape::leaf_registers>(exec, merges, blocks);
  }
}

}  // namespace brdc::impl
