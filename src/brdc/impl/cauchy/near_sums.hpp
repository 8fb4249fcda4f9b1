#pragma once

// There are three near sums. The shape chooses between SimdSum and TeamSum, and a graded merge takes CarefulSum.

#include <brdc/impl/cauchy/careful_sum.hpp>
#include <brdc/impl/cauchy/simd_sum.hpp>
#include <brdc/impl/cauchy/team_sum.hpp>

namespace brdc::impl {

template <class Shape>
using NearSum = std::conditional_t<Shape::teams_of_one, SimdSum, TeamSum>;

/// For poles that all lie on one side of the roots, so that their terms have one sign.
template <Pass Which, class Shape, class Team, class Scalar, class P>
BRDC_INLINE SumsOf<Which, P> side_sums(const Team& team, const Sources<Scalar>& sources, const Targets<P>& roots,
                                       Range poles) {
  if (sources.is_graded) return CarefulSum::side_sums<Which>(sources, roots, roots.offset, poles);
  return NearSum<Shape>::template side_sums<Which>(team, sources, roots, poles).times(roots.offset);
}

template <class Shape, class Team, class Scalar, class P>
BRDC_INLINE P side_product(const Team& team, const Sources<Scalar>& sources, const PoleTargets<P>& poles, Range roots) {
  if (sources.is_graded) return CarefulSum::product<P>(sources, poles, roots);
  return NearSum<Shape>::side_product(team, sources, poles, roots);
}

}  // namespace brdc::impl
