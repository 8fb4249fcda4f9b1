#pragma once

// The downward pass. The local expansion of a box is a power series on it, for the sums over all sources that are far
// from it. A box inherits that of its parent, and adds the sources that were near the parent but are far from itself.

#include <brdc/impl/cauchy/near_sums.hpp>
#include <brdc/impl/kokkos/lanes.hpp>
#include <brdc/impl/multipole/far_box.hpp>

namespace brdc::impl {

/// The far field of a box at one pack of its Chebyshev nodes, while it is gathered. Its length is the box's half width.
template <Pass Which, class P>
struct NodeValues {
  using Scalar = typename P::Scalar;

  Scalar half_width;
  Targets<P> nodes;
  P values[charge_count<Which>] = {};
  P magnitude = 0;

  /// Without the constant terms, so that their rounding errors do not ripple through the other terms.
  BRDC_INLINE void inherit(const Box<Scalar>& parent, Interval<Scalar> interval) {
    const Scalar scale = 1 / interval.half_width();
    const P x = fma(nodes.distance_to(interval.lower), -scale, -1);
    BRDC_UNROLL
    for (int c = 0; c < charge_count<Which>; ++c) values[c] = variation_of(parent.local[c], x);
    if (Which == Pass::rows) values[0] *= half_width * scale;
  }

  BRDC_INLINE void add_box(const Box<Scalar>& source, Interval<Scalar> interval) {
    const FarBox<P> far(interval, nodes);
    if constexpr (Which == Pass::rows) {
      add(far.template sums<Which>(source, half_width));
    } else {
      add(far.first_power(source.moments[0]));
    }
  }

  /// They all lie on one side of the box.
  BRDC_INLINE void add_poles(const Sources<Scalar>& sources, Range poles) {
    if constexpr (Which == Pass::loewner) {
      const Range roots{poles.begin, min(poles.end, sources.size() - 1)};
      add(log(sources.is_graded ? CarefulSum::product<P>(sources, nodes, roots)
                                : multiply_terms<factors_per_division<Scalar>, false, P>(sources, nodes, roots)));
    } else if (sources.is_graded) {
      add(CarefulSum::side_sums<Which>(sources, nodes, P(half_width), poles));
    } else {
      add(sum_terms<Which>(sources, nodes, poles).times(half_width));
    }
  }

  /// The leaf boxes of `outer` that are outside `inner`. `own` is the box of the nodes.
  BRDC_INLINE void add_between(const BoxTree<Scalar>& tree, Range outer, Range inner, Interval<Scalar> own) {
    tree.for_each_source(
        outer, inner, own, [&](BoxId source) { add_box(tree[source], tree.interval_of(source)); },
        [&](Range poles) { add_poles(tree.sources, poles); });
  }

  BRDC_INLINE void add(const P& value) {
    values[0] += value;
    magnitude += abs(value);
  }

  BRDC_INLINE void add(const SecularSums<P>& sums) { add(sums.value.rounded()); }

  BRDC_INLINE void add(const RowSums<P>& sums) {
    values[0] += sums.squares.rounded();
    values[1] += sums.products[0];
    values[2] += sums.products[1];
  }
};

/// The terms of a series, in whole registers.
template <class Scalar, class Shape>
struct SeriesTerms {
  using P = PackOf<Scalar, Shape, series_terms<Scalar> / Shape::template pack_lanes<Scalar>>;
  P terms;

  static BRDC_INLINE SeriesTerms identity() { return {P(0)}; }
  BRDC_INLINE void join(const SeriesTerms& other) { terms += other.terms; }
};

/// Turns values at the nodes into a power series, in place, and adds a constant.
template <class Shape, class Team, class Scalar>
BRDC_INLINE void interpolate(const Team& team, Box<Scalar>& box, int charge, Scalar constant) {
  using Series = SeriesTerms<Scalar, Shape>;
  constexpr int terms = series_terms<Scalar>;
  Scalar* const values = box.local[charge];
  const Scalar middle = values[terms / 2];
  Series total;
  parallel_reduce(
      ThreadVectorRange(team, Index{terms / 2}),
      [&](Index node, Series& sum) {
        const auto& tables = chebyshev_tables<Scalar>();
        const auto with_mirror =
            fma(Series::P::load(tables.parity), values[terms - 1 - node] - middle, values[node] - middle);
        sum.terms = fma(with_mirror, Series::P::load(tables.values_to_series[node]), sum.terms);
      },
      Join(total));
  Scalar series[terms], powers[terms];
  total.terms.store(series);
  convert_to_powers<PackOf<Scalar, Shape>>(series, powers);
  lane_barrier(team);  // all have read the values before one overwrites them
  single(PerThread(team), [&] {
    Series::P::load(powers).store(values);
    values[0] = constant + (middle + powers[0]);
  });
}

/// Gives `box` the expansion of its `parent`, if there is one, plus what add_sources(NodeValues&) adds. A vector lane
/// takes a pack of nodes.
template <Pass Which, class Shape, class Team, class Scalar, class AddSources>
BRDC_INLINE void form_expansion(const Team& team, Box<Scalar>& box, Interval<Scalar> own, const Box<Scalar>* parent,
                                Interval<Scalar> outer, const AddSources& add_sources) {
  using P = NodePack<Scalar, Shape>;
  parallel_for(ThreadVectorRange(team, Index{series_terms<Scalar> / P::width}), [&](Index pack) {
    const Index node = pack * P::width;
    NodeValues<Which, P> field{own.half_width(),
                               {own.lower, own.half_width() * P::load(chebyshev_tables<Scalar>().node_offset + node)}};
    if (parent) field.inherit(*parent, outer);
    add_sources(field);
    BRDC_UNROLL
    for (int c = 0; c < charge_count<Which>; ++c) field.values[c].store(box.local[c] + node);
    if (Which == Pass::roots && node == 0) box.magnitude = (parent ? parent->magnitude : 0) + field.magnitude[0];
  });
  lane_barrier(team);
  for (int c = 0; c < charge_count<Which>; ++c) {
    const Scalar factor = parent && Which == Pass::rows && c == 0 ? own.half_width() * (1 / outer.half_width()) : 1;
    interpolate<Shape>(team, box, c, parent ? parent->local[c][0] * factor : 0);
  }
}

template <Pass Which, class Shape, class Team, class Scalar>
BRDC_INLINE void form_local_expansion(const Team& team, const BoxTree<Scalar>& tree, BoxId id) {
  Box<Scalar>& box = tree[id];
  const Interval<Scalar> own = tree.interval_of(id);
  const bool inherits = Shape::inherits_expansion && id.level < tree.top_level();
  const BoxId parent = inherits ? tree.parent_of(id) : id;
  const Range candidates = inherits ? tree[parent].near : Range{0, tree.leaf_boxes};
  // The later passes have the same geometry.
  const Range near = Which == Pass::roots ? tree.near_leaf_boxes(id, candidates) : box.near;
  if (Which == Pass::roots) single(PerThread(team), [&] { box.near = near; });

  form_expansion<Which, Shape>(team, box, own, inherits ? &tree[parent] : nullptr, tree.interval_of(parent),
                               [&](auto& field) { field.add_between(tree, candidates, near, own); });
}

}  // namespace brdc::impl
