#pragma once

// Large poles that cancel the 1 of the secular function. A local series would round their terms anew for each box, and
// its small roots would belong to a matrix of their own. So those roots sum the boxes themselves, and split a large box
// as graded_secular_sums splits a large pole: into its sum at zero, which is the same for all, and the small rest.

#include <brdc/impl/cauchy/far_box.hpp>
#include <brdc/impl/cauchy/graded.hpp>
#include <brdc/impl/kokkos/lone_thread.hpp>

namespace brdc::impl {

/// From the boxes on level `below`, or from the poles if that is negative.
template <class Team, class Scalar>
BRDC_STAGE void form_sum_at_zero(const Team& team, const BoxTree<Scalar>& tree, BoxId id, int below) {
  const Range parts = below < 0 ? tree.poles_of(tree.leaves_of(id)) : tree.parts_of(id, below);
  PreciseSum<Scalar> total;
  parallel_reduce(
      ThreadVectorRange(team, parts.size()),
      [&](Index k, PreciseSum<Scalar>& sum) {
        const Index part = parts.begin + k;
        sum.join(below < 0 ? PreciseSum<Scalar>{tree.sources.weights(part) / tree.sources.poles(part), 0}
                           : tree[{below, part}].at_zero);
      },
      Join(total));
  single(PerThread(team), [&] { tree[id].at_zero = total; });
}

/// Σ w_i / d_i over some poles of one sign.
template <class P, class Scalar>
BRDC_INLINE Scalar sum_at_zero(const Sources<Scalar>& sources, Range poles) {
  Scalar sum = 0;
  const auto add_poles = [&](Range rest) {
    P terms = 0;
    for (; rest.size() > 0; rest.begin += P::width)
      terms += P::load(sources.weights, rest, 0) / P::load(sources.poles, rest, 1);
    sum += sum_of_lanes(terms);
  };
  const BoxTree<Scalar> tree(sources);
  if (const Range leaves = tree.leaves_within(poles); sources.has_far_field() && leaves.size() > 0) {
    constexpr Interval<Scalar> far_from_all{Limits<Scalar>::largest, Limits<Scalar>::largest};
    tree.for_each_source(
        leaves, {leaves.end, leaves.end}, far_from_all, [&](BoxId id) { sum += tree[id].at_zero.value; }, add_poles);
    add_poles({poles.begin, tree.first_pole(leaves.begin)});
    poles.begin = tree.first_pole(leaves.end);
  }
  add_poles(poles);
  return sum;
}

/// Whether some roots that were found without regard to cancellation must be found again. No pole or root counts as
/// smaller than the least row.
template <class P, class Scalar>
BRDC_STAGE bool cancellation_harms_rows(const Sources<Scalar>& sources, Range roots, Scalar least_row) {
  // An error of eps in f moves a root by eps tau² / w at most. Loewner's step lays that on the weights of the poles
  // around it, which couple their rows to the large ones. Beside the scales of both, that is eps sqrt(leverage).
  Scalar leverage = 0, least_outer = Limits<Scalar>::largest, least_inner = least_outer;
  for (Index j = roots.begin; j < roots.end; ++j) {
    const Scalar tau = sources.tau(j), scale = max(abs(sources.origin(j) + tau), least_row);
    leverage += (tau / sources.weights(tau > 0 ? j : j + 1)) * (tau / scale);
    // A root between a small pole and a large one may be of either size.
    const Scalar left = abs(sources.poles(j)), right = abs(sources.poles(min(j + 1, sources.size() - 1)));
    least_outer = min(least_outer, max(max(left, right), least_row));
    least_inner = min(least_inner, max(min(left, right), least_row));
  }
  const auto cancel_beyond = [&](Scalar size) {
    const auto first_above = [&](Scalar x) {
      return first_where({0, sources.size()}, [&](Index i) { return sources.poles(i) > x; });
    };
    Scalar sum = 1, moduli = 0;
    BRDC_NO_UNROLL
    for (int side = 0; side < 2; ++side) {
      const Scalar part = sum_at_zero<P>(
          sources, side == 0 ? Range{0, first_above(-2 * size)} : Range{first_above(2 * size), sources.size()});
      sum += part;
      moduli += abs(part);
    }
    return 256 * abs(sum) < moduli && moduli * moduli * leverage > 4;
  };
  return cancel_beyond(least_outer) || (16 * least_inner < least_outer && cancel_beyond(least_inner));
}

/// As graded_secular_sums over all poles, for a merge with a far field.
template <class P, class Scalar>
BRDC_STAGE SecularSums<P> cancelling_secular_sums(const Sources<Scalar>& sources, Index first, Targets<P> targets) {
  const BoxTree<Scalar> tree(sources);
  const Interval<Scalar> span = tree.span_of({first, first + P::width});
  const P x = targets.anchor + targets.offset;
  auto sums = SecularSums<P>::identity();
  const auto add_box = [&](BoxId id) {
    const Box<Scalar>& box = tree[id];
    const Interval<Scalar> interval = tree.interval_of(id);
    const FarBox<P> far(interval, targets, span);
    const Sums3<P> powers = far.three_powers(box.moments[0], targets.offset);
    P rest = powers.term[0];
    const auto is_large = 16 * abs(x) < P(interval.distance_to({0, 0}));  // so it is about as far from zero as from x
    if (any(is_large)) {
      rest = select(is_large, far.rise_from_zero(interval, box.moments[0], x), rest);
      const P at_zero = select(is_large, P(box.at_zero.value), P(0));
      sums.join({at_zero, select(is_large, P(box.at_zero.tail), P(0))});
      sums.magnitude += abs(at_zero) * Limits<Scalar>::epsilon;
    }
    sums.add_exactly(rest);
    sums.slope += powers.term[1];
    sums.half_curvature += powers.term[2];
    sums.magnitude += abs(rest);
  };
  tree.for_each_source({0, tree.leaves}, {tree.leaves, tree.leaves}, span, add_box,
                       [&](Range poles) { sums = graded_secular_sums<P>(sources, first, targets, poles, sums); });
  sums.fold_tail();
  return sums;
}

}  // namespace brdc::impl
