#pragma once

// Weights times exp(x²) or exp(x), for rules whose weights underflow. A weight is the mass over the sum of p_k(x)² for
// k < n, with p_0 = 1. Hermite's and Laguerre's p_k first grow and then oscillate, so their recurrence is stable.

#include <brdc/impl/quadrature/draft.hpp>
#include <brdc/impl/quadrature/recurrences.hpp>
#include <brdc/impl/shapes/policies.hpp>
#include <brdc/impl/shapes/recurrence_shapes.hpp>

namespace brdc::impl {

/// mass exp(x^power) / (sum 2^octaves), for the powers 1 and 2. The two exponents nearly cancel, so their leading parts
/// are short enough to be exact.
BRDC_INLINE double scaled_weight(double mass, double x, int power, double sum, double octaves) {
  constexpr double log_two_head = 0x1.62e42p-1, log_two_tail = 0x1.fdf473de6af28p-22;
  constexpr int bias = 1023;
  octaves += static_cast<double>((bit_cast<Index>(sum) >> Limits<double>::fraction_bits) - bias);
  const double head = static_cast<float>(x);
  const double leading = power == 2 ? head * head : x, trailing = power == 2 ? (x - head) * (x + head) : 0;
  const double root = ::exp(((leading - octaves * log_two_head) + (trailing - octaves * log_two_tail)) / 2);
  return mass / (sum * inverse_power_of_two(sum)) * root * root;
}

/// Fills draft.weights, at O(n) for each, and raises *largest to their largest.
template <class Exec>
void find_scaled_weights(const Exec& exec, const JacobiMatrix& matrix, int power, const Draft& draft, double* largest) {
  using P = WeightPack<ShapeOf<Exec>>;
  const Index n = draft.size();
  parallel_for(
      "brdc::quadrature::scaled_weights", range_policy(exec, divide_up(n, P::width)), KOKKOS_LAMBDA(Index pack) {
        constexpr Index safe_steps = 4;  // they cannot grow the sum by 2^400
        const Range mine = nth_tile(pack, P::width, n);
        const P x = P::load(draft.nodes, mine, 0);
        P before = 0, p = 1, sum = 1, octaves = 0;
        for (Index k = 0; k + 1 < n; ++k) {
          const P next = fma(x - matrix.d(k), p, before) * (1 / matrix.e(k));
          before = p * -matrix.e(k);
          p = next;
          sum = fma(p, p, sum);
          if (k % safe_steps != 0) continue;
          const auto is_large = sum > P(0x1p400);
          const P shrink = select(is_large, P(0x1p-200), P(1));
          before *= shrink;
          p *= shrink;
          sum *= shrink * shrink;
          octaves += select(is_large, P(400), P(0));
        }
        for (int lane = 0; lane < mine.size(); ++lane) {
          draft.weights(mine.begin + lane) = scaled_weight(draft.mass, x[lane], power, sum[lane], octaves[lane]);
          atomic_raise(*largest, draft.weights(mine.begin + lane));
        }
      });
}

}  // namespace brdc::impl
