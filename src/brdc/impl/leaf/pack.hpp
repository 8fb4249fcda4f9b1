#pragma once

// Several leaves, one to a lane: scale and tear each, diagonalise, and hand its columns to the tree.

#include <brdc/impl/driver/blocks.hpp>
#include <brdc/impl/driver/merges.hpp>
#include <brdc/impl/leaf/finish.hpp>
#include <brdc/impl/merge/scaling.hpp>

namespace brdc::impl {

/// A bit for each lane of a pack.
using LaneSet = std::uint64_t;

BRDC_INLINE bool has_lane(LaneSet lanes, int lane) { return ((lanes >> lane) & 1) != 0; }

template <class P>
BRDC_INLINE LaneSet lanes_where(const typename P::Mask& mask, Range leaves) {
  const P ones = select(mask, P(1), P(0));
  LaneSet lanes = 0;
  for (int lane = 0; lane < leaves.size(); ++lane) lanes |= LaneSet{ones[lane] != 0} << lane;
  return lanes;
}

/// Rows is the number of rows of the eigenvector matrix: 2 for BLO and BHI, 4 with a pair of selected rows, or 0.
template <class Scalar, class Shape, class P, int Rows>
class LeafPack {
  using AllMerges = Merges<Scalar, Shape>;
  static constexpr int capacity = Shape::largest_leaf;
  static constexpr Scalar eps = Limits<Scalar>::epsilon;

 public:
  /// Solves the given lanes, and returns those that failed. With Rows = 4, carries the selected rows `first_row` and
  /// `first_row` + 1.
  static BRDC_STAGE LaneSet solve(const AllMerges& merges, const BlockNorms<Scalar>& blocks, Range leaves,
                                  LaneSet lanes, Index first_row) {
    LeafPack pack(merges, blocks, leaves, lanes, first_row);
    const LaneSet failed =
        lanes & lanes_where<P>(diagonalise_and_finish(pack.matrices_, merges.most_iterations), leaves);
    pack.rank_eigenvalues();
    for (int lane = 0; lane < leaves.size(); ++lane) {
      if (has_lane(lanes ^ failed, lane)) pack.store(merges, pack.nodes_[lane], lane, first_row);
    }
    return failed;
  }

  /// Loads the given lanes.
  BRDC_INLINE LeafPack(const AllMerges& merges, const BlockNorms<Scalar>& blocks, Range leaves, LaneSet lanes,
                       Index first_row) {
    matrices_.order = 0;
    for (int lane = 0; lane < leaves.size(); ++lane) {
      nodes_[lane] = merges.forest.leaf_node(leaves.begin + lane);
      piece_starts_[lane] = merges.leaves(leaves.begin + lane).piece_starts;
      matrices_.order = max(matrices_.order, static_cast<int>(nodes_[lane].rows().size()));
    }
    clear();
    for (int lane = 0; lane < leaves.size(); ++lane) {
      if (has_lane(lanes, lane)) load(merges, blocks, nodes_[lane], lane, first_row);
    }
  }

  BRDC_INLINE LeafMatrices<P, capacity, Rows>& matrices() { return matrices_; }

  /// Diagonal entry i of a lane, in the caller's unit.
  BRDC_INLINE Scalar unscaled(int lane, int i) const {
    return matrices_.d[i][lane] * to_block_[i][lane] * unit_[i][lane];
  }

 private:
  BRDC_INLINE void clear() {
    matrices_.negligible = eps;
    for (int i = 0; i < matrices_.order; ++i) {
      matrices_.d[i] = matrices_.scales[i] = leaf_padding;
      to_block_[i] = matrices_.e[i] = 0;
      matrices_.piece[i] = static_cast<Scalar>(i);
      for (int k = 0; k < Rows; ++k) matrices_.row[k][i] = 0;
    }
  }

  BRDC_INLINE void load(const AllMerges& merges, const BlockNorms<Scalar>& blocks, const Node& leaf, int lane,
                        Index first_row) {
    const LeafRecord<Scalar>& record = merges.leaves(leaf.first_leaf);
    const LeafRows<Scalar> rows(merges.forest, leaf, record.block_starts);
    adopt_block_norms(merges.leaves, blocks, leaf.first_leaf, rows);
    for (int begin = 0, end = 0; begin < rows.size; begin = end) {
      end = rows.next_in(record.block_starts | piece_starts_[lane], begin);
      load_run(rows, begin, end, block_unit(rows.block_norm(record, begin)), lane);
    }

    // A boundary row that no merge and no caller needs stays zero, so that its columns can retire.
    const Range own = leaf.rows();
    for (int begin = 0, end = 0; Rows >= 2 && begin < rows.size; begin = end) {
      end = rows.next_in(piece_starts_[lane], begin);
      for (int i = begin; i < end; ++i) matrices_.piece[i].set(lane, static_cast<Scalar>(begin));
      const bool is_wanted = merges.wants_boundary_rows;
      if (!rows.starts_block(begin) || (is_wanted && own.begin + begin == 0)) matrices_.row[0][begin].set(lane, 1);
      if (!rows.starts_block(end) || (is_wanted && own.begin + end == leaf.tree.order))
        matrices_.row[Rows >= 2][end - 1].set(lane, 1);
    }
    for (int k = 2; k < Rows; ++k) {
      const Index row = first_row + k - Rows;
      const Range support = merges.carried(row).within(own);
      for (Index i = support.begin; i < support.end; ++i)
        matrices_.row[k][i - own.begin].set(lane, merges.carried_entry(row, i));
    }
  }

