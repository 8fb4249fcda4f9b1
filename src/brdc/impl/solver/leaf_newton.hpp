#pragma once

// The sweeps of QL err by a share of the largest rows of a leaf, which is too much for an eigenvalue that lives in its
// smallest. A step of Newton's method on the determinant mends that, because the pivots of T - x err row by row.

#include <brdc/impl/simd/pack.hpp>

namespace brdc::impl {

/// The diagonal beyond the last row of a shorter matrix. It lies outside the spectrum.
constexpr int leaf_padding = 4;

/// Small matrices, one to a lane, as they were before the sweeps.
template <class P, int Capacity>
class LeafDeterminants {
 public:
  BRDC_INLINE LeafDeterminants(int order, const P* d, const P* e) : order_(order) {
    for (int i = 0; i < order; ++i) {
      d_[i] = d[i];
      squared_above_[i] = i > 0 ? e[i - 1] * e[i - 1] : P(0);
    }
  }

  /// Moves each of the `values` that is below `small` in modulus, unless others are too close to tell which is meant.
  /// Returns the lanes in which each value is then sure to be within `tolerance` of an eigenvalue of its own.
  BRDC_INLINE typename P::Mask refine(P* values, const P& small, const P& tolerance) const {
    const P nudge = tolerance * typename P::Scalar(1.0 / 64);  // keeps a pivot from being zero
    auto are_proved = P::first_lanes(P::width);
    constexpr int together = P::lanes > 1 && P::width == P::lanes ? 4 : 2;  // their divisions overlap
    P refined[Capacity];
    for (int first = 0; first < order_; first += together) {
      P x[together], inverse_pivot[together], pivot_slope[together], log_slope[together], gap[together],
          steepest[together];
      BRDC_UNROLL
      for (int k = 0; k < together; ++k) {
        x[k] = values[min(first + k, order_ - 1)];
        inverse_pivot[k] = pivot_slope[k] = log_slope[k] = steepest[k] = 0;
        gap[k] = 1;
      }
      for (int i = 0; i < order_; ++i) {
        BRDC_UNROLL
        for (int k = 0; k < together; ++k) {
          const P lowering = squared_above_[i] * inverse_pivot[k];
          inverse_pivot[k] = 1 / (((d_[i] - x[k]) - lowering) + nudge);
          pivot_slope[k] = fma(lowering, pivot_slope[k], -1) * inverse_pivot[k];
          log_slope[k] += pivot_slope[k];
          steepest[k] = max(steepest[k], abs(pivot_slope[k]));
          if (i != first + k) gap[k] = min(gap[k], abs(values[i] - x[k]));
        }
      }
      // An eigenvalue lies within n steps of x, and the step errs by at most n step² / gap. A NaN fails the tests.
      for (int k = 0; k < together && first + k < order_; ++k) {
        const P step = 1 / log_slope[k];
        refined[first + k] = select((abs(x[k]) < small) & (8 * abs(step) < gap[k]), x[k] - step, x[k]);
        const P radius = abs(step) * static_cast<typename P::Scalar>(Capacity);
        // Terms that cancel leave a rounding error in the slope, which does the harm of another eigenvalue.
        gap[k] = min(gap[k], 1 / (steepest[k] * Limits<typename P::Scalar>::epsilon));
        const auto is_proved = (4 * radius < gap[k]) & (radius * abs(step) < tolerance * gap[k]);
        are_proved = are_proved & (is_proved | (x[k] == leaf_padding));
      }
    }
    for (int j = 0; j < order_; ++j) values[j] = refined[j];
    return are_proved;
  }

 private:
  int order_;
  P d_[Capacity];
  P squared_above_[Capacity];
};

}  // namespace brdc::impl
