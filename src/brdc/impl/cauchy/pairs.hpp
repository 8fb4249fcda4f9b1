#pragma once

// Sums over poles that all lie on one side of the targets, two poles to a term. Let y be the distance to the nearest of
// them, and a and b the distances from there to the poles of a pair. With D = (y + a) (y + b),
//   q_a / (y + a) + q_b / (y + b) = ((q_a + q_b) y + q_a b + q_b a) / D,
//   w_a / (y + a)² + w_b / (y + b)² = (w_a (y + b)² + w_b (y + a)²) / D².
// In powers of y nothing cancels, because y, a and b have one sign. The coefficients serve every lane and iterate.

#include <brdc/impl/cauchy/terms.hpp>

namespace brdc::impl {

/// On one side: three leaf boxes, which is seldom too few.
constexpr Index most_paired_poles = 144;

template <Pass Which, class P>
class PolePairs {
  using Scalar = typename P::Scalar;
  static constexpr int charges = charge_count<Which>;

 public:
  /// Each pole of the first half is paired with one of the second.
  BRDC_INLINE void gather(const Sources<Scalar>& sources, Range poles, bool are_below) {
    using Register = Pack<Scalar, P::lanes>;
    const auto size = static_cast<int>(poles.size()), count = (size + 3) / 4 * 2;
    const Scalar nearest = size == 0 ? 0 : sources.poles(are_below ? poles.end - 1 : poles.begin);
    for (int k = 0; k < count; k += Register::width) {
      // Weightless poles on the nearest one fill the last pairs.
      const Range first{poles.begin + k, poles.end}, second{first.begin + count, poles.end};
      const Register a = Register::load(sources.poles, first, nearest) - nearest;
      const Register b = Register::load(sources.poles, second, nearest) - nearest;
      (a + b).store(sum_ + k);
      (a * b).store(product_ + k);
      BRDC_UNROLL
      for (int c = 0; c < charges; ++c) {
        const Register q_a = Register::load(sources.charge(c), first, 0);
        const Register q_b = Register::load(sources.charge(c), second, 0);
        const Register moment = fma(q_a, b, q_b * a);
        (q_a + q_b).store(charge_[c] + k);
        moment.store(moment_[c] + k);
        if (c > 0 || Which != Pass::rows) continue;
        (moment + moment).store(twice_moment_ + k);
        fma(q_a * b, b, q_b * a * a).store(second_moment_ + k);
      }
    }
    nearest_ = nearest;
    count_ = count;
  }

  /// For a length of 1.
  BRDC_INLINE SumsOf<Which, P> sums(const Targets<P>& targets) const {
    constexpr int few = 14;  // pairs, whose roundings cannot add up to much
    const P y = targets.distance_to(nearest_);
    if constexpr (Which == Pass::rows) {
      return row_sums(y);
    } else {
      return count_ <= few ? secular_sums<false>(y) : secular_sums<true>(y);
    }
  }

  /// Σ w_i / (d_i - x)
  BRDC_INLINE P first_power(const Targets<P>& targets) const {
    const P y = targets.distance_to(nearest_);
    P sum = 0;
    for_each_group([&](int first, auto size) BRDC_INLINE_LAMBDA {
      const Fraction group = fraction<decltype(size)::value>(first, y);
      sum += group.numerator / group.denominator;
    });
    return sum;
  }

 private:
  struct Fraction {
    P numerator, denominator;
  };

  /// Calls use(first, size) for groups of pairs that may share a division. Only double has the range for four.
  template <class Use>
  BRDC_INLINE void for_each_group(const Use& use) const {
    int first = 0;
    if constexpr (P::has_slow_divider && !is_short_of_range<Scalar>) {
      for (; first + 4 <= count_; first += 4) use(first, std::integral_constant<int, 4>());
    }
    for (; first < count_; first += 2) use(first, std::integral_constant<int, 2>());
  }

  /// The first powers of some pairs, over a common denominator.
  template <int Pairs>
  BRDC_INLINE Fraction fraction(int first, const P& y) const {
    if constexpr (Pairs == 1) {
      return {numerator(0, first, y), denominator(first, y)};
    } else {
      const Fraction a = fraction<Pairs / 2>(first, y), b = fraction<Pairs / 2>(first + Pairs / 2, y);
      return {fma(a.numerator, b.denominator, b.numerator * a.denominator), a.denominator * b.denominator};
    }
  }

  BRDC_INLINE P numerator(int charge, int k, const P& y) const {
    return fma(charge_[charge][k], y, moment_[charge][k]);
  }
  BRDC_INLINE P denominator(int k, const P& y) const { return fma(y + sum_[k], y, product_[k]); }

  template <bool IsCompensated>
  BRDC_INLINE SecularSums<P> secular_sums(const P& y) const {
    SecularSums<P> sums;
    for (int first = 0; first < count_; first += 2) {
      const Reciprocals<P, 2, 2> inverses([&](int g) { return denominator(first + g, y); });
      P group = Scalar(-0.0);
      BRDC_UNROLL
      for (int g = 0; g < 2; ++g) {
        const int k = first + g;
        const P rate = (y + sum_[k]) + y;  // of the denominator
        const P value = numerator(0, k, y) * inverses[g];
        const P fall = fma(-value, rate, charge_[0][k]) * inverses[g];  // the derivative by y
        group += value;
        sums.slope -= fall;
        sums.half_curvature = fma(-fma(fall, rate, value), inverses[g], sums.half_curvature);
      }
      if (IsCompensated) sums.value.add_quickly(group);
      if (!IsCompensated) sums.value.head += group;
    }
    sums.magnitude = abs(sums.value.head);
    return sums;
  }

  BRDC_INLINE RowSums<P> row_sums(const P& y) const {
    RowSums<P> sums;
    for_each_group([&](int first, auto size) BRDC_INLINE_LAMBDA {
      constexpr int pairs = decltype(size)::value;
      const Reciprocals<P, pairs, 2> inverses([&](int g) { return denominator(first + g, y); });
      BRDC_UNROLL
      for (int g = 0; g < pairs; ++g) {
        const int k = first + g;
        const P weights = fma(fma(charge_[0][k], y, twice_moment_[k]), y, second_moment_[k]) * inverses[g];
        sums.squares.head = fma(weights, inverses[g], sums.squares.head);
        BRDC_UNROLL
        for (int r = 0; r < 2; ++r) sums.products[r] = fma(numerator(r + 1, k, y), inverses[g], sums.products[r]);
      }
    });
    return sums;
  }

  static constexpr int capacity = most_paired_poles / 2;
  Scalar sum_[capacity], product_[capacity];  // of a and b
  Scalar charge_[charges][capacity], moment_[charges][capacity];
  Scalar twice_moment_[capacity], second_moment_[capacity];  // of the weights, for their second power
  Scalar nearest_;
  int count_;  // even
};

}  // namespace brdc::impl
