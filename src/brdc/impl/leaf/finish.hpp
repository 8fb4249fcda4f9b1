#pragma once

// The eigenvalues of a leaf: sweeps come near them, Newton's method finishes them, and Sturm counts prove them.

#include <brdc/impl/leaf/newton.hpp>
#include <brdc/impl/leaf/proof.hpp>
#include <brdc/impl/leaf/ql.hpp>
#include <brdc/impl/leaf/rational_ql.hpp>

namespace brdc::impl {

/// Turns the values that the sweeps left into proved ones, and returns the lanes in which that fails. With rows, a
/// value may move only a little: if it was far off, so are its rows, and no count can check those.
template <bool HasRows, class Leaf, class P>
BRDC_INLINE auto prove_values(const Leaf& leaf, const P* swept, P* values) {
  using Scalar = typename P::Scalar;
  constexpr int together = 2;  // their divisions overlap
  const auto reach_of = [&](int j) {
    return max(abs(swept[j]) * Limits<Scalar>::epsilon, leaf.least_unit_of(j)) * ErrorBudget<Scalar>::sweeps;
  };
  for_each_newton_step(leaf, swept, [&](int j, const P& step) BRDC_INLINE_LAMBDA {
    values[j] = select((abs(step) < (HasRows ? reach_of(j) : P(1))) & !leaf.is_alone(j), swept[j] + step, swept[j]);
  });

  auto failed = P::first_lanes(0);
  for (int first = 0; first < leaf.order; first += together) {
    LeafClaim<P> claims[together];
    Refutation<P> found[together];
    BRDC_UNROLL
    for (int k = 0; k < together; ++k) {
      const int j = min(first + k, leaf.order - 1);
      claims[k] = {values[j], leaf.run_of(j), leaf.rank_of(swept, j)};
    }
    judge_claims<together>(leaf, claims, found);
    BRDC_UNROLL
    for (int k = 0; k < together; ++k) {
      const int j = first + k;
      const auto refuted = found[k].lanes() & !failed;
      if (BRDC_LIKELY(j >= leaf.order || !any(refuted))) continue;
      LeafClaim<P> again{select(refuted, swept[j], values[j]), claims[k].run, claims[k].rank};
      failed = failed | bisect_claim(leaf, again, reach_of(j), refuted);
      values[j] = again.x;
    }
  }
  return failed;
}

/// The same, in place.
template <class P, int Capacity, int Rows>
BRDC_INLINE auto finish_values(const LeafEntries<P, Capacity>& leaf, LeafMatrices<P, Capacity, Rows>& matrices) {
  P values[Capacity];
  const auto failed = prove_values<(Rows > 0)>(leaf, matrices.d, values);
  for (int j = 0; j < leaf.order; ++j) matrices.d[j] = values[j];
  return failed;
}

/// Returns the lanes that failed.
template <class P, int Capacity, int Rows>
BRDC_INLINE auto diagonalise_and_finish(LeafMatrices<P, Capacity, Rows>& matrices, int most_iterations) {
  const LeafEntries<P, Capacity> leaf(matrices.order, matrices.d, matrices.e, matrices.scales);
  const auto unfinished = matrices.diagonalise(most_iterations);
  matrices.restore_row_norms();
  return unfinished | finish_values(leaf, matrices);
}

/// The same by the cheaper sweeps of rational_ql.hpp. Returns the lanes that failed, because their rows are too uneven.
template <class P, int Capacity>
BRDC_INLINE auto estimate_and_finish(LeafMatrices<P, Capacity, 0>& matrices, int most_iterations) {
  const LeafEntries<P, Capacity> leaf(matrices.order, matrices.d, matrices.e, matrices.scales);
  estimate_eigenvalues(matrices.order, matrices.d, matrices.e, matrices.negligible, most_iterations);
  return finish_values(leaf, matrices);
}

}  // namespace brdc::impl
