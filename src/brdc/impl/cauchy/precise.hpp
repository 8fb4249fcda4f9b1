#pragma once

// Sums over all poles at one root, in twice the precision. A lane takes a pole.

#include <brdc/impl/cauchy/far_box.hpp>

namespace brdc::impl {

/// Calls add(poles, weights) for each pack of some poles. Spare lanes are weightless, and lie at `spare`.
template <class P, class Scalar, class Add>
BRDC_INLINE void for_each_pack_of_poles(const Sources<Scalar>& sources, Range poles, Scalar spare, const Add& add) {
  for (; poles.size() > P::width; poles.begin += P::width)
    add(P::load(&sources.poles(poles.begin)), P::load(&sources.weights(poles.begin)));
  add(P::load(sources.poles, poles, spare), P::load(sources.weights, poles, 0));
}

/// A box with its total weight in twice the precision. The rest of its series is small far from it, and needs no more.
template <class P>
struct PreciseBox {
  using Scalar = typename P::Scalar;

  Range poles;
  Interval<Scalar> interval;
  const Scalar* moments;
  PreciseSum<P> weight{0, 0};  ///< spread over the lanes

  BRDC_INLINE PreciseBox(const BoxTree<Scalar>& tree, BoxId id)
      : poles(tree.poles_of(tree.leaves_of(id))), interval(tree.interval_of(id)), moments(tree[id].moments[0]) {
    for_each_pack_of_poles<P>(tree.sources, poles, interval.lower,
                              [&](const P& /*pole*/, const P& some) BRDC_INLINE_LAMBDA { weight.add_exactly(some); });
  }

  /// Whether its sum at x errs by less than eps times `tolerance`. Its moments place a pole to about eps of its width.
  BRDC_INLINE bool serves(Scalar x, Scalar tolerance) const {
    const Scalar distance = interval.distance_to({x, x});
    return interval.is_far_from({x, x}) && 2 * moments[0] * interval.width() < tolerance * distance * distance;
  }
};

/// A step of Newton's method from a root, in twice the precision. fma must be fused, and the merge must not be graded.
template <class P>
class PreciseStep {
  using Scalar = typename P::Scalar;

 public:
  PreciseStep() = default;

  /// `noise` is that of the secular function at the root.
  BRDC_INLINE PreciseStep(const Sources<Scalar>& sources, Index root, Scalar noise)
      : origin_(sources.origin(root)),
        tau_(sources.tau(root)),
        start_(8 * (noise + sources.weights(tau_ > 0 ? root : root + 1) / abs(tau_))),
        sums_{start_, 0, 0} {}

  BRDC_STAGE void add(const Sources<Scalar>& sources, Range poles) {
    Sums sums = sums_;
    for_each_pack_of_poles<P>(sources, poles, origin_, [&](const P& pole, const P& weight) BRDC_INLINE_LAMBDA {
      sums = with_terms(sums, pole, weight);
    });
    sums_ = sums;
  }

  /// Takes the series of the box if that serves, and else its poles.
  BRDC_STAGE void add(const Sources<Scalar>& sources, const PreciseBox<P>& box, Scalar tolerance) {
    const Scalar x = origin_ + tau_, lower = box.interval.lower;
    if (!box.serves(x, tolerance)) return add(sources, box.poles);
    const FarBox<P> far(box.interval, Targets<P>{origin_, tau_}, {x, x});
    const Sums at_lower = with_terms(with_terms(sums_, lower, box.weight.value), lower, box.weight.tail);
    constexpr Scalar lane_share = Scalar(1) / P::width;  // each lane has the whole series
    sums_ = {at_lower.value, fma(far.excess_over_lower_end(box.moments), lane_share, at_lower.rest),
             fma(far.three_powers(box.moments, 1).term[1], lane_share, sums_.slope)};
  }

  /// Once all poles are added.
  BRDC_INLINE Scalar next_tau() const {
    PreciseSum<Scalar> f{1, sum_of_lanes(sums_.rest)};
    for (int lane = 0; lane < P::width; ++lane) {
      f.add_exactly(sums_.value[lane]);
      f.add_exactly(-start_);
    }
    return tau_ - (f.value + f.tail) / sum_of_lanes(sums_.slope);
  }

 private:
  /// A value that starts above all its terms shows exactly how much it took of each. The rest is gathered apart.
  struct Sums {
    P value, rest, slope;
  };

  BRDC_INLINE Sums with_terms(const Sums& sums, const P& pole, const P& weight) const {
    const Scalar head = origin_ + tau_, tail = error_of_sum(origin_, tau_);
    const P distance = pole - head, distance_tail = error_of_sum(pole, P(-head)) - tail;
    const P inverse = quotient(P(1), distance - tail), next = fma(weight, inverse, sums.value);
    const P fall = sums.value - next;
    return {next, fma(fma(fall, distance_tail, fma(fall, distance, weight)), inverse, sums.rest),
            fma(weight * inverse, inverse, sums.slope)};
  }

  Scalar origin_, tau_, start_;
  Sums sums_;
};

/// The squared norm of the secular vector at origin + tau, without the noise of a series.
template <class P, class Scalar>
BRDC_STAGE Scalar squared_norm(const Sources<Scalar>& sources, Scalar origin, Scalar tau) {
  PreciseSum<P> sums{0, 0};
  for_each_pack_of_poles<P>(sources, {0, sources.size()}, origin,
                            [&](const P& pole, const P& weight) BRDC_INLINE_LAMBDA {
                              const P distance = (pole - origin) - tau;
                              sums.add_exactly(weight / (distance * distance));
                            });
  return sum_of_lanes(sums.value + sums.tail);
}

}  // namespace brdc::impl
