#pragma once

// Solves the leaves, a pack of them to a thread: scale and tear each, diagonalise, and hand its columns to the tree.

#include <brdc/impl/merge/scatter.hpp>
#include <brdc/impl/solver/blocks.hpp>
#include <brdc/impl/solver/leaf_ql.hpp>

namespace brdc::impl {

/// Rows is 0 if no row is needed, 2 for BLO and BHI, and 4 with a pair of selected rows.
template <class Job, class P, int Rows>
class LeafPack {
  using Scalar = typename Job::Scalar;
  static constexpr int capacity = Job::Shape::largest_leaf;

 public:
  /// With Rows = 4, carries the selected rows `first_row` and `first_row` + 1.
  static BRDC_STAGE void solve(const Job& job, Range leaves, Index first_row) {
    LeafPack pack;
    const auto count = static_cast<int>(leaves.size());
    Node nodes[P::width];
    pack.matrices_.order = 0;
    for (int lane = 0; lane < count; ++lane) {
      nodes[lane] = job.forest.leaf_node(leaves.begin + lane);
      pack.matrices_.order = max(pack.matrices_.order, static_cast<int>(nodes[lane].rows().size()));
    }
    pack.clear();
    for (int lane = 0; lane < count; ++lane) pack.load(job, nodes[lane], lane, first_row);
    const P failed = select(pack.matrices_.diagonalise(), P(1), P(0));
    pack.matrices_.restore_row_norms();
    pack.rank_eigenvalues();
    for (int lane = 0; lane < count; ++lane) {
      if (failed[lane] != 0) job.status().report(FaultCode::at(Fault::no_convergence, leaves.begin + lane));
      pack.store(job, nodes[lane], lane, first_row);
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

  BRDC_INLINE void load(const Job& job, const Node& leaf, int lane, Index first_row) {
    const LeafRecord<Scalar>& record = job.workspace.leaves[leaf.first_leaf];
    const LeafRows<Scalar> rows(job, leaf, record.block_starts);
    adopt_block_norms(job.workspace, leaf.first_leaf, rows);
    for (int begin = 0, end = 0; begin < rows.size; begin = end) {
      end = rows.block_end(begin);
      const Scalar unit = unit_of(begin == 0         ? record.first_norm
                                  : end == rows.size ? record.last_norm
                                                     : rows.norm(begin, end));
      for (int i = begin; i < end; ++i) {
        unit_[i].set(lane, unit);
        matrices_.d[i].set(lane, rows.d[i] / unit);
        if (i + 1 < end) matrices_.e[i].set(lane, rows.e[i] / unit);
      }
    }

    // Each cut leaves T = T_left ⊕ T_right + ρ u u^T.
    const int last = rows.size - 1;
    matrices_.d[0].set(lane, matrices_.d[0][lane] - abs(rows.coupling_above(0)) / unit_[0][lane]);
    matrices_.d[last].set(lane, matrices_.d[last][lane] - abs(rows.coupling_above(rows.size)) / unit_[last][lane]);

    // A boundary row that no merge and no caller needs stays zero, so that its columns can retire.
    const Range own = leaf.rows();
    if constexpr (Rows >= 2) {
      const bool is_wanted = job.problem.wants_boundary_rows;
      if (!rows.starts_block(0) || (is_wanted && own.begin == 0)) matrices_.row[0][0].set(lane, 1);
      if (!rows.starts_block(rows.size) || (is_wanted && own.end == leaf.tree.order))
        matrices_.row[1][last].set(lane, 1);
    }
    for (int k = 2; k < Rows; ++k) {
      const Index number = job.workspace.row_numbers[first_row + k - Rows];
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

  BRDC_INLINE void store(const Job& job, const Node& leaf, int lane, Index first_row) const {
    const Range own = leaf.rows();
    const auto size = static_cast<int>(own.size());
    const Columns<Scalar> state = job.workspace.state.part(leaf.tree.first_row + own.begin, size);
    const RetiredColumns<Scalar> retired = job.workspace.retired.part(leaf.tree.first_row + own.begin, size);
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
    job.workspace.leaves[leaf.first_leaf].live = live;

    for (int rank = 0, next_live = 0, next_retired = live; rank < size; ++rank) {
      const int i = ascending[rank];
      const bool is_kept = stays(i);
      const int slot = is_kept ? next_live++ : next_retired++;
      if (is_kept) {
        state.value()[slot] = matrices_.d[i][lane];
      } else {
        retired.value()[slot] = matrices_.d[i][lane] * unit_[i][lane];
      }
      for (int k = 0; k < Rows; ++k) {
        const Index target = k < 2 ? k : first_row + k - 2;
        (k < 2 || is_kept ? state.row(target) : retired.row(target))[slot] = matrices_.row[k][i][lane];
      }
    }
  }

  LeafMatrices<P, capacity, Rows> matrices_;
  P unit_[capacity];
  P rank_[capacity];
};

template <class Job, int Registers>
struct SolveLeaves {
  using P = PackOf<typename Job::Scalar, typename Job::Shape, Registers>;
  Job job;

  static Index packs(const Job& job) { return divide_up(job.forest.leaves, P::width); }

  KOKKOS_FUNCTION void operator()(Index pack) const {
    const Range leaves{pack * P::width, min<Index>((pack + 1) * P::width, job.forest.leaves)};
    if (job.forest.depth == 0 && !job.wants_rows()) {
      LeafPack<Job, P, 0>::solve(job, leaves, 0);
    } else if (job.workspace.row_count == 2) {
      LeafPack<Job, P, 2>::solve(job, leaves, 0);
    } else {
      // The sweeps repeat exactly, whichever rows they carry.
      for (Index row = 2; row < job.workspace.row_count; row += 2) LeafPack<Job, P, 4>::solve(job, leaves, row);
    }
  }
};

}  // namespace brdc::impl
