#pragma once

// The sums over the sources of one box at targets far from it, from its Chebyshev moments μ_k. With c and h its centre
// and half width, D = c - x, S = ±sqrt(D² - h²) and u = -h / (D + S):
//   Σ q_i / (d_i - x) = (2 / S) (μ_0 / 2 + μ_1 u + μ_2 u² + ...)
// That is one multiply-add a term, and no division.

#include <brdc/impl/cauchy/box_tree.hpp>

namespace brdc::impl {

template <class P>
class FarBox {
  using Scalar = typename P::Scalar;
  static constexpr int terms = series_terms<Scalar>;

 public:
  template <class AnyTargets>
  BRDC_INLINE FarBox(Interval<Scalar> box, const AnyTargets& targets) {
    const P lower = targets.distance_to(box.lower);
    const P factor = inverse_power_of_two(lower);  // keeps the square in range
    const P to_lower = lower * factor;
    const P to_upper = targets.distance_to(box.upper) * factor;
    const P to_centre = (to_lower + to_upper) * Scalar(0.5);
    const P squared_root = to_lower * to_upper;
    const P modulus = reciprocal_sqrt(squared_root);
    const P inverse = select(to_centre < 0, -modulus, modulus);
    inverse_root_ = inverse * factor;
    ratio_ = to_centre * inverse;
    u_ = -box.half_width() * factor / fma(squared_root, inverse, to_centre);
  }

  /// Σ q_i / (d_i - x)
  BRDC_INLINE P first_power(const Scalar* moments) const {
    const P u_squared = u_ * u_;
    P even = moments[terms - 2];
    P odd = moments[terms - 1];
    BRDC_UNROLL
    for (int k = terms - 4; k > 0; k -= 2) {
      even = fma(even, u_squared, moments[k]);
      odd = fma(odd, u_squared, moments[k + 1]);
    }
    const P variation = fma(even, u_, fma(odd, u_squared, moments[1])) * u_;
    return fma(2, variation, moments[0]) * inverse_root_;
  }

  /// Σ q_i / (d_i - x)^p times length^(p - 1), for p = 1, 2, 3. The compiler drops what a caller does not use.
  BRDC_INLINE Sums3<P> three_powers(const Scalar* moments, const P& length) const {
    P series = moments[terms - 1];
    P slope = 0;
    P half_curvature = 0;
    BRDC_UNROLL
    for (int k = terms - 2; k >= 0; --k) {
      half_curvature = fma(half_curvature, u_, slope);
      slope = fma(slope, u_, series);
      series = fma(series, u_, k == 0 ? moments[0] / 2 : moments[k]);
    }
    const P times_k = u_ * slope;
    const P times_k_squared = times_k + 2 * u_ * u_ * half_curvature;
    const P second = fma(ratio_, series, times_k);
    const P nearness = length * inverse_root_;
    return {{2 * inverse_root_ * series, 2 * second * inverse_root_ * nearness,
             (times_k_squared + 3 * ratio_ * second - series) * inverse_root_ * nearness * nearness}};
  }

  /// The sums of the roots pass or the rows pass.
  template <Pass Which>
  BRDC_INLINE Sums3<P> sums(const Box<Scalar>& box, const P& length) const {
    const Sums3<P> powers = three_powers(box.moments[0], length);
    if constexpr (Which == Pass::roots) {
      return powers;
    } else {
      return {{powers.term[1], first_power(box.moments[1]), first_power(box.moments[2])}};
    }
  }

 private:
  P inverse_root_;  // 1 / S
  P ratio_;         // D / S
  P u_;
};

}  // namespace brdc::impl
