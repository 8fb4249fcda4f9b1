#pragma once

// Each sweep of QL rounds every diagonal entry, by a share of the largest rows of the leaf. The pivots of T - x err
// only once, and row by row. So a step of Newton's method on their product, the determinant, makes most values good to
// the last bit. Nothing here tells whether it did: that is left to the Sturm counts of proof.hpp.

#include <brdc/impl/leaf/entries.hpp>

namespace brdc::impl {

/// Calls use(j, step) for each value j. The step is towards an eigenvalue of its own run, and may be NaN.
template <class P, int Capacity, class Use>
BRDC_INLINE void for_each_newton_step(const LeafEntries<P, Capacity>& leaf, const P* values, const Use& use) {
  constexpr int together = P::width == P::lanes ? 4 : 2;  // their divisions overlap
  for (int first = 0; first < leaf.order; first += together) {
    P x[together], run[together], inverse_pivot[together], pivot_slope[together], log_slope[together];
    BRDC_UNROLL
    for (int k = 0; k < together; ++k) {
      x[k] = values[min(first + k, leaf.order - 1)];
      run[k] = leaf.run[min(first + k, leaf.order - 1)];
      inverse_pivot[k] = pivot_slope[k] = log_slope[k] = 0;
    }
    for (int i = 0; i < leaf.order; ++i) {
      const P square = leaf.above[i] * leaf.above[i], nudge = leaf.unit[i] * LeafEntries<P, Capacity>::least_pivot;
      BRDC_UNROLL
      for (int k = 0; k < together; ++k) {
        const P lowering = square * inverse_pivot[k];
        inverse_pivot[k] = quotient(P(1), ((leaf.d[i] - x[k]) - lowering) + nudge);
        pivot_slope[k] = fma(lowering, pivot_slope[k], -1) * inverse_pivot[k];
        log_slope[k] = select(leaf.run[i] == run[k], log_slope[k] + pivot_slope[k], log_slope[k]);
      }
    }
    BRDC_UNROLL
    for (int k = 0; k < together; ++k) {
      if (first + k < leaf.order) use(first + k, -1 / log_slope[k]);
    }
  }
}

}  // namespace brdc::impl
