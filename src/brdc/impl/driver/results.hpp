#pragma once

// The last kernels of a solve: the statistics, and the only writes to the caller's Views.

#include <brdc/impl/driver/sort.hpp>

namespace brdc::impl {

struct Tally {
  Index merges, columns, roots, evaluations, largest_rank;

  static BRDC_INLINE Tally identity() { return {}; }
  BRDC_INLINE void join(const Tally& other) {
    *this = {merges + other.merges, columns + other.columns, roots + other.roots, evaluations + other.evaluations,
             max(largest_rank, other.largest_rank)};
  }
};

template <class Exec, class Scalar, class Shape>
void tally_merges(const Exec& exec, const Forest<Shape>& forest, const View<LeafRecord<Scalar>*>& records,
                  Counters* counters) {
  constexpr Index leaves_per_team = 1024;
  parallel_for(
      "brdc::results::tally", team_policy(exec, divide_up(forest.leaves, leaves_per_team)),
      KOKKOS_LAMBDA(const TeamOf<Exec>& team) {
        const Range leaves = nth_tile(team.league_rank(), leaves_per_team, forest.leaves);
        Tally tally{};
        parallel_reduce(
            TeamThreadRange(team, leaves.begin, leaves.end),
            [&](Index leaf, Tally& sum) {
              const Node node = forest.leaf_node(leaf);
              sum.columns += node.rows().size() * node.tree.depth;  // a retired column deflates on each level above
              const MergeRecord<Scalar>& merge = records(leaf).merge;
              if (leaf != node.tree.first_leaf) sum.join(Tally{1, 0, merge.rank, merge.evaluations, merge.rank});
            },
            Join(tally));
        single(PerTeam(team), [&] {
          Kokkos::atomic_fetch_add(&counters->merges, tally.merges);
          Kokkos::atomic_fetch_add(&counters->columns, tally.columns);
          Kokkos::atomic_fetch_add(&counters->roots, tally.roots);
          Kokkos::atomic_fetch_add(&counters->evaluations, tally.evaluations);
          atomic_raise(counters->largest_rank, tally.largest_rank);
        });
      });
}

/// Only the columns that reached the root have boundary rows: the others retired because theirs were negligible.
template <class Scalar>
BRDC_INLINE RunPair columns_at_root(const View<LeafRecord<Scalar>*>& records, const Node& root) {
  if (root.level == 0) return {{0, root.tree.order}, {}};
  const Index cut = root.left().rows().end;
  return {{0, live_columns(records, root.left())}, {cut, cut + live_columns(records, root.right())}};
}

template <class Scalar, class Shape>
BRDC_INLINE void write_leaf(const Sorts<Scalar, Shape>& sorts, const TreeState<Scalar>& state,
                            const Problem<Scalar>& problem, Index leaf) {
  const Spectrum<Scalar>& spectrum = state.spectrum;
  const Node node = sorts.forest.leaf_node(leaf);
  const Node root{node.tree, node.tree.first_leaf, node.tree.depth};
  const Range range = node.rows();
  const SortedRun<Scalar> sorted = sorts.run(root, root.level);
  const auto w = sorts.forest.part_of(problem.w, node.tree);
  for (Index j = range.begin; j < range.end; ++j) w(j) = sorted.values(j);
  for (Index k = 0; k < problem.extents.selected_rows; ++k) {
    const Scalar scale = state.carried(k).scale;
    for (Index j = range.begin; j < range.end; ++j)
      problem.rows(k, j) = state.retired.selected(k, sorted.slots(j)) / scale;
  }
  if (!problem.wants_boundary_rows) return;

  const RunPair at_root = columns_at_root(state.leaves, root);
  const auto first = sorts.forest.part_of(problem.first, node.tree);
  const auto last = sorts.forest.part_of(problem.last, node.tree);
  for (Index j = range.begin; j < range.end; ++j) {
    const Index slot = sorted.slots(j), column = node.tree.first_row + slot;
    const bool has_rows = at_root.left.contains(slot) || at_root.right.contains(slot);
    first(j) = has_rows ? abs(spectrum.blo(column)) : 0;
    last(j) = !has_rows ? 0 : spectrum.blo(column) < 0 ? -spectrum.bhi(column) : spectrum.bhi(column);
  }
}

template <class Exec, class Scalar, class Shape>
void write_results(const Exec& exec, const Sorts<Scalar, Shape>& sorts, const TreeState<Scalar>& state,
                   const Problem<Scalar>& problem) {
  const auto own_sorts = capture<Exec>(sorts);
  const auto own_state = capture<Exec>(state);
  const auto own_problem = capture<Exec>(problem);
  parallel_for(
      "brdc::results::write", range_policy(exec, sorts.forest.leaves),
      KOKKOS_LAMBDA(Index leaf) { write_leaf<Scalar, Shape>(own_sorts, own_state, own_problem, leaf); });
}

}  // namespace brdc::impl
