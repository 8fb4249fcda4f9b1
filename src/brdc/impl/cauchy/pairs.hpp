#pragma once

// Sums over poles that all lie on one side of the targets, two poles to a term. Let y be the distance to the nearest of
// them, and a and b the distances from there to the poles of a pair. With D = (y + a) (y + b),
//   q_a / (y + a) + q_b / (y + b) = ((q_a + q_b) y + q_a b + q_b a) / D,
//   w_a / (y + a)² + w_b / (y + b)² = (w_a (y + b)² + w_b (y + a)²) / D².
// In powers of y nothing cancels, because y, a and b have one sign. The coefficients serve every lane and iterate.

#include <brdc/impl/cauchy/direct.hpp>

namespace brdc::impl {

constexpr Index most_paired_poles = 96;

/// For the weights alone, or for all charges.
template <class P, int ChargeCount = 1>
class PolePairs {
  using Scalar = typename P::Scalar;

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
      for (int c = 0; c < ChargeCount; ++c) {
        const Register q_a = Register::load(sources.charge(c), first, 0);
        const Register q_b = Register::load(sources.charge(c), second, 0);
        const Register moment = fma(q_a, b, q_b * a);
        (q_a + q_b).store(charge_[c] + k);
        moment.store(moment_[c] + k);
        if (c > 0 || ChargeCount == 1) continue;
        (moment + moment).store(twice_moment_ + k);
        fma(q_a * b, b, q_b * a * a).store(second_moment_ + k);
      }
    }
    nearest_ = nearest;
    count_ = count;
  }

  /// The sums of the roots pass or the rows pass, for a length of 1.
  template <Pass Which>
  BRDC_INLINE Sums3<P> sums(const Targets<P>& targets) const {
    if constexpr (Which == Pass::roots) {
      constexpr int most_plain_pairs = 14;  // so few roundings do not add up
      const P y = targets.distance_to(nearest_);
      return count_ <= most_plain_pairs ? three_powers<false>(y) : three_powers<true>(y);
    } else {
      return row_sums(targets.distance_to(nearest_));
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
  BRDC_INLINE Sums3<P> three_powers(const P& y) const {
    RunningSums<P> running;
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
        running.sums.term[1] -= fall;
        running.sums.term[2] = fma(-fma(fall, rate, value), inverses[g], running.sums.term[2]);
      }
      if constexpr (IsCompensated) {
        running.add_to_first(group);
      } else {
        running.sums.term[0] += group;
      }
    }
    return IsCompensated ? running.total() : running.sums;
  }

  BRDC_INLINE Sums3<P> row_sums(const P& y) const {
    auto sums = Sums3<P>::identity();
    for_each_group([&](int first, auto size) BRDC_INLINE_LAMBDA {
      constexpr int pairs = decltype(size)::value;
      const Reciprocals<P, pairs, 2> inverses([&](int g) { return denominator(first + g, y); });
      BRDC_UNROLL
      for (int g = 0; g < pairs; ++g) {
        const int k = first + g;
        const P weights = fma(fma(charge_[0][k], y, twice_moment_[k]), y, second_moment_[k]) * inverses[g];
        sums.term[0] = fma(weights, inverses[g], sums.term[0]);
        BRDC_UNROLL
        for (int c = 1; c < ChargeCount; ++c) sums.term[c] = fma(numerator(c, k, y), inverses[g], sums.term[c]);
      }
    });
    return sums;
  }

  static constexpr int capacity = most_paired_poles / 2;
  Scalar sum_[capacity], product_[capacity];  // of a and b
  Scalar charge_[ChargeCount][capacity], moment_[ChargeCount][capacity];
  Scalar twice_moment_[capacity], second_moment_[capacity];  // of the weights, for their second power
  Scalar nearest_;
  int count_;  // even
};

/// Calls use(pairs) for any number of poles on one side of the targets, a block at a time.
template <int ChargeCount, class P, class Scalar, class Use>
BRDC_INLINE void for_each_block_of_pairs(const Sources<Scalar>& sources, Range poles, const Targets<P>& targets,
                                         const Use& use) {
  for (; poles.size() > 0; poles.begin += most_paired_poles) {
    PolePairs<P, ChargeCount> pairs;
    pairs.gather(sources, {poles.begin, min(poles.begin + most_paired_poles, poles.end)},
                 sources.poles(poles.begin) < targets.anchor[0]);
    use(pairs);
  }
}

}  // namespace brdc::impl
