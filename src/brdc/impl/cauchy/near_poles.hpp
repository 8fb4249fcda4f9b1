#pragma once

// The three passes over a walk of poles, without a series, whether or not the merge is graded.

#include <brdc/impl/cauchy/graded.hpp>
#include <brdc/impl/cauchy/pairs.hpp>

namespace brdc::impl {

/// The blocks also keep the rounding error from growing with the number of poles.
template <Pass Which, class Scalar, class P>
BRDC_STAGE Sums3<P> paired_sums(const Sources<Scalar>& sources, Targets<P> targets, Range poles) {
  RunningSums<P> total;
  for_each_block_of_pairs<Which == Pass::rows ? all_charges : 1>(
      sources, poles, targets, [&](const auto& pairs) { total.join({pairs.template sums<Which>(targets)}); });
  return total.total();
}

/// For poles that all lie on one side of the targets, so that their terms have one sign.
template <Pass Which, class Shape, class Team, class Scalar, class P>
BRDC_INLINE Sums3<P> sums_over(const Team& team, const Sources<Scalar>& sources, const Targets<P>& targets,
                               Walk poles) {
  if (sources.is_graded) return graded_sums<Which>(sources, targets, targets.offset, poles);
  if constexpr (Shape::teams_of_one) {
    return times_length<Which>(paired_sums<Which>(sources, targets, poles.range()), targets.offset);
  } else {
    return times_length<Which>(direct_sums<Which>(team, sources, targets, poles).total(), targets.offset);
  }
}

template <class Shape, class Team, class Scalar, class P>
BRDC_INLINE P product_over(const Team& team, const Sources<Scalar>& sources, const PoleTargets<P>& poles, Walk roots) {
  if (sources.is_graded) return graded_product<P>(sources, poles, roots);
  constexpr int block_size = Shape::teams_of_one ? 128 : factors_per_division<Scalar>;
  Product<P> product;
  parallel_reduce(
      ThreadVectorRange(team, divide_up(roots.count, block_size)),
      [&](Index block, Product<P>& partial) {
        const Walk part = roots.part(nth_tile(block, block_size, roots.count));
        partial.value *= direct_product<factors_per_division<Scalar>, !Shape::teams_of_one, P>(sources, poles, part);
      },
      Join(product));
  return product.value;
}

}  // namespace brdc::impl
