#pragma once

// The upward pass: the Chebyshev moments of a box, from its sources or from its children.

#include <brdc/impl/cauchy/box_tree.hpp>

namespace brdc::impl {

/// Running sums Σ q T_k(x), kept apart by lane until the end.
template <class Scalar, class Shape, int Terms = series_terms<Scalar>>
struct MomentSums {
  PackOf<Scalar, Shape> by_lane[Terms];

  BRDC_INLINE MomentSums() {
    BRDC_UNROLL
    for (int k = 0; k < Terms; ++k) by_lane[k] = 0;
  }

  template <class P>
  BRDC_INLINE void add(const P& x, const P& charge) {
    by_lane[0] += fold(charge);
    for_each_polynomial<Terms>(x, charge, [&](int k, const P& term) BRDC_INLINE_LAMBDA { by_lane[k] += fold(term); });
  }

  BRDC_INLINE void store(Scalar* moments) const {
    BRDC_UNROLL
    for (int k = 0; k < Terms; ++k) moments[k] = sum_of_lanes(by_lane[k]);
  }
};

/// Holds the sources of a leaf box at once, if four registers can.
template <class Scalar, class Shape>
using SourcePack = PackOf<Scalar, Shape, (Shape::template pack_lanes<Scalar> == 16 ? 2 : Shape::node_registers + 1)>;

template <class Shape, class Scalar>
BRDC_INLINE void moments_of_charges(const View<Scalar*>& poles, const View<Scalar*>& charges, Range own,
                                    Interval<Scalar> box, Scalar* moments) {
  using P = SourcePack<Scalar, Shape>;
  const Scalar scale = 1 / box.half_width();
  MomentSums<Scalar, Shape> sums;
  BRDC_NO_UNROLL
  for (; own.size() > 0; own.begin += P::width) {
    sums.add(fma(P::load(poles, own, box.lower) - box.lower, scale, -1), P::load(charges, own, 0));
  }
  sums.store(moments);
}

/// The integrals of T_k over each [d_j, λ_j]. The rises T_k(λ_j) - T_k(d_j) have a recurrence of their own, which does
/// not cancel when λ_j is close to d_j.
template <class Shape, class Scalar>
BRDC_INLINE void moments_of_intervals(const Sources<Scalar>& sources, Range roots, Interval<Scalar> box,
                                      Scalar* moments) {
  using P = PackOf<Scalar, Shape, 2>;
  constexpr int terms = series_terms<Scalar>;
  const Scalar scale = 1 / box.half_width();
  MomentSums<Scalar, Shape, terms + 1> sums;
  BRDC_NO_UNROLL
  for (; roots.size() > 0; roots.begin += P::width) {
    const P pole = P::load(sources.poles, roots, box.lower);
    const P origin = P::load(sources.origin, roots, box.lower);
    const P length = ((origin - pole) + P::load(sources.tau, roots, 0)) * scale;
    const P start = fma(pole - box.lower, scale, -1);
    const P twice_end = 2 * (start + length);
    P previous_rise = 0;
    P rise = length;
    for_each_polynomial<terms + 1>(start, 2 * length, [&](int k, const P& term) BRDC_INLINE_LAMBDA {
      sums.by_lane[k] += fold(rise);
      const P next = fma(twice_end, rise, term - previous_rise);
      previous_rise = rise;
      rise = next;
    });
  }
  Scalar rises[terms + 1];
  sums.store(rises);
  moments[0] = box.half_width() * rises[1];
  moments[1] = box.half_width() * rises[2] / 4;
  BRDC_UNROLL
  for (int k = 2; k < terms; ++k) {
    moments[k] = box.half_width() * (rises[k + 1] * Scalar(0.5 / (k + 1)) - rises[k - 1] * Scalar(0.5 / (k - 1)));
  }
}

/// Each child is replaced by charges on its Chebyshev nodes, which is exact for polynomials of this degree.
template <class Shape, class Scalar>
BRDC_STAGE void moments_of_children(const BoxTree<Scalar>& tree, BoxId id, int charge) {
  using P = NodePack<Scalar, Shape>;
  const auto& tables = chebyshev_tables<Scalar>();
  const Interval<Scalar> box = tree.interval_of(id);
  const Scalar scale = 1 / box.half_width();
  const Range children = tree.children_of(id);
  MomentSums<Scalar, Shape> sums;
  Scalar total_charge = 0;
  for (Index number = children.begin; number < children.end; ++number) {
    const BoxId child{id.level - 1, number};
    const Interval<Scalar> part = tree.interval_of(child);
    const Scalar* moments = tree[child].moments[charge];
    total_charge += moments[0];
    BRDC_NO_UNROLL
    for (int node = 0; node < series_terms<Scalar>; node += P::width) {
      const P offset = fma(part.half_width(), P::load(tables.node_offset + node), part.lower - box.lower);
      sums.add(fma(offset, scale, -1), transform<P>(tables.moments_to_charges, moments, Scalar(0), node));
    }
  }
  sums.store(tree[id].moments[charge]);
  tree[id].moments[charge][0] = total_charge;  // the leading term is spared the rounding of the detour
}

template <Pass Which, class Shape, class Scalar>
BRDC_INLINE void form_moments(const Sources<Scalar>& sources, BoxId id) {
  const BoxTree<Scalar> tree(sources);
  const Range own = tree.poles_of(tree.leaves_of(id));
  BRDC_NO_UNROLL
  for (int charge = 0; charge < charges_of<Which>; ++charge) {
    Scalar* moments = tree[id].moments[charge];
    if (id.level > 0) {
      moments_of_children<Shape>(tree, id, charge);
    } else if constexpr (Which == Pass::loewner) {
      moments_of_intervals<Shape>(sources, {own.begin, min(own.end, sources.size() - 1)}, tree.interval_of(id),
                                  moments);
    } else {
      moments_of_charges<Shape>(sources.poles, sources.charge(charge), own, tree.interval_of(id), moments);
    }
  }
}

}  // namespace brdc::impl
