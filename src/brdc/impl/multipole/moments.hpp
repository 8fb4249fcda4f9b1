#pragma once

// The upward pass: the Chebyshev moments of a box, from its sources or from boxes below it.

#include <brdc/impl/kokkos/lone_thread.hpp>
#include <brdc/impl/multipole/box_tree.hpp>

namespace brdc::impl {

/// Running sums Σ q T_k(x), kept apart by lane until the end.
template <class Scalar, class Shape, int Terms = series_terms<Scalar>>
struct MomentSums {
  PackOf<Scalar, Shape> by_lane[Terms];

  static BRDC_INLINE MomentSums identity() {
    MomentSums sums;
    BRDC_UNROLL
    for (int k = 0; k < Terms; ++k) sums.by_lane[k] = 0;
    return sums;
  }

  BRDC_INLINE void join(const MomentSums& other) {
    BRDC_UNROLL
    for (int k = 0; k < Terms; ++k) by_lane[k] += other.by_lane[k];
  }

  template <class P>
  BRDC_INLINE void add(const P& x, const P& charge) {
    by_lane[0] += fold(charge);
    for_each_polynomial<Terms>(x, charge, [&](int k, const P& term) BRDC_INLINE_LAMBDA { by_lane[k] += fold(term); });
  }

  BRDC_INLINE void store(Scalar* moments) const {
    constexpr int width = PackOf<Scalar, Shape>::width, in_whole_packs = Terms / width * width;
    BRDC_UNROLL
    for (int k = 0; k < in_whole_packs; k += width) sums_of_lanes(by_lane + k).store(moments + k);
    for (int k = in_whole_packs; k < Terms; ++k) moments[k] = sum_of_lanes(by_lane[k]);
  }
};

template <class Shape, class Team, class Scalar>
BRDC_INLINE void moments_of_charges(const Team& team, const View<Scalar*>& poles, const View<Scalar*>& charges,
                                    Range own, Interval<Scalar> box, Scalar* moments) {
  using P = PackOf<Scalar, Shape, Shape::source_registers>;
  using Sums = MomentSums<Scalar, Shape>;
  const Scalar scale = 1 / box.half_width();
  Sums total;
  parallel_reduce(
      ThreadVectorRange(team, divide_up(own.size(), P::width)),
      [&](Index pack, Sums& sums) {
        const Range rest{own.begin + pack * P::width, own.end};
        sums.add(fma(P::stream(poles, rest, box.lower) - box.lower, scale, -1), P::stream(charges, rest, 0));
      },
      Join(total));
  single(PerThread(team), [&] { total.store(moments); });
}

/// The integrals of T_k over each [d_j, λ_j]. The differences T_k(λ_j) - T_k(d_j) have a recurrence of their own, which
/// does not cancel when λ_j is close to d_j.
template <class Shape, class Team, class Scalar>
BRDC_INLINE void moments_of_intervals(const Team& team, const Sources<Scalar>& sources, Range own, Interval<Scalar> box,
                                      Scalar* moments) {
  using P = PackOf<Scalar, Shape, (Shape::source_registers + 1) / 2>;
  constexpr int terms = series_terms<Scalar>;
  using Sums = MomentSums<Scalar, Shape, terms + 1>;
  const Scalar scale = 1 / box.half_width();
  Sums total;
  parallel_reduce(
      ThreadVectorRange(team, divide_up(own.size(), P::width)),
      [&](Index pack, Sums& sums) {
        const Range roots{own.begin + pack * P::width, own.end};
        const P pole = P::stream(sources.poles, roots, box.lower);
        const P length =
            ((P::stream(sources.origin, roots, box.lower) - pole) + P::stream(sources.tau, roots, 0)) * scale;
        const P start = fma(pole - box.lower, scale, -1);
        const P twice_end = 2 * (start + length);
        P previous = 0;
        P difference = length;
        for_each_polynomial<terms + 1>(start, 2 * length, [&](int k, const P& term) {
          sums.by_lane[k] += fold(difference);
          const P next = fma(twice_end, difference, term - previous);
          previous = difference;
          difference = next;
        });
      },
      Join(total));
  single(PerThread(team), [&] {
    Scalar differences[terms + 1];
    total.store(differences);
    moments[0] = box.half_width() * differences[1];
    moments[1] = box.half_width() * differences[2] / 4;
    BRDC_UNROLL
    for (int k = 2; k < terms; ++k) {
      moments[k] =
          box.half_width() * (differences[k + 1] * Scalar(0.5 / (k + 1)) - differences[k - 1] * Scalar(0.5 / (k - 1)));
    }
  });
}

/// Each part is replaced by charges on its Chebyshev nodes, which is exact for polynomials of this degree.
template <class Shape, class Team, class Scalar>
BRDC_STAGE void moments_of_parts(const Team& team, const BoxTree<Scalar>& tree, BoxId id, int level, int charge) {
  using P = NodePack<Scalar, Shape>;
  using Sums = MomentSums<Scalar, Shape>;
  constexpr int packs = series_terms<Scalar> / P::width;
  const Interval<Scalar> box = tree.interval_of(id);
  const Scalar scale = 1 / box.half_width();
  const Range parts = tree.parts_of(id, level);
  Sums total;
  parallel_reduce(
      ThreadVectorRange(team, parts.size() * packs),
      [&](Index k, Sums& sums) {
        const auto& tables = chebyshev_tables<Scalar>();
        const BoxId part{level, parts.begin + k / packs};
        const int node = static_cast<int>(k % packs) * P::width;
        const Interval<Scalar> own = tree.interval_of(part);
        const P offset = fma(own.half_width(), P::load(tables.node_offset + node), own.lower - box.lower);
        sums.add(fma(offset, scale, -1), charges_on_nodes<P>(tree[part].moments[charge], node));
      },
      Join(total));
  single(PerThread(team), [&] {
    Scalar total_charge = 0;  // the leading term is spared the rounding of the detour
    for (Index part = parts.begin; part < parts.end; ++part) total_charge += tree[{level, part}].moments[charge][0];
    total.store(tree[id].moments[charge]);
    tree[id].moments[charge][0] = total_charge;
  });
}

/// From the boxes on level `below`, or from the sources if that is negative.
template <Pass Which, class Shape, class Team, class Scalar>
BRDC_INLINE void form_moments(const Team& team, const BoxTree<Scalar>& tree, BoxId id, int below) {
  const Sources<Scalar>& sources = tree.sources;
  const Range own = tree.poles_of(tree.leaf_boxes_of(id));
  BRDC_NO_UNROLL
  for (int charge = 0; charge < charge_count<Which>; ++charge) {
    Scalar* moments = tree[id].moments[charge];
    if (below >= 0) {
      moments_of_parts<Shape>(team, tree, id, below, charge);
    } else if constexpr (Which == Pass::loewner) {
      moments_of_intervals<Shape>(team, sources, {own.begin, min(own.end, sources.size() - 1)}, tree.interval_of(id),
                                  moments);
    } else {
      moments_of_charges<Shape>(team, sources.poles, sources.charge(charge), own, tree.interval_of(id), moments);
    }
  }
}

}  // namespace brdc::impl
