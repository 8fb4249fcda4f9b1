#pragma once

// A leaf box that spans a gap of the spectrum can be near very many others. Those beyond its neighbours are its flanks.
// Most of their boxes are narrow enough to be far from a pack of targets, which then sums their moments.

#include <brdc/impl/cauchy/near_poles.hpp>
#include <brdc/impl/multipole/far_box.hpp>

namespace brdc::impl {

/// As the pack of targets from pole `first` on sees them.
template <class P, class Shape>
struct Flanks {
  using Scalar = typename P::Scalar;

  const Sources<Scalar>& sources;
  Range near_leaves, neighbours;
  Index first;

  template <Pass Which, class Team>
  BRDC_STAGE SecularSums<P> sums(const Team& team, Targets<P> targets) const {
    auto sums = Sums3<P>::identity();
    P magnitude = 0;
    const auto add = [&](const Sums3<P>& part) BRDC_INLINE_LAMBDA {
      sums.join(part);
      magnitude += abs(part.term[0]);
    };
    for_each_source(
        targets,
        [&](const FarBox<P>& far, const Box<Scalar>& box) { add(far.template sums<Which>(box, targets.offset)); },
        [&](Range poles) { add(sums_over<Which, Shape>(team, sources, targets, walk_over(poles))); });
    return SecularSums<P>::of(sums, magnitude);
  }

  /// Loewner's product is `product` times the exponential of `logarithm`.
  template <class Team>
  BRDC_STAGE void multiply(const Team& team, PoleTargets<P> poles, P& product, P& logarithm) const {
    for_each_source(
        poles, [&](const FarBox<P>& far, const Box<Scalar>& box) { logarithm += far.first_power(box.moments[0]); },
        [&](Range roots) {
          product *=
              product_over<Shape>(team, sources, poles, walk_over({roots.begin, min(roots.end, sources.size() - 1)}));
        });
  }

 private:
  template <class AnyTargets, class FarBoxAction, class WideLeavesAction>
  BRDC_INLINE void for_each_source(const AnyTargets& targets, const FarBoxAction& far_box,
                                   const WideLeavesAction& wide_leaves) const {
    const BoxTree<Scalar> tree(sources);
    const Interval<Scalar> span = tree.span_of({first, first + P::width});
    tree.for_each_source(
        near_leaves, neighbours, span,
        [&](BoxId id) { far_box(FarBox<P>(tree.interval_of(id), targets, span), tree[id]); }, wide_leaves);
  }
};

}  // namespace brdc::impl
