#pragma once

// Solves the leaves, a pack of them to a thread, each in the cheapest way that serves it: by estimates if only its
// values are wanted, else by QL. An uneven leaf stays whole if it can, and is otherwise solved in pieces.

#include <brdc/impl/solver/leaf_pack.hpp>

namespace brdc::impl {

/// LeafPack::solve, for all rows that are wanted.
template <class P, class Scalar, class Shape>
BRDC_INLINE LaneSet sweep_leaves(const Merges<Scalar, Shape>& merges, const BlockNorms<Scalar>& blocks, Range leaves,
                                 LaneSet done, Uneven uneven) {
  if ((~done & lanes_of(leaves)) == 0) return 0;
  const Index row_count = merges.spectrum.row_count();
  LaneSet left_over =
      row_count == 2 ? LeafPack<Scalar, Shape, P, 2>::solve(merges, blocks, leaves, done, uneven, 0) : 0;
  // The sweeps repeat exactly, whichever rows they carry.
  for (Index row = 2; row < row_count; row += 2)
    left_over = LeafPack<Scalar, Shape, P, 4>::solve(merges, blocks, leaves, done, uneven, row);
  return left_over;
}

/// Calls use(some leaves, their first lane) for each of the narrower packs P that make up a pack of leaves.
template <class P, class Use>
BRDC_INLINE void for_each_part(Range leaves, const Use& use) {
  for (int lane = 0; lane < leaves.size(); lane += P::width)
    use(Range{leaves.begin + lane, min(leaves.begin + lane + P::width, leaves.end)}, lane);
}

template <class P, class Scalar, class Shape>
BRDC_INLINE void solve_by_ql(const Merges<Scalar, Shape>& merges, const BlockNorms<Scalar>& blocks, Range leaves,
                             LaneSet done) {
  LaneSet whole = 0;
  if constexpr (widens_whole_leaves<Scalar, Shape> || twists_whole_leaves<Scalar, Shape>) {
    for (int lane = 0; lane < leaves.size(); ++lane) {
      if (!has_lane(done, lane) && may_stay_whole(merges, merges.forest.leaf_node(leaves.begin + lane)))
        whole |= LaneSet{1} << lane;
    }
    using Wide =
        std::conditional_t<widens_whole_leaves<Scalar, Shape>, PackOf<double, Shape, Shape::leaf_registers>, P>;
    for_each_part<Wide>(leaves, [&](Range some, int lane) {
      whole ^= sweep_leaves<Wide>(merges, blocks, some, ~whole >> lane, Uneven::whole) << lane;
    });
  }
  sweep_leaves<P>(merges, blocks, leaves, done | whole, Uneven::in_pieces);
  for (int lane = 0; whole >> lane != 0; ++lane) {
    if (has_lane(whole, lane)) merges.leaves(leaves.begin + lane).piece_starts = 0;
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
  LaneSet done = 0;
  if (is_for_values(merges)) {
    done = LeafPack<Scalar, Shape, P, 0>::try_estimates(merges, blocks, leaves);
    for (int lane = 0; lane < leaves.size(); ++lane) {
      if (has_lane(done, lane)) continue;
      const Index leaf = leaves.begin + lane;
      survey_leaf(merges.forest, leaf, merges.corner_size, Cutting::now, merges.leaves(leaf), *merges.counters);
    }
  }
  for_each_part<QlPack>(leaves, [&](Range some, int lane) { solve_by_ql<QlPack>(merges, blocks, some, done >> lane); });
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
