#pragma once

// Sums for small roots among large poles whose terms cancel. Rounded anew for each root, those terms would make each
// belong to a matrix of its own, as far off as the large rows allow. So a large term is split as
//   q / (d - x) = q / d + (q / d) x / (d - x).
// The first part is rounded alike for all roots, which is a harmless change of q, and is added in double-double. The
// second is small. A local expansion cannot be split so, and these roots sum the far boxes themselves.

#include <brdc/impl/cauchy/graded.hpp>
#include <brdc/impl/kokkos/lone_thread.hpp>
#include <brdc/impl/multipole/far_box.hpp>

namespace brdc::impl {

/// The slot in Box::at_zero. The first row takes that of the weights, which have served by then.
BRDC_INLINE int slot_at_zero(int charge) { return charge / 2; }

/// From the boxes on level `below`, or from the poles if that is negative.
template <class Team, class Scalar>
BRDC_STAGE void form_sum_at_zero(const Team& team, const BoxTree<Scalar>& tree, BoxId id, int below, int charge) {
  const Range parts = below < 0 ? tree.poles_of(tree.leaves_of(id)) : tree.parts_of(id, below);
  const View<Scalar*> charges = tree.sources.charge(charge);
  PreciseSum<Scalar> total;
  parallel_reduce(
      ThreadVectorRange(team, parts.size()),
      [&](Index k, PreciseSum<Scalar>& sum) {
        const Index part = parts.begin + k;
        sum.join(below < 0 ? PreciseSum<Scalar>{charges(part) / tree.sources.poles(part), 0}
                           : tree[{below, part}].at_zero[slot_at_zero(charge)]);
      },
      Join(total));
  single(PerThread(team), [&] { tree[id].at_zero[slot_at_zero(charge)] = total; });
}

/// The sum of one charge over a far box at x: what is the same for all small x, and the rest.
template <class P>
struct SplitBox {
  PreciseSum<P> at_zero{0, 0};
  P rest;

  /// `whole` is that sum as it comes.
  template <class Scalar>
  BRDC_INLINE SplitBox(const BoxTree<Scalar>& tree, BoxId id, const FarBox<P>& far, int charge, const P& x,
                       const P& whole)
      : rest(whole) {
    const Interval<Scalar> interval = tree.interval_of(id);
    const auto is_large = 16 * abs(x) < P(interval.distance_to({0, 0}));  // so it is about as far from zero as from x
    if (!any(is_large)) return;
    const PreciseSum<Scalar> sum = tree[id].at_zero[slot_at_zero(charge)];
    at_zero = {select(is_large, P(sum.value), P(0)), select(is_large, P(sum.tail), P(0))};
    rest = select(is_large, far.rise_from_zero(interval, tree[id].moments[charge], x), whole);
  }
};

/// As graded_secular_sums over all poles, for a merge with a far field.
template <class P, class Scalar>
BRDC_STAGE SecularSums<P> cancelling_secular_sums(const Sources<Scalar>& sources, Index first, Targets<P> targets) {
  const BoxTree<Scalar> tree(sources);
  const Interval<Scalar> span = tree.span_of({first, first + P::width});
  const P x = targets.anchor + targets.offset;
  auto sums = SecularSums<P>::identity();
  const auto add_box = [&](BoxId id) {
    const FarBox<P> far(tree.interval_of(id), targets, span);
    const Sums3<P> powers = far.three_powers(tree[id].moments[0], targets.offset);
    const SplitBox<P> box(tree, id, far, 0, x, powers.term[0]);
    sums.join(box.at_zero);
    sums.add_exactly(box.rest);
    sums.slope += powers.term[1];
    sums.half_curvature += powers.term[2];
    sums.magnitude += fma(abs(box.at_zero.value), Limits<Scalar>::epsilon, abs(box.rest));
  };
  tree.for_each_source({0, tree.leaves}, {tree.leaves, tree.leaves}, span, add_box,
                       [&](Range poles) { sums = graded_secular_sums<P>(sources, first, targets, poles, sums); });
  sums.fold_tail();
  return sums;
}

/// Σ q_i / (d_i - x) over all poles, for one of the two rows, at the roots first + k.
template <class P, class Scalar>
BRDC_STAGE P cancelling_row_sum(const Sources<Scalar>& sources, int charge, Index first, Targets<P> roots) {
  const P x = roots.anchor + roots.offset;
  const View<Scalar*> row = sources.charge(charge);
  auto sum = PreciseSum<P>::identity();
  const auto add_poles = [&](Range poles) {
    BRDC_NO_UNROLL
    for (Index i = poles.begin; i < poles.end; ++i) {
      const Scalar pole = sources.poles(i);
      const auto is_large = 2 * abs(x) < abs(pole);
      const P inverse = 1 / roots.distance_to(pole), at_zero = select(is_large, P(row(i) / pole), P(0));
      sum.add_exactly(at_zero);
      sum.add_exactly(select(is_large, at_zero * (x * inverse), row(i) * inverse));
    }
  };
  if (sources.has_far_field()) {
    const BoxTree<Scalar> tree(sources);
    const Interval<Scalar> span = tree.span_of({first, first + P::width});
    const auto add_box = [&](BoxId id) {
      const FarBox<P> far(tree.interval_of(id), roots, span);
      const SplitBox<P> box(tree, id, far, charge, x, far.first_power(tree[id].moments[charge]));
      sum.join(box.at_zero);
      sum.add_exactly(box.rest);
    };
    tree.for_each_source({0, tree.leaves}, {tree.leaves, tree.leaves}, span, add_box, add_poles);
  } else {
    add_poles({0, sources.size()});
  }
  return sum.value + sum.tail;
}

}  // namespace brdc::impl
