#pragma once

// Sorts the retired eigenvalues of each matrix, by a merge sort that climbs a tree like that of the merges. When rows
// are wanted, each value takes its slot along, and equal values keep their order.

#include <brdc/impl/driver/subtrees.hpp>
#include <brdc/impl/merge/interleave.hpp>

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

/// The place of a value is the number of those below it, which is found without a branch.
template <class Scalar, class Shape>
BRDC_STAGE void sort_leaf(const Sorts<Scalar, Shape>& sorts, Index leaf, Fault& fault) {
  using P = PackOf<Scalar, Shape, Shape::teams_of_one ? 2 : 1>;  // whose sums overlap
  const Node node = sorts.forest.leaf_node(leaf);
  const SortedRun<Scalar> run = sorts.run(node, 0);
  const Index first_slot = node.rows().begin, size = extent(run.values);
  const bool has_slots = extent(run.slots) > 0;
  Scalar values[Shape::largest_leaf], below[Shape::largest_leaf];
  Index not_finite = 0;
  for (Index i = 0; i < size; i += P::width) {
    const P some = P::load(run.values, {i, size}, Limits<Scalar>::largest);
    some.store(values + i);
    not_finite += count(!(abs(some) <= Limits<Scalar>::largest));
  }
  for (Index i = 0; has_slots && i < size; ++i) run.slots(i) = first_slot + i;
  if (not_finite > 0) return fault.report(Fault::at(Fault::overflow, node.columns().begin));

  for (Index i = 0; i < size; i += P::width) {
    const P some = P::load(values + i);
    P sum = 0;
    for (Index j = 0; j < size; ++j) sum += select(values[j] < some, P(1), P(0));
    sum.store(below + i);
  }
  std::uint8_t ties[Shape::largest_leaf] = {};
  for (Index i = 0; i < size; ++i) {
    const auto rank = static_cast<int>(below[i]);
    const int place = rank + ties[rank]++;
    run.values(place) = values[i];
    if (has_slots) run.slots(place) = first_slot + i;
  }
}

template <class Exec, class Scalar, class Shape>
void sort_leaves(const Exec& exec, const Sorts<Scalar, Shape>& sorts, Counters* counters) {
  const auto own_sorts = capture<Exec>(sorts);
  parallel_for(
      "brdc::sort::leaves", range_policy(exec, sorts.forest.leaves),
      KOKKOS_LAMBDA(Index leaf) { sort_leaf<Scalar, Shape>(own_sorts, leaf, counters->fault); });
}

template <class Shape>
struct MergeRuns : ColumnStage<Shape> {
  static constexpr const char* label = "brdc::sort::merge_runs";

  template <class Team, class Scalar>
  BRDC_STAGE void operator()(const Team& team, const Sort<Scalar>& sort, Range tiles) const {
    using P = PackOf<Scalar, Shape, 2>;
    const SortedRun<Scalar>&from = sort.from, &to = sort.to;
    const Index size = extent(from.values);
    parallel_for(TeamThreadRange(team, tiles.begin, tiles.end), [&](Index tile) {
      Range positions = this->run_of(tile, size);
      RunPair runs = parts_at(from.values, {0, sort.cut}, {sort.cut, size}, positions);
      for (; extent(from.slots) == 0 && positions.size() > 0; positions.begin += P::width)
        InterleavedPack<P>(from.values, runs).values().store(to.values, positions);
      if (positions.size() <= 0) return;
      interleave(from.values, runs, positions, [&](Index source, Index position) {
        to.values(position) = from.values(source);
        to.slots(position) = from.slots(source);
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
