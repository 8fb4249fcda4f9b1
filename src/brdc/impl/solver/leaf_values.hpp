#pragma once

// The two ways to the eigenvalues of a leaf. Both sweep, and then finish on the determinants.

#include <brdc/impl/solver/leaf_newton.hpp>
#include <brdc/impl/solver/leaf_ql.hpp>

namespace brdc::impl {

/// Runs solve(determinants) with the origin at the first diagonal entry, if all are so near it that their differences
/// are exact. Seen from there, close values are far apart.
template <class P, int Capacity, int Rows, class Solve>
BRDC_INLINE auto from_centre(LeafMatrices<P, Capacity, Rows>& matrices, const Solve& solve) {
  P* const d = matrices.d;
  P centre = 0;
  for (int i = 0; i < matrices.order; ++i) {
    const auto is_near = (2 * abs(d[i] - centre) <= abs(centre)) | (d[i] == leaf_padding);
    centre = i == 0 ? d[0] : select(is_near, centre, P(0));
  }
  for (int i = 0; i < matrices.order; ++i) d[i] -= select(d[i] == leaf_padding, P(0), centre);
  const auto outcome = solve(LeafDeterminants<P, Capacity>(matrices.order, d, matrices.e, matrices.negligible));
  for (int i = 0; i < matrices.order; ++i) d[i] += select(d[i] == leaf_padding, P(0), centre);
  return outcome;
}

/// For values alone. Returns the lanes that failed: their values are too close, or their rows too uneven, for a proof.
template <class P, int Capacity>
BRDC_INLINE auto estimate_and_prove(LeafMatrices<P, Capacity, 0>& matrices, int most_iterations) {
  return from_centre(matrices, [&](const LeafDeterminants<P, Capacity>& determinants) BRDC_INLINE_LAMBDA {
    estimate_eigenvalues(matrices.order, matrices.d, matrices.e, matrices.negligible * typename P::Scalar(1.0 / 16),
                         most_iterations);
    auto in_doubt = determinants.try_weierstrass(matrices.d);
    for (int step = 0; step < 2 && any(in_doubt); ++step)
      in_doubt = in_doubt & !determinants.prove(matrices.d, in_doubt);
    return in_doubt;
  });
}

/// For values and rows. Returns the lanes that did not converge.
template <class P, int Capacity, int Rows>
BRDC_INLINE auto diagonalise_and_refine(LeafMatrices<P, Capacity, Rows>& matrices, int most_iterations) {
  return from_centre(matrices, [&](const LeafDeterminants<P, Capacity>& determinants) BRDC_INLINE_LAMBDA {
    const auto failed = matrices.diagonalise(most_iterations);
    determinants.refine(matrices.d);
    matrices.restore_row_norms();
    return failed;
  });
}

}  // namespace brdc::impl
