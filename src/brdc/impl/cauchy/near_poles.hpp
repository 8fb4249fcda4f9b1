#pragma once

// The three passes over a walk of poles, term by term, whether or not the merge is graded.

#include <brdc/impl/cauchy/graded.hpp>

namespace brdc::impl {

/// For poles that all lie on one side of the targets, so that their terms have one sign.
template <Pass Which, class Shape, class Team, class Scalar, class P>
BRDC_INLINE Sums3<P> sums_over(const Team& team, const Sources<Scalar>& sources, const Targets<P>& targets,
                               Walk poles) {
  if (sources.is_graded) return graded_sums<Which>(sources, targets, targets.offset, poles);
  return times_length<Which>(direct_sums<Which, Shape>(team, sources, targets, poles).total(), targets.offset);
}

template <class Shape, class Team, class Scalar, class P>
BRDC_INLINE P product_over(const Team& team, const Sources<Scalar>& sources, const PoleTargets<P>& poles, Walk roots) {
  if (sources.is_graded) return graded_product<P>(sources, poles, roots);
  Product<P> product;
  parallel_reduce(
      ThreadVectorRange(team, divide_up(roots.count, pole_block<Scalar, Shape>)),
      [&](Index block, Product<P>& partial) {
        const Walk part = roots.part(nth_tile(block, pole_block<Scalar, Shape>, roots.count));
        partial.value *= direct_product<factors_per_division<Scalar>, !Shape::teams_of_one, P>(sources, poles, part);
      },
      Join(product));
  return product.value;
}

}  // namespace brdc::impl
