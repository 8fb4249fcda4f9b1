#pragma once

// The roots pass over poles that all lie on one side of the targets, two poles to a term. Let y be the distance to the
// nearest of them, and a and b the distances from there to the poles of a pair. Then
//   w_a / (y + a) + w_b / (y + b) = (weight y + moment) / (y² + sum y + product).
// Nothing cancels, because y, a and b have one sign. The coefficients serve every lane and every iterate.

#include <brdc/impl/cauchy/direct.hpp>

namespace brdc::impl {

template <class P>
class PolePairs {
  using Scalar = typename P::Scalar;

 public:
  static constexpr int most_poles = 96;

  /// Each pole of the first half is paired with one of the second.
  BRDC_INLINE void gather(const Sources<Scalar>& sources, Range poles, bool are_below) {
    using Register = Pack<Scalar, P::lanes>;
    const auto size = static_cast<int>(poles.size()), count = (size + 3) / 4 * 2;
    const Scalar nearest = size == 0 ? 0 : sources.poles(are_below ? poles.end - 1 : poles.begin);
    for (int k = 0; k < size - count; k += Register::width) {
      const Range first{poles.begin + k, sources.size()}, second{first.begin + count, first.end};
      const Register a = Register::load(sources.poles, first, 0) - nearest;
      const Register b = Register::load(sources.poles, second, 0) - nearest;
      const Register w_a = Register::load(sources.weights, first, 0), w_b = Register::load(sources.weights, second, 0);
      (a + b).store(sum_ + k);
      (a * b).store(product_ + k);
      (w_a + w_b).store(weight_ + k);
      fma(w_a, b, w_b * a).store(moment_ + k);
    }
    // Weightless poles on the nearest one fill the last pairs.
    for (int k = max(size - count, 0); k < count; ++k) {
      sum_[k] = k < size ? sources.poles(poles.begin + k) - nearest : 0;
      weight_[k] = k < size ? sources.weights(poles.begin + k) : 0;
      product_[k] = moment_[k] = 0;
    }
    nearest_ = nearest;
    count_ = count;
  }

  /// Σ w_i / (d_i - x)^p for p = 1, 2, 3.
  BRDC_INLINE Sums3<P> three_powers(const Targets<P>& targets) const {
    const P y = targets.distance_to(nearest_);
    RunningSums<P> running;
    for (int first = 0; first < count_; first += 2) {
      const Reciprocals<P, 2, 2> inverses([&](int g) { return denominator(first + g, y); });
      P group = Scalar(-0.0);
      BRDC_UNROLL
      for (int g = 0; g < 2; ++g) {
        const int k = first + g;
        const P rate = (y + sum_[k]) + y;  // of the denominator
        const P value = numerator(k, y) * inverses[g];
        const P fall = fma(-value, rate, weight_[k]) * inverses[g];  // the derivative by y
        group += value;
        running.sums.term[1] -= fall;
        running.sums.term[2] = fma(-fma(fall, rate, value), inverses[g], running.sums.term[2]);
      }
      running.add_to_first(group);
    }
    return running.total();
  }

  /// The first of those alone.
  BRDC_INLINE P first_power(const Targets<P>& targets) const {
    const P y = targets.distance_to(nearest_);
    P sum = 0;
    for (int k = 0; k < count_; k += 2) {
      const P one = denominator(k, y), other = denominator(k + 1, y);
      sum += fma(numerator(k, y), other, numerator(k + 1, y) * one) / (one * other);
    }
    return sum;
  }

 private:
  BRDC_INLINE P numerator(int k, const P& y) const { return fma(weight_[k], y, moment_[k]); }
  BRDC_INLINE P denominator(int k, const P& y) const { return fma(y + sum_[k], y, product_[k]); }

  static constexpr int capacity = most_poles / 2;
  Scalar sum_[capacity], product_[capacity], weight_[capacity], moment_[capacity];
  Scalar nearest_;
  int count_;  // even
};

}  // namespace brdc::impl
