#pragma once

// Sorts the retired eigenvalues of each matrix, by a stable merge sort that climbs the same tree. When rows are wanted,
// each value takes its slot along.

#include <brdc/impl/merge/interleave.hpp>
#include <brdc/impl/solver/subtrees.hpp>

namespace brdc::impl {

template <class Scalar>
struct SortedRun {
  View<Scalar*> values;
  View<Index*> slots;  ///< empty unless rows are wanted
};

/// The sorted runs of two children, one after the other, and the place for that of their parent.
template <class Scalar>
struct Sort {
  SortedRun<Scalar> from, to;
  Index cut;

  BRDC_INLINE MergeSizes sizes() const { return {extent(from.values)}; }
};

template <class Scalar, class Shape>
struct Sorts : SortState<Scalar> {
  Forest<Shape> forest;
  bool has_slots;

  /// The rows of a node, as they are once `level` is sorted.
  BRDC_INLINE SortedRun<Scalar> run(const Node& node, int level) const {
    const bool is_even = level % 2 == 0;
    return {subview_of(is_even ? this->values[0] : this->values[1], node.columns()),
            subview_of(is_even ? this->slots[0] : this->slots[1], has_slots ? node.columns() : Range{})};
  }

  BRDC_INLINE Sort<Scalar> at(const Node& node) const {
    return {run(node, node.level - 1), run(node, node.level), node.left().rows().size()};
  }
};

/// Returns whether all values are finite.
template <class Scalar>
BRDC_STAGE bool insertion_sort(const SortedRun<Scalar>& run, Index first_slot) {
  const bool has_slots = extent(run.slots) > 0;
  bool are_finite = true;
  for (Index i = 0; i < extent(run.values); ++i) {
    const Scalar value = run.values(i);
    are_finite &= is_finite(value);
    Index place = i;
    for (; place > 0 && value < run.values(place - 1); --place) {
      run.values(place) = run.values(place - 1);
      if (has_slots) run.slots(place) = run.slots(place - 1);
    }
    run.values(place) = value;
    if (has_slots) run.slots(place) = first_slot + i;
  }
  return are_finite;
}

template <class Exec, class Scalar, class Shape>
void sort_leaves(const Exec& exec, const Sorts<Scalar, Shape>& sorts, Counters* counters) {
  parallel_for(
      "brdc::sort::leaves", range_policy(exec, sorts.forest.leaves), KOKKOS_LAMBDA(Index leaf) {
        const Node node = sorts.forest.leaf_node(leaf);
        if (insertion_sort(sorts.run(node, 0), node.rows().begin)) return;
        counters->fault.report(Fault::at(Fault::overflow, node.columns().begin));
      });
}

template <class Shape>
struct MergeRuns : ColumnStage<Shape> {
  static constexpr const char* label = "brdc::sort::merge_runs";

  template <class Team, class Scalar>
  BRDC_STAGE void operator()(const Team& team, const Sort<Scalar>& sort, Range tiles) const {
    const SortedRun<Scalar>&from = sort.from, &to = sort.to;
    const Index size = extent(from.values);
    parallel_for(TeamThreadRange(team, tiles.begin, tiles.end), [&](Index tile) {
      const Range positions = this->run_of(tile, size);
      const RunPair runs = parts_at(from.values, {0, sort.cut}, {sort.cut, size}, positions);
      if (extent(from.slots) == 0) return interleave_values(from.values, runs, subview_of(to.values, positions));
      Index position = positions.begin;
      interleave(from.values, runs, [&](Index source) {
        to.values(position) = from.values(source);
        to.slots(position++) = from.slots(source);
      });
    });
  }
};

template <class Team, class Scalar, class Shape>
BRDC_INLINE void run_in_team(const Team& team, const Sorts<Scalar, Shape>& sorts, const Node& node) {
  const Sort<Scalar> sort = sorts.at(node);
  TeamPerMerge<Team, Sort<Scalar>>{team, sort}.run(MergeRuns<Shape>{});
}

}  // namespace brdc::impl
