#pragma once

// Sums over poles of very unlike sizes: a division for each pole, and the length inside each term.

#include <brdc/impl/cauchy/direct.hpp>
#include <brdc/impl/simd/pack_math.hpp>

namespace brdc::impl {

template <Pass Which, class P, class Scalar>
BRDC_STAGE Sums3<P> graded_sums(const Sources<Scalar>& sources, Targets<P> targets, P length, Walk walk) {
  constexpr Index block = 64;
  RunningSums<P> total;
  for (Index begin = 0; begin < walk.count; begin += block) {
    RunningSums<P> running;
    P* const sums = running.sums.term;
    BRDC_NO_UNROLL
    for (Index k = begin; k < min(begin + block, walk.count); ++k) {
      const Index i = walk[k];
      const P inverse = 1 / targets.distance_to(sources.poles(i));
      const P term = sources.weights(i) * inverse, nearness = length * inverse;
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

/// Whether a pole that brackets a root is so far beyond its size that it has to be summed like all other large poles.
template <class P>
BRDC_INLINE auto is_remote(const P& from_anchor, const Targets<P>& root) {
  return 4 * (abs(root.anchor) + abs(root.offset)) < abs(from_anchor);
}

/// Adds `poles` to the sums of the roots first + k, without the two that bracket each, unless one is remote.
///
/// The terms of large poles may cancel the 1 of the secular function. If they were rounded anew for each small root,
/// the roots would belong to different matrices, each as far off as the large rows allow. So such a term is split into
/// w / d, which is the same for all and is added exactly, and the small rest.
template <class P, class Scalar>
BRDC_STAGE SecularSums<P> graded_secular_sums(const Sources<Scalar>& sources, Index first, Targets<P> targets,
                                              Range poles, SecularSums<P> sums) {
  const P x = targets.anchor + targets.offset, middle = P::lane_numbers() + Scalar(0.5);
  RunningSums<P> small;
  P moduli = 0;
  BRDC_NO_UNROLL
  for (Index i = poles.begin; i < poles.end; ++i) {
    const Scalar pole = sources.poles(i), weight = sources.weights(i);
    const auto counts = (abs(static_cast<Scalar>(i - first) - middle) > 1) | is_remote(pole - targets.anchor, targets);
    const auto is_large = counts & (2 * abs(x) < abs(pole));
    const P inverse = select(counts, 1 / targets.distance_to(pole), P(0));
    const P term = weight * inverse, nearness = targets.offset * inverse;
    const P at_zero = select(is_large, P(weight / pole), P(0)), rest = select(is_large, at_zero * (x * inverse), term);
    sums.add_exactly(at_zero);
    small.add_to_first(rest);
    moduli += fma(abs(at_zero), Limits<Scalar>::epsilon, abs(rest));
    sums.slope = fma(term, nearness, sums.slope);
    sums.half_curvature = fma(term * nearness, nearness, sums.half_curvature);
  }
  sums.add_exactly(small.total().term[0]);
  sums.fold_tail();
  sums.magnitude += moduli;
  return sums;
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
