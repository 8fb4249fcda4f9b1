#pragma once

// The sweeps of QL err by a share of the largest rows of a leaf, which is too much for an eigenvalue that lives in its
// smallest. A step of Newton's method on the determinant mends that, because the pivots of T - x err row by row.

#include <brdc/impl/simd/pack.hpp>

namespace brdc::impl {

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
  BRDC_INLINE void refine(P* values, const P& small) const {
    constexpr int together = 2;  // their divisions overlap
    P refined[Capacity];
    for (int first = 0; first < order_; first += together) {
      P x[together], inverse_pivot[together], pivot_slope[together], log_slope[together], gap[together];
      BRDC_UNROLL
      for (int k = 0; k < together; ++k) {
        x[k] = values[min(first + k, order_ - 1)];
        inverse_pivot[k] = pivot_slope[k] = log_slope[k] = 0;
        gap[k] = 1;
      }
      for (int i = 0; i < order_; ++i) {
        BRDC_UNROLL
        for (int k = 0; k < together; ++k) {
          const P lowering = squared_above_[i] * inverse_pivot[k];
          inverse_pivot[k] = 1 / ((d_[i] - x[k]) - lowering);
          pivot_slope[k] = fma(lowering, pivot_slope[k], -1) * inverse_pivot[k];
          log_slope[k] += pivot_slope[k];
          if (i != first + k) gap[k] = min(gap[k], abs(values[i] - x[k]));
        }
      }
      // A zero pivot leaves a NaN, which fails the test.
      for (int k = 0; k < together && first + k < order_; ++k) {
        const P step = 1 / log_slope[k];
        refined[first + k] = select((abs(x[k]) < small) & (8 * abs(step) < gap[k]), x[k] - step, x[k]);
      }
    }
    for (int j = 0; j < order_; ++j) values[j] = refined[j];
  }

 private:
  int order_;
  P d_[Capacity];
  P squared_above_[Capacity];
};

}  // namespace brdc::impl
