#pragma once

// Sums over the poles of a graded merge: a division for each pole, and the length inside each term.

#include <brdc/impl/cauchy/direct.hpp>

namespace brdc::impl {

/// If `moduli` is given, it grows by those of the terms, and lane k holds root walk.first + k and leaves out the two
/// poles that bracket it.
template <Pass Which, class P, class Scalar>
BRDC_STAGE Sums3<P> graded_sums(const Sources<Scalar>& sources, Targets<P> targets, P length, Walk walk,
                                P* moduli = nullptr) {
  constexpr Index block = 64;
  RunningSums<P> total;
  for (Index begin = 0; begin < walk.count; begin += block) {
    RunningSums<P> running;
    P* const sums = running.sums.term;
    BRDC_NO_UNROLL
    for (Index k = begin; k < min(begin + block, walk.count); ++k) {
      const Index i = walk[k];
      P inverse = 1 / targets.distance_to(sources.poles(i));
      if (moduli) inverse = select(P::lanes_outside(k - 1, k + 1), inverse, P(0));
      const P term = sources.weights(i) * inverse, nearness = length * inverse;
      if (moduli) *moduli += abs(term);
      if constexpr (Which == Pass::roots) {
        running.add_to_first(term);
        sums[1] = fma(term, nearness, sums[1]);
        sums[2] = fma(term * nearness, nearness, sums[2]);
      } else {
        running.add_to_first(term * nearness);
        sums[1] = fma(sources.first_row(i), inverse, sums[1]);
        sums[2] = fma(sources.second_row(i), inverse, sums[2]);
      }
    }
    total.join(running);
  }
  return total.total();
}

/// Π (λ_j - x) / (d_j - x), without a denominator that vanishes. Most factors are close to 1. Their excess is gathered
/// apart, because it would be rounded the same way each time.
template <class P, class Scalar, class AnyTargets>
BRDC_STAGE P graded_product(const Sources<Scalar>& sources, AnyTargets targets, Walk walk) {
  constexpr Index block = 32;
  P product = 1;
  for (Index begin = 0; begin < walk.count; begin += block) {
    P excess = 0;
    BRDC_NO_UNROLL
    for (Index k = begin; k < min(begin + block, walk.count); ++k) {
      const Index j = walk[k];
      const P to_pole = targets.distance_to(sources.poles(j));
      const Scalar rise = (sources.origin(j) - sources.poles(j)) + sources.tau(j);
      const auto is_far = rise * block < abs(to_pole);
      const P to_root = targets.distance_to(sources.origin(j)) + sources.tau(j);
      const P quotient = select(is_far, P(rise), to_root) / select(to_pole == 0, P(1), to_pole);
      excess += select(is_far, fma(excess, quotient, quotient), P(0));
      product *= select(is_far, P(1), quotient);
    }
    product = fma(product, excess, product);
  }
  return product;
}

}  // namespace brdc::impl
