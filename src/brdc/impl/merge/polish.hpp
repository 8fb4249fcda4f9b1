#pragma once

// One root to its last bit, however flat the secular function is there: a step of Newton's method in twice the
// precision, on all poles term by term.

#include <brdc/impl/cauchy/sources.hpp>
#include <brdc/impl/simd/pack_math.hpp>

namespace brdc::impl {

/// The new tau of a root. fma must be fused, and the merge must not be graded.
template <class P, class Scalar>
BRDC_STAGE Scalar polished_tau(const Sources<Scalar>& sources, Index root) {
  const Scalar origin = sources.origin(root), tau = sources.tau(root);
  SecularSums<P> sums{0, 0, 0, 0};
  for (Range poles{0, sources.size()}; poles.size() > 0; poles.begin += P::width) {
    const P pole = P::load(sources.poles, poles, origin), weight = P::load(sources.weights, poles, 0);
    const P from_origin = pole - origin, distance = from_origin - tau;
    // No other pole is nearer the origin than the root, so the second error takes fewer steps.
    const P distance_tail = error_of_sum(pole, P(-origin)) + ((from_origin - distance) - tau);
    const P inverse = 1 / distance, term = weight * inverse;
    sums.add_exactly(term);
    sums.tail = fma(fma(-term, distance_tail, fma(-term, distance, weight)), inverse, sums.tail);
    sums.slope = fma(term, inverse, sums.slope);
  }
  SecularSums<Scalar> f{1, sum_of_lanes(sums.slope), 0, 0, sum_of_lanes(sums.tail)};
  for (int lane = 0; lane < P::width; ++lane) f.add_exactly(sums.value[lane]);
  return tau - (f.value + f.tail) / f.slope;
}

/// The error of tau after that, from the one before. Both are shares of it, in units of eps.
template <class Scalar>
BRDC_INLINE Scalar error_after_polish(Scalar error, Index poles) {
  return 1 + error * Limits<Scalar>::epsilon * (error + static_cast<Scalar>(poles));
}

}  // namespace brdc::impl
