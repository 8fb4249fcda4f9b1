#pragma once

// Solves the leaves, a pack of them to a thread: scale and tear each, diagonalise, and hand its columns to the tree.

#include <brdc/impl/merge/scatter.hpp>
#include <brdc/impl/solver/blocks.hpp>
#include <brdc/impl/solver/leaf_ql.hpp>
#include <brdc/impl/solver/merges.hpp>

namespace brdc::impl {

/// Rows is 0 if no row is needed, 2 for BLO and BHI, and 4 with a pair of selected rows.
template <class Shape, class P, int Rows>
class LeafPack {
  using Scalar = typename P::Scalar;
  using AllMerges = Merges<Scalar, Shape>;
  static constexpr int capacity = Shape::largest_leaf;

 public:
  /// With Rows = 4, carries the selected rows `first_row` and `first_row` + 1.
  static BRDC_STAGE void solve(const AllMerges& merges, const View<Scalar*>& block_norms, Range leaves,
                               Index first_row) {
    LeafPack pack;
    const auto count = static_cast<int>(leaves.size());
    Node nodes[P::width];
    pack.matrices_.order = 0;
    for (int lane = 0; lane < count; ++lane) {
      nodes[lane] = merges.forest.leaf_node(leaves.begin + lane);
      pack.matrices_.order = max(pack.matrices_.order, static_cast<int>(nodes[lane].rows().size()));
    }
    pack.clear();
    for (int lane = 0; lane < count; ++lane) pack.load(merges, block_norms, nodes[lane], lane, first_row);
    const P failed = select(pack.matrices_.diagonalise(merges.most_iterations), P(1), P(0));
    pack.matrices_.restore_row_norms();
    pack.rank_eigenvalues();
    for (int lane = 0; lane < count; ++lane) {
      if (failed[lane] != 0)
        merges.counters->fault.report(Fault::at(Fault::no_convergence, nodes[lane].columns().begin));
      pack.store(merges, nodes[lane], lane, first_row);
    }
  }

 private:
  BRDC_INLINE void clear() {
    constexpr Scalar above_every_eigenvalue = 16;
    for (int i = 0; i < matrices_.order; ++i) {
      matrices_.d[i] = above_every_eigenvalue;
      matrices_.e[i] = 0;
      for (int k = 0; k < Rows; ++k) matrices_.row[k][i] = 0;
    }
  }

  BRDC_INLINE void load(const AllMerges& merges, const View<Scalar*>& block_norms, const Node& leaf, int lane,
                        Index first_row) {
    const LeafRecord<Scalar>& record = merges.leaves(leaf.first_leaf);
    const LeafRows<Scalar> rows(merges.forest, leaf, record.block_starts);
    adopt_block_norms(merges.leaves, block_norms, leaf.first_leaf, rows);
    for (int begin = 0, end = 0; begin < rows.size; begin = end) {
      end = rows.block_end(begin);
      const Scalar unit = unit_of(begin == 0         ? record.first_norm
                                  : end == rows.size ? record.last_norm
                                                     : rows.norm(begin, end));
      for (int i = begin; i < end; ++i) {
        unit_[i].set(lane, unit);
        matrices_.d[i].set(lane, rows.d(i) / unit);
        if (i + 1 < end) matrices_.e[i].set(lane, rows.e(i) / unit);
      }
    }

    // Each cut leaves T = T_left ⊕ T_right + ρ u u^T.
    const int last = rows.size - 1;
    matrices_.d[0].set(lane, matrices_.d[0][lane] - abs(rows.coupling_above(0)) / unit_[0][lane]);
    matrices_.d[last].set(lane, matrices_.d[last][lane] - abs(rows.coupling_above(rows.size)) / unit_[last][lane]);

    // A boundary row that no merge and no caller needs stays zero, so that its columns can retire.
    const Range own = leaf.rows();
    if constexpr (Rows >= 2) {
      const bool is_wanted = merges.wants_boundary_rows;
      if (!rows.starts_block(0) || (is_wanted && own.begin == 0)) matrices_.row[0][0].set(lane, 1);
      if (!rows.starts_block(rows.size) || (is_wanted && own.end == leaf.tree.order))
        matrices_.row[1][last].set(lane, 1);
    }
    for (int k = 2; k < Rows; ++k) {
      const Index number = merges.row_numbers(first_row + k - Rows);
      if (own.contains(number)) matrices_.row[k][number - own.begin].set(lane, 1);
    }
  }

