#pragma once

// The one test that accepts an eigenvalue of a leaf. Let U be the diagonal matrix of the rows' units. If T + c U has at
// most k eigenvalues below x, and T - c U has more than k, then x lies between the k-th eigenvalues of the two: that is
// the row-wise bound itself. The eigenvalues below x are counted as the negative pivots of T ± c U - x.
//
// The roundings of a pivot can all be charged to the coupling above it. So a count is exact for a matrix whose e differ
// by at most 2 eps |e|, whatever the entries are.

#include <brdc/impl/error_budget.hpp>
#include <brdc/impl/leaf/entries.hpp>

namespace brdc::impl {

/// The claim that x is the eigenvalue of the given rank in the given run.
template <class P>
struct LeafClaim {
  P x, run, rank;
};

/// The lanes in which the counts refute a claim. A NaN is too low.
template <class P>
struct Refutation {
  typename P::Mask is_too_low, is_too_high;

  BRDC_INLINE auto lanes() const { return is_too_low | is_too_high; }
};

/// Judges Count claims at once, so that their divisions overlap.
template <int Count, class P, int Capacity>
BRDC_INLINE void judge_claims(const LeafEntries<P, Capacity>& leaf, const LeafClaim<P>* claims, Refutation<P>* found) {
  using Scalar = typename P::Scalar;
  P pivots[Count][2], below[Count][2];  // of T - c U, and of T + c U
  BRDC_UNROLL
  for (int k = 0; k < Count; ++k) {
    pivots[k][0] = pivots[k][1] = 1;
    below[k][0] = below[k][1] = 0;
  }
  for (int i = 0; i < leaf.order; ++i) {
    // A pivot nearer zero than this is raised to it, so nothing overflows. No coupling is squared, lest it underflow.
    const P e = leaf.above[i], least_pivot = leaf.unit[i] * LeafEntries<P, Capacity>::least_pivot;
    const P shift = leaf.unit[i] * ErrorBudget<Scalar>::leaf;
    BRDC_UNROLL
    for (int k = 0; k < Count; ++k) {
      const P shifted = leaf.d[i] - claims[k].x;
      const auto counts = leaf.run[i] == claims[k].run;
      BRDC_UNROLL
      for (int side = 0; side < 2; ++side) {
        const P pivot = fma(-e, quotient(e, pivots[k][side]), side == 0 ? shifted - shift : shifted + shift);
        const auto is_negative = pivot < -least_pivot;
        pivots[k][side] = select(is_negative, pivot, max(pivot, least_pivot));
        below[k][side] = select(counts & is_negative, below[k][side] + 1, below[k][side]);
      }
    }
  }
  BRDC_UNROLL
  for (int k = 0; k < Count; ++k) found[k] = {below[k][0] <= claims[k].rank, below[k][1] > claims[k].rank};
}

/// In the given lanes, moves claim.x by less than `reach` to where the counts accept it. Returns the lanes in which
/// they accept no such place.
template <class Leaf, class P>
BRDC_STAGE typename P::Mask bisect_claim(const Leaf& leaf, LeafClaim<P>& claim, P reach, typename P::Mask lanes) {
  constexpr int most_halvings = 10;  // they take any reach that is asked for below the last bit
  for (int halvings = 0; halvings < most_halvings && any(lanes); ++halvings) {
    Refutation<P> found;
    judge_claims<1>(leaf, &claim, &found);
    lanes = lanes & found.lanes();
    reach *= typename P::Scalar(0.5);
    claim.x = select(lanes, claim.x + select(found.is_too_low, reach, -reach), claim.x);
  }
  return lanes;
}

}  // namespace brdc::impl
