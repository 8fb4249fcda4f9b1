#pragma once

// Weierstrass's step finishes all eigenvalues of a leaf at once, with no division in its inner loop:
//   W_j = det(T - x_j) / Π_{k ≠ j} (x_k - x_j).
// T has the spectrum of diag(x) + W 1^T. So if the steps are short beside the gaps, each x_j + W_j is within about
// |W_j| Σ |W_k| / gap of an eigenvalue of its own. The minors err only row by row, as the pivots do.

#include <brdc/impl/simd/pack.hpp>

namespace brdc::impl {

/// The diagonal beyond the last row of a shorter matrix. It lies outside the spectrum.
constexpr int leaf_padding = 4;

/// For small matrices of doubles with norms near 1, one to a lane. Returns the lanes in which every value is then sure
/// to be well within the tolerance. The others keep their values.
template <int Capacity, class P>
BRDC_INLINE auto finish_by_weierstrass(int order, const P* d, const P* squared_above, const P& tolerance, P* values) {
  constexpr int together = P::width == P::lanes ? 4 : P::width == 2 * P::lanes ? 2 : 1;  // their chains overlap
  P is_row[Capacity], steps[Capacity];     // without x, the padding is a power of two, which changes no bit
  P least_product = 0x1p-900 / tolerance;  // below that, an underflow in the minors could matter
  for (int i = 0; i < order; ++i) {
    is_row[i] = select(d[i] == leaf_padding, P(0), P(1));
    least_product *= select(d[i] == leaf_padding, d[i], P(1));
  }
  auto is_in_range = P::first_lanes(P::width);
  P gap = 1, total = 0;
  for (int first = 0; first < order; first += together) {
    P x[together], minor[together], previous[together], product[together];
    BRDC_UNROLL
    for (int k = 0; k < together; ++k) {
      x[k] = values[min(first + k, order - 1)];
      minor[k] = product[k] = 1;
      previous[k] = 0;
    }
    for (int i = 0; i < order; ++i) {
      BRDC_UNROLL
      for (int k = 0; k < together; ++k) {
        const P lowering = squared_above[i] * previous[k], distance = fma(-is_row[i], x[k], values[i]);
        previous[k] = minor[k];
        minor[k] = fma(fma(-is_row[i], x[k], d[i]), minor[k], -lowering);
        if (i != first + k) product[k] *= distance;
        if (i > first + k) gap = min(gap, abs(distance));
      }
    }
    BRDC_UNROLL
    for (int k = 0; k < together; ++k) {
      const int j = first + k;
      if (j >= order) break;
      steps[j] = select(is_row[j] > 0, minor[k] / product[k], P(0));
      total += abs(steps[j]);
      is_in_range = is_in_range & (abs(product[k]) > least_product * is_row[j]);
    }
  }
  // Rounding may hide a few eps of each step. A NaN fails the tests.
  const P reach = total + 4 * Capacity * Limits<double>::epsilon;
  const auto is_proved = is_in_range & (4 * reach < gap) & (8 * reach * total < tolerance * gap);
  for (int j = 0; j < order; ++j) values[j] = select(is_proved, values[j] + steps[j], values[j]);
  return is_proved;
}

}  // namespace brdc::impl
