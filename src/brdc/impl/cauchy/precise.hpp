#pragma once

// Sums over all poles at one root, term by term and to their last bit. A lane takes a pole.

#include <brdc/impl/cauchy/sources.hpp>
#include <brdc/impl/simd/pack_math.hpp>

namespace brdc::impl {

/// Calls add(poles, weights) for each pack of some poles. Spare lanes are weightless, and lie at `spare`.
template <class P, class Scalar, class Add>
BRDC_INLINE void for_each_pack_of_poles(const Sources<Scalar>& sources, Range poles, Scalar spare, const Add& add) {
  for (; poles.size() > P::width; poles.begin += P::width)
    add(P::load(&sources.poles(poles.begin)), P::load(&sources.weights(poles.begin)));
  add(P::load(sources.poles, poles, spare), P::load(sources.weights, poles, 0));
}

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
    const Scalar head = origin_ + tau_, tail = error_of_sum(origin_, tau_);
    Sums sums = sums_;
    for_each_pack_of_poles<P>(sources, poles, origin_, [&](const P& pole, const P& weight) BRDC_INLINE_LAMBDA {
      const P distance = pole - head, distance_tail = error_of_sum(pole, P(-head)) - tail;
      const P inverse = quotient(P(1), distance - tail), next = fma(weight, inverse, sums.value);
      const P fall = sums.value - next;
      sums = {next, fma(fma(fall, distance_tail, fma(fall, distance, weight)), inverse, sums.rest),
              fma(weight * inverse, inverse, sums.slope)};
    });
    sums_ = sums;
  }

  /// Once all poles are added.
  BRDC_INLINE Scalar next_tau() const {
    SecularSums<Scalar> f{1, sum_of_lanes(sums_.slope), 0, 0, sum_of_lanes(sums_.rest)};
    for (int lane = 0; lane < P::width; ++lane) {
      f.add_exactly(sums_.value[lane]);
      f.add_exactly(-start_);
    }
    return tau_ - (f.value + f.tail) / f.slope;
  }

 private:
  /// A value that starts above all its terms shows exactly how much it took of each. The rest is gathered apart.
  struct Sums {
    P value, rest, slope;
  };

  Scalar origin_, tau_, start_;
  Sums sums_;
};

/// The squared norm of the secular vector at origin + tau, without the noise of a series.
template <class P, class Scalar>
BRDC_STAGE Scalar squared_norm(const Sources<Scalar>& sources, Scalar origin, Scalar tau) {
  SecularSums<P> sums{0, 0, 0, 0};
  for_each_pack_of_poles<P>(sources, {0, sources.size()}, origin,
                            [&](const P& pole, const P& weight) BRDC_INLINE_LAMBDA {
                              const P distance = (pole - origin) - tau;
                              sums.add_exactly(weight / (distance * distance));
                            });
  return sum_of_lanes(sums.value + sums.tail);
}

}  // namespace brdc::impl