  /// Rows of one block and one piece, brought to a norm near 1. Each cut leaves T = T_left ⊕ T_right + ρ u u^T.
  BRDC_INLINE void load_run(const LeafRows<Scalar>& rows, int begin, int end, Scalar unit, int lane) {
    const Extremes<Scalar> scales = rows.extremes(begin, end);
    const Scalar to_block = inverse_power_of_two(unit);
    const Scalar own_unit = unit_for(scales.largest * to_block, Scalar(1)), to_own = inverse_power_of_two(own_unit);
    const auto scaled = [&](Scalar entry) { return entry * to_block * to_own; };
    for (int i = begin; i < end; ++i) {
      matrices_.scales[i].set(lane, scaled(rows.scale(i)));
      unit_[i].set(lane, unit);
      to_block_[i].set(lane, own_unit);
      matrices_.d[i].set(lane, scaled(rows.d(i)));
    }
    for (int i = begin; i + 1 < end; ++i) matrices_.e[i].set(lane, scaled(rows.e(i)));
    if (!rows.starts_block(begin)) {
      const Scalar torn = scaled(abs(rows.e(begin - 1))) * inverse_power_of_two(rows.tear_ratio_above(begin));
      matrices_.d[begin].set(lane, matrices_.d[begin][lane] - torn);
    }
    if (!rows.starts_block(end)) {
      const Scalar torn = scaled(abs(rows.e(end - 1))) * rows.tear_ratio_above(end);
      matrices_.d[end - 1].set(lane, matrices_.d[end - 1][lane] - torn);
    }
    P& negligible = matrices_.negligible;
    if (end - begin > 1) negligible.set(lane, min(negligible[lane], eps * scaled(scales.least)));
  }

  BRDC_INLINE void rank_eigenvalues() {
    for (int i = 0; i < matrices_.order; ++i) matrices_.d[i] *= to_block_[i];
    for (int i = 0; i < matrices_.order; ++i)
      rank_[i] = matrices_.piece[i] + rank_in_group(matrices_.order, matrices_.piece, matrices_.d, i);
  }

  BRDC_INLINE void store(const AllMerges& merges, const Node& leaf, int lane, Index first_row) const {
    LeafRecord<Scalar>& record = merges.leaves(leaf.first_leaf);
    const LeafRows<Scalar> rows(merges.forest, leaf, record.block_starts);
    std::uint8_t ascending[capacity] = {};  // within each piece
    for (int i = 0; i < rows.size; ++i) ascending[static_cast<int>(rank_[i][lane])] = static_cast<std::uint8_t>(i);
    const Spectrum<Scalar> spectrum = subview_of(merges.spectrum, leaf.columns());
    const Spectrum<Scalar> retired = subview_of(merges.retired, leaf.columns());

    for (int begin = 0, end = 0; begin < rows.size; begin = end) {
      end = rows.next_in(piece_starts_[lane], begin);
      const auto negligible = NegligibleRows<Scalar>::of(rows.matrix, {rows.first + begin, rows.first + end},
                                                         record.least_scale, merges.has_coupled_ends);
      const bool is_root = end - begin == leaf.tree.order;
      bool stays[capacity];
      int live = 0;
      for (int i = begin; i < end; ++i) {
        stays[i] = !is_root && negligible.is_live(matrices_.row[0][i][lane], matrices_.row[1][i][lane]);
        live += stays[i] ? 1 : 0;
      }
      record.live = static_cast<std::int16_t>(live);

      for (int rank = begin, next_live = begin, next_retired = begin + live; rank < end; ++rank) {
        const int i = ascending[rank];
        const bool is_kept = stays[i];
        const int slot = is_kept ? next_live++ : next_retired++;
        if (is_kept) {
          spectrum.values(slot) = matrices_.d[i][lane];
        } else {
          retired.values(slot) = matrices_.d[i][lane] * unit_[i][lane];
        }
        spectrum.blo(slot) = matrices_.row[0][i][lane];
        spectrum.bhi(slot) = matrices_.row[1][i][lane];
        for (int k = 2; k < Rows; ++k)
          (is_kept ? spectrum : retired).selected(first_row + k - Rows, slot) = matrices_.row[k][i][lane];
      }
    }
  }

  Node nodes_[P::width];
  std::uint32_t piece_starts_[P::width];
  LeafMatrices<P, capacity, Rows> matrices_;
  P to_block_[capacity];  // from the unit of the QL iteration to that of the block
  P unit_[capacity];      // of the block
  P rank_[capacity];
};

/// Calls Solver::solve<P>(merges, blocks, leaves) for each pack of leaves. Few leaves take a single register.
template <class Solver, int Registers, class Exec, class Scalar, class Shape>
void launch_packs(const Exec& exec, const Merges<Scalar, Shape>& merges, const BlockNorms<Scalar>& blocks) {
  using P = PackOf<Scalar, Shape, Registers>;
  const Index leaves = merges.forest.leaves;
  if (Registers > 1 && leaves <= P::lanes) return launch_packs<Solver, 1>(exec, merges, blocks);
  const auto own_merges = capture<Exec>(merges);
  parallel_for(
      Solver::label, range_policy(exec, divide_up(leaves, P::width)), KOKKOS_LAMBDA(Index pack) {
        Solver::template solve<P, Scalar, Shape>(own_merges, blocks, nth_tile(pack, P::width, leaves));
      });
}

}  // namespace brdc::impl
