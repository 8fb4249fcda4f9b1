#pragma once

// The near sum for poles of very unlike sizes: a division for each pole, and the length inside each term. It serves
// graded merges, and roots for which large poles cancel.
//
// The terms of large poles may cancel to a small sum. If they were rounded anew for each small root, the roots would
// belong to different matrices, each as far off as the large rows allow. So such a term is split as
//   q / (d - x) = q / d + (q / d) x / (d - x).
// The first part is rounded alike for all roots, which is a harmless change of q, and is added in double-double. The
// second is small.

#include <brdc/impl/cauchy/sources.hpp>
#include <brdc/impl/simd/pack_math.hpp>

namespace brdc::impl {

/// A term is split if |d| exceeds |x| by this factor. Then its second part is the smaller one.
constexpr int large_pole_ratio = 2;

/// Whether a pole that brackets a root is so far from its origin that it is large, and has to be split like the others.
template <class P>
BRDC_INLINE auto is_remote(const P& from_anchor, const Targets<P>& root) {
  return 2 * large_pole_ratio * (abs(root.anchor) + abs(root.offset)) < abs(from_anchor);
}

/// q / (d - x) in its two parts, or whole in `rest` where it is not large.
template <class P>
struct SplitTerm {
  P at_zero, rest;

  template <class Scalar>
  BRDC_INLINE SplitTerm(Scalar charge, Scalar pole, const P& x, const P& inverse, const typename P::Mask& counts) {
    const auto is_large = counts & (large_pole_ratio * abs(x) < abs(pole));
    at_zero = select(is_large, P(charge / pole), P(0));
    rest = select(is_large, at_zero * (x * inverse), charge * inverse);
  }
};

struct CarefulSum {
  /// Adds `poles` to the sums of the roots first + k, without the two that bracket each, unless one is remote.
  template <class P, class Scalar>
  static BRDC_STAGE SecularSums<P> add_split_terms(SecularSums<P> sums, const Sources<Scalar>& sources, Index first,
                                                   Targets<P> targets, Range poles) {
    const P x = targets.anchor + targets.offset, middle = P::lane_numbers() + Scalar(0.5);
    DoubleDouble<P> small;
    BRDC_NO_UNROLL
    for (Index i = poles.begin; i < poles.end; ++i) {
      const Scalar pole = sources.poles(i), weight = sources.weights(i);
      const auto counts =
          (abs(static_cast<Scalar>(i - first) - middle) > 1) | is_remote(pole - targets.anchor, targets);
      const P inverse = select(counts, 1 / targets.distance_to(pole), P(0));
      const P term = weight * inverse, nearness = targets.offset * inverse;
      const SplitTerm<P> split(weight, pole, x, inverse, counts);
      sums.value.add_exactly(split.at_zero);
      small.add_quickly(split.rest);
      sums.magnitude += fma(abs(split.at_zero), Limits<Scalar>::epsilon, abs(split.rest));
      sums.slope = fma(term, nearness, sums.slope);
      sums.half_curvature = fma(term * nearness, nearness, sums.half_curvature);
    }
    sums.value.add_exactly(small.rounded());
    sums.value = sums.value.normalised();
    return sums;
  }

  /// Adds `poles` to Σ q_i / (d_i - x) for one row q.
  template <class P, class Scalar>
  static BRDC_INLINE void add_split_terms(DoubleDouble<P>& sum, const Sources<Scalar>& sources,
                                          const View<Scalar*>& row, const Targets<P>& targets, Range poles) {
    BRDC_NO_UNROLL
    for (Index i = poles.begin; i < poles.end; ++i) {
      const Scalar pole = sources.poles(i);
      const SplitTerm<P> split(row(i), pole, targets.anchor + targets.offset, 1 / targets.distance_to(pole),
                               P::first_lanes(P::width));
      sum.add_exactly(split.at_zero);
      sum.add_exactly(split.rest);
    }
  }

  /// Over poles on one side of the targets, whose terms are not split. The farthest come first, being the smallest.
  template <Pass Which, class P, class Scalar>
  static BRDC_STAGE SumsOf<Which, P> side_sums(const Sources<Scalar>& sources, Targets<P> targets, P length,
                                               Range poles) {
    constexpr Index block = 64;  // sums by blocks keep the rounding error from growing with the number of poles
    SumsOf<Which, P> total;
    const bool are_below = poles.size() > 0 && sources.poles(poles.end - 1) <= targets.anchor[0];
    for (Index begin = 0; begin < poles.size(); begin += block) {
      SumsOf<Which, P> sums;
      BRDC_NO_UNROLL
      for (Index k = begin; k < min(begin + block, poles.size()); ++k) {
        const Index i = are_below ? poles.begin + k : poles.end - 1 - k;
        const P inverse = 1 / targets.distance_to(sources.poles(i));
        const P term = sources.weights(i) * inverse, nearness = length * inverse;
        if constexpr (Which == Pass::roots) {
          sums.value.add_quickly(term);
          sums.slope = fma(term, nearness, sums.slope);
          sums.half_curvature = fma(term * nearness, nearness, sums.half_curvature);
        } else {
          sums.squares.add_quickly(term * nearness);
          sums.products[0] = fma(sources.first_row(i), inverse, sums.products[0]);
          sums.products[1] = fma(sources.second_row(i), inverse, sums.products[1]);
        }
      }
      total.join(sums);
    }
    if constexpr (Which == Pass::roots) total.magnitude = abs(total.value.head);
    return total;
  }

  /// Π (λ_j - x) / (d_j - x), without a denominator that vanishes. Most factors are close to 1. Their excess over 1 is
  /// gathered apart, because it would be rounded the same way each time.
  template <class P, class Scalar, class AnyTargets>
  static BRDC_STAGE P product(const Sources<Scalar>& sources, AnyTargets targets, Range roots) {
    constexpr Index block = 32;  // factors, each with an excess below 1 / block
    P product = 1;
    for (Index begin = roots.begin; begin < roots.end; begin += block) {
      P excess = 0;
      BRDC_NO_UNROLL
      for (Index j = begin; j < min(begin + block, roots.end); ++j) {
        const P to_pole = targets.distance_to(sources.poles(j));
        const Scalar pole_to_root = (sources.origin(j) - sources.poles(j)) + sources.tau(j);
        const auto is_far = pole_to_root * block < abs(to_pole);
        const P to_root = targets.distance_to(sources.origin(j)) + sources.tau(j);
        const P quotient = select(is_far, P(pole_to_root), to_root) / select(to_pole == 0, P(1), to_pole);
        excess += select(is_far, fma(excess, quotient, quotient), P(0));
        product *= select(is_far, P(1), quotient);
      }
      product = fma(product, excess, product);
    }
    return product;
  }
};

}  // namespace brdc::impl
