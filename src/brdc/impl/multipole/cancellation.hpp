#pragma once

// The sums for small roots among large poles whose terms cancel, split as careful_sum.hpp explains. A local expansion
// cannot be split so. These roots therefore sum the far boxes themselves, and each box keeps its sum at zero.

#include <brdc/impl/cauchy/careful_sum.hpp>
#include <brdc/impl/kokkos/lone_thread.hpp>
#include <brdc/impl/multipole/far_box.hpp>

namespace brdc::impl {

/// The first row takes the slot of the weights, which have served by then.
template <class Scalar>
BRDC_INLINE DoubleDouble<Scalar>& sum_at_zero(Box<Scalar>& box, int charge) {
  return box.at_zero[charge / 2];
}

/// From the boxes on level `below`, or from the poles if that is negative.
template <class Team, class Scalar>
BRDC_STAGE void form_sum_at_zero(const Team& team, const BoxTree<Scalar>& tree, BoxId id, int below, int charge) {
  const Range parts = below < 0 ? tree.poles_of(tree.leaf_boxes_of(id)) : tree.parts_of(id, below);
  const View<Scalar*> charges = tree.sources.charge(charge);
  DoubleDouble<Scalar> total;
  parallel_reduce(
      ThreadVectorRange(team, parts.size()),
      [&](Index k, DoubleDouble<Scalar>& sum) {
        const Index part = parts.begin + k;
        sum.join(below < 0 ? DoubleDouble<Scalar>{charges(part) / tree.sources.poles(part)}
                           : sum_at_zero(tree[{below, part}], charge));
      },
      Join(total));
  single(PerThread(team), [&] { sum_at_zero(tree[id], charge) = total; });
}

/// The sum of one charge over a far box at x: what is the same for all small x, and the rest.
template <class P>
struct SplitBox {
  DoubleDouble<P> at_zero;
  P rest;

  /// `whole` is that sum as it comes.
  template <class Scalar>
  BRDC_INLINE SplitBox(const BoxTree<Scalar>& tree, BoxId id, const FarBox<P>& far, int charge, const P& x,
                       const P& whole)
      : rest(whole) {
    constexpr int large_box_ratio = 16;  // such a box is about as far from zero as from x
    const Interval<Scalar> interval = tree.interval_of(id);
    const auto is_large = large_box_ratio * abs(x) < P(interval.distance_to({0, 0}));
    if (!any(is_large)) return;
    const DoubleDouble<Scalar> sum = sum_at_zero(tree[id], charge);
    at_zero = {select(is_large, P(sum.head), P(0)), select(is_large, P(sum.tail), P(0))};
    rest = select(is_large, far.change_from_zero(interval, tree[id].moments[charge], x), whole);
  }

  BRDC_INLINE void add_to(DoubleDouble<P>& sum) const {
    sum.join(at_zero);
    sum.add_exactly(rest);
  }
};

/// Covers all poles with boxes that are far from the roots, and with runs of poles.
template <class Scalar, class Boxes, class Poles>
BRDC_INLINE void for_all_sources(const BoxTree<Scalar>& tree, Range roots, const Boxes& take_box,
                                 const Poles& take_poles) {
  if (!tree.sources.has_far_field()) return take_poles(Range{0, tree.sources.size()});
  tree.for_each_source({0, tree.leaf_boxes}, {tree.leaf_boxes, tree.leaf_boxes}, tree.span_of(roots), take_box,
                       take_poles);
}

/// As Field::secular_sums.
template <class P, class Scalar>
BRDC_STAGE SecularSums<P> cancelling_secular_sums(const Sources<Scalar>& sources, Index first, Targets<P> targets) {
  const BoxTree<Scalar> tree(sources);
  SecularSums<P> sums;
  const auto add_box = [&](BoxId id) {
    const FarBox<P> far(tree.interval_of(id), targets);
    const Taylor<P> powers = far.three_powers(tree[id].moments[0], targets.offset);
    const SplitBox<P> box(tree, id, far, 0, targets.anchor + targets.offset, powers.value);
    box.add_to(sums.value);
    sums.slope += powers.slope;
    sums.half_curvature += powers.half_curvature;
    sums.magnitude += fma(abs(box.at_zero.head), Limits<Scalar>::epsilon, abs(box.rest));
  };
  for_all_sources(tree, {first, first + P::width}, add_box,
                  [&](Range poles) { sums = CarefulSum::add_split_terms(sums, sources, first, targets, poles); });
  sums.value = sums.value.normalised();
  return sums;
}

/// Σ q_i / (d_i - x) over all poles, for one of the two rows, at the roots first + k.
template <class P, class Scalar>
BRDC_STAGE P cancelling_row_sum(const Sources<Scalar>& sources, int charge, Index first, Targets<P> roots) {
  const BoxTree<Scalar> tree(sources);
  DoubleDouble<P> sum;
  const auto add_box = [&](BoxId id) {
    const FarBox<P> far(tree.interval_of(id), roots);
    const P whole = far.first_power(tree[id].moments[charge]);
    SplitBox<P>(tree, id, far, charge, roots.anchor + roots.offset, whole).add_to(sum);
  };
  for_all_sources(tree, {first, first + P::width}, add_box, [&](Range poles) {
    CarefulSum::add_split_terms(sum, sources, sources.charge(charge), roots, poles);
  });
  return sum.rounded();
}

}  // namespace brdc::impl
