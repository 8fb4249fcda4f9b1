#pragma once

// The check of every vector against the promise, before anything is written. A part of the tolerance is kept for the
// rounding of the check.

#include <brdc/impl/vectors/team_algebra.hpp>

namespace brdc::impl {
inline namespace BRDC_BUILD {

/// Takes only the dot products that the residuals and the gaps leave in doubt.
template <class Shape, class Team>
BRDC_INLINE bool keeps_promise(const Team& team, const ScaledMatrix& matrix, const Eigenpairs& pairs, Index j) {
  if (!(pairs.residuals(j) <= matrix.tolerance() / 2 * matrix.norm)) return false;
  for (Index i = 0; i <= j; ++i) {
    if (!matrix.leaves_doubt(pairs.residuals(i) + pairs.residuals(j), pairs.values(j) - pairs.values(i))) continue;
    const double product = dot<Shape>(team, pairs.vector(i), pairs.vector(j));
    if (!(abs(product - (i == j ? 1 : 0)) <= matrix.largest_product())) return false;
  }
  return true;
}

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
