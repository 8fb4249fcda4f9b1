#pragma once

// Sums over all poles at one root, term by term and to their last bit. A lane takes a pole.

#include <brdc/impl/cauchy/sources.hpp>
#include <brdc/impl/simd/pack_math.hpp>

namespace brdc::impl {

/// Calls add(poles, weights) for each pack of poles. Spare lanes are weightless, and lie at `spare`.
template <class P, class Scalar, class Add>
BRDC_INLINE void for_each_pack_of_poles(const Sources<Scalar>& sources, Scalar spare, const Add& add) {
  Range rest{0, sources.size()};
  for (; rest.size() > P::width; rest.begin += P::width)
    add(P::load(&sources.poles(rest.begin)), P::load(&sources.weights(rest.begin)));
  add(P::load(sources.poles, rest, spare), P::load(sources.weights, rest, 0));
}

/// The tau of a root after a step of Newton's method in twice the precision. `noise` is that of the secular function
/// there. fma must be fused, and the merge must not be graded.
template <class P, class Scalar>
BRDC_STAGE Scalar polished_tau(const Sources<Scalar>& sources, Index root, Scalar noise) {
  const Scalar origin = sources.origin(root), tau = sources.tau(root);
  const Scalar head = origin + tau, tail = error_of_sum(origin, tau);
  // A sum that starts above all its terms shows exactly how much it took of each. The rest is gathered apart.
  const Scalar start = 8 * (noise + sources.weights(tau > 0 ? root : root + 1) / abs(tau));
  P sum = start, rest = 0, slope = 0;
  for_each_pack_of_poles<P>(sources, origin, [&](const P& pole, const P& weight) BRDC_INLINE_LAMBDA {
    const P distance = pole - head, distance_tail = error_of_sum(pole, P(-head)) - tail;
    const P inverse = quotient(P(1), distance - tail), next = fma(weight, inverse, sum), taken = next - sum;
    rest = fma(fma(-taken, distance_tail, fma(-taken, distance, weight)), inverse, rest);
    slope = fma(weight * inverse, inverse, slope);
    sum = next;
  });
  SecularSums<Scalar> f{1, sum_of_lanes(slope), 0, 0, sum_of_lanes(rest)};
  for (int lane = 0; lane < P::width; ++lane) {
    f.add_exactly(sum[lane]);
    f.add_exactly(-start);
  }
  return tau - (f.value + f.tail) / f.slope;
}

/// The squared norm of the secular vector at origin + tau, without the noise of a series.
template <class P, class Scalar>
BRDC_STAGE Scalar squared_norm(const Sources<Scalar>& sources, Scalar origin, Scalar tau) {
  SecularSums<P> sums{0, 0, 0, 0};
  for_each_pack_of_poles<P>(sources, origin, [&](const P& pole, const P& weight) BRDC_INLINE_LAMBDA {
    const P distance = (pole - origin) - tau;
    sums.add_exactly(weight / (distance * distance));
  });
  return sum_of_lanes(sums.value + sums.tail);
}

}  // namespace brdc::impl