  BRDC_INLINE void rank_eigenvalues() {
    for (int i = 0; i < matrices_.order; ++i) {
      const P value = matrices_.d[i];
      P below = 0;
      for (int j = 0; j < i; ++j) below = select(matrices_.d[j] <= value, below + 1, below);
      for (int j = i + 1; j < matrices_.order; ++j) below = select(matrices_.d[j] < value, below + 1, below);
      rank_[i] = below;
    }
  }

  BRDC_INLINE void store(const AllMerges& merges, const Node& leaf, int lane, Index first_row) const {
    const auto size = static_cast<int>(leaf.rows().size());
    const Spectrum<Scalar> spectrum = subview_of(merges.spectrum, leaf.columns());
    const Spectrum<Scalar> retired = subview_of(merges.retired, leaf.columns());
    const auto stays = [&](int i) BRDC_INLINE_LAMBDA {
      if constexpr (Rows == 0)
        return false;
      else
        return !leaf.is_root() && is_live<Scalar>(matrices_.row[0][i][lane], matrices_.row[1][i][lane]);
    };

    std::uint8_t ascending[capacity] = {};
    int live = 0;
    for (int i = 0; i < size; ++i) {
      ascending[static_cast<int>(rank_[i][lane])] = static_cast<std::uint8_t>(i);
      live += stays(i) ? 1 : 0;
    }
    merges.leaves(leaf.first_leaf).live = live;

    for (int rank = 0, next_live = 0, next_retired = live; rank < size; ++rank) {
      const int i = ascending[rank];
      const bool is_kept = stays(i);
      const int slot = is_kept ? next_live++ : next_retired++;
      if (is_kept) {
        spectrum.values(slot) = matrices_.d[i][lane];
      } else {
        retired.values(slot) = matrices_.d[i][lane] * unit_[i][lane];
      }
      if constexpr (Rows >= 2) {
        spectrum.blo(slot) = matrices_.row[0][i][lane];
        spectrum.bhi(slot) = matrices_.row[1][i][lane];
      }
      for (int k = 2; k < Rows; ++k)
        (is_kept ? spectrum : retired).selected(first_row + k - Rows, slot) = matrices_.row[k][i][lane];
    }
  }

  LeafMatrices<P, capacity, Rows> matrices_;
  P unit_[capacity];
  P rank_[capacity];
};

template <int Registers, class Exec, class Scalar, class Shape>
void solve_packs_of_leaves(const Exec& exec, const Merges<Scalar, Shape>& merges, const View<Scalar*>& block_norms) {
  using P = PackOf<Scalar, Shape, Registers>;
  parallel_for(
      "brdc::solver::leaves", range_policy(exec, divide_up(merges.forest.leaves, P::width)), KOKKOS_LAMBDA(Index pack) {
        const Range leaves = nth_tile(pack, P::width, merges.forest.leaves);
        const Index row_count = merges.spectrum.row_count();
        if (merges.forest.depth == 0 && !merges.wants_rows()) {
          LeafPack<Shape, P, 0>::solve(merges, block_norms, leaves, 0);
        } else if (row_count == 2) {
          LeafPack<Shape, P, 2>::solve(merges, block_norms, leaves, 0);
        } else {
          // The sweeps repeat exactly, whichever rows they carry.
          for (Index row = 2; row < row_count; row += 2) LeafPack<Shape, P, 4>::solve(merges, block_norms, leaves, row);
        }
      });
}

template <class Exec, class Scalar, class Shape>
void solve_leaves(const Exec& exec, const Merges<Scalar, Shape>& merges, const View<Scalar*>& block_norms) {
  if (merges.forest.leaves <= Shape::template pack_lanes<Scalar>) {
    solve_packs_of_leaves<1>(exec, merges, block_norms);
  } else {
    solve_packs_of_leaves<Shape::leaf_registers>(exec, merges, block_norms);
  }
}

}  // namespace brdc::impl
