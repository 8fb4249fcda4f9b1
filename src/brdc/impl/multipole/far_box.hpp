#pragma once

// The sums over the sources of one box at targets far from it, from its Chebyshev moments μ_k. With c and h its centre
// and half width, D = c - x, S = ±sqrt(D² - h²) and u = -h / (D + S):
//   Σ q_i / (d_i - x) = (2 / S) (μ_0 / 2 + μ_1 u + μ_2 u² + ...)
// That is one multiply-add a term, and no division.

#include <brdc/impl/multipole/box_tree.hpp>

namespace brdc::impl {

template <class P>
class FarBox {
  using Scalar = typename P::Scalar;

 public:
  template <class AnyTargets>
  BRDC_INLINE FarBox(Interval<Scalar> box, const AnyTargets& targets) {
    const P lower = targets.distance_to(box.lower);
    const P factor = inverse_power_of_two(lower);  // keeps the square in range
    const P to_lower = lower * factor;
    const P to_upper = targets.distance_to(box.upper) * factor;
    const P to_centre = (to_lower + to_upper) * Scalar(0.5);
    const P square = to_lower * to_upper;
    const auto with_sign = [&](const P& modulus) { return select(to_centre < 0, -modulus, modulus); };
    P inverse;
    if constexpr (P::has_slow_divider) {
      inverse = with_sign(reciprocal_sqrt(square));
      u_ = -box.half_width() * factor / fma(square, inverse, to_centre);
    } else {
      const P root = with_sign(sqrt(square)), sum = to_centre + root, inverse_both = 1 / (root * sum);
      inverse = inverse_both * sum;
      u_ = -box.half_width() * factor * (inverse_both * root);
    }
    inverse_root_ = inverse * factor;
    ratio_ = to_centre * inverse;
  }

  /// Σ q_i / (d_i - x)
  BRDC_INLINE P first_power(const Scalar* moments) const {
    return fma(2, variation_of(moments, u_), moments[0]) * inverse_root_;
  }

  /// The first power less its value at zero, by a divided difference, which does not cancel. Zero must be far from the
  /// box too.
  BRDC_INLINE P change_from_zero(Interval<Scalar> box, const Scalar* moments, const P& x) const {
    const FarBox zero(box, PoleTargets<P>{0});
    P series = 0, slope = 0;  // its value at zero, and its divided difference between there and x
    BRDC_NO_UNROLL
    for (int k = series_terms<Scalar> - 1; k >= 0; --k) {
      slope = fma(slope, u_, series);
      series = fma(series, zero.u_, k > 0 ? moments[k] : moments[0] / 2);
    }
    // S falls by this share of x, and u rises by u (x + that fall) / (D + S).
    const P fall = fma(zero.ratio_, inverse_root_, ratio_ * zero.inverse_root_) / (inverse_root_ + zero.inverse_root_);
    return 2 * inverse_root_ * fma(slope, u_ * (1 + fall) / (1 + zero.ratio_), series * fall) *
           (x * zero.inverse_root_);
  }

  /// Σ q_i / (d_i - x)^p times length^(p - 1), for p = 1, 2, 3. The compiler drops what a caller does not use.
  BRDC_INLINE Taylor<P> three_powers(const Scalar* moments, const P& length) const {
    const auto [series, slope, half_curvature] = with_derivatives(moments[0] / 2, moments, u_);
    const P times_k = u_ * slope;
    const P times_k_squared = times_k + 2 * u_ * u_ * half_curvature;
    const P second = fma(ratio_, series, times_k);
    const P nearness = length * inverse_root_;
    return {2 * inverse_root_ * series, 2 * second * inverse_root_ * nearness,
            (times_k_squared + 3 * ratio_ * second - series) * inverse_root_ * nearness * nearness};
  }

  /// The sums of the roots pass or the rows pass.
  template <Pass Which>
  BRDC_INLINE SumsOf<Which, P> sums(const Box<Scalar>& box, const P& length) const {
    const Taylor<P> powers = three_powers(box.moments[0], length);
    if constexpr (Which == Pass::roots) {
      return SecularSums<P>::of(powers);
    } else {
      return {{powers.slope}, {first_power(box.moments[1]), first_power(box.moments[2])}};
    }
  }

 private:
  P inverse_root_;  // 1 / S
  P ratio_;         // D / S
  P u_;
};

}  // namespace brdc::impl
