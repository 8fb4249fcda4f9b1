#pragma once

// A leaf box that spans a gap of the spectrum can be near very many others. Those beyond its neighbours are its flanks.
// Most of their boxes are narrow enough to be far from a pack of targets, which then sums their moments.

#include <brdc/impl/cauchy/near_sums.hpp>
#include <brdc/impl/multipole/far_box.hpp>

namespace brdc::impl {

/// As the pack of targets from pole `first` on sees them.
template <class P, class Shape>
struct Flanks {
  using Scalar = typename P::Scalar;

  const Sources<Scalar>& sources;
  Range outer, inner;  ///< as in Partition
  Index first;

  template <Pass Which, class Team>
  BRDC_STAGE SumsOf<Which, P> sums(const Team& team, Targets<P> roots) const {
    SumsOf<Which, P> sums;
    for_each_source(
        roots,
        [&](const FarBox<P>& far, const Box<Scalar>& box) { sums.join(far.template sums<Which>(box, roots.offset)); },
        [&](Range poles) { sums.join(side_sums<Which, Shape>(team, sources, roots, poles)); });
    return sums;
  }

  /// Loewner's product is `product` times the exponential of `logarithm`.
  template <class Team>
  BRDC_STAGE void multiply(const Team& team, PoleTargets<P> poles, P& product, P& logarithm) const {
    for_each_source(
        poles, [&](const FarBox<P>& far, const Box<Scalar>& box) { logarithm += far.first_power(box.moments[0]); },
        [&](Range roots) {
          product *= side_product<Shape>(team, sources, poles, {roots.begin, min(roots.end, sources.size() - 1)});
        });
  }

 private:
  template <class AnyTargets, class Boxes, class Poles>
  BRDC_INLINE void for_each_source(const AnyTargets& targets, const Boxes& take_box, const Poles& take_poles) const {
    const BoxTree<Scalar> tree(sources);
    const Interval<Scalar> span = tree.span_of({first, first + P::width});
    tree.for_each_source(
        outer, inner, span, [&](BoxId id) { take_box(FarBox<P>(tree.interval_of(id), targets), tree[id]); },
        take_poles);
  }
};

}  // namespace brdc::impl
