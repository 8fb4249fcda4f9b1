#pragma once

// The downward pass: the sums over all sources far from a box, as power series on it. A box inherits the series of
// its parent, and adds the sources that were near the parent but are far from itself.

#include <brdc/impl/cauchy/graded.hpp>
#include <brdc/impl/cauchy/pairs.hpp>
#include <brdc/impl/multipole/far_box.hpp>

namespace brdc::impl {

/// The far field of a box at one pack of its Chebyshev nodes, while it is gathered. Its length is the box's half width.
template <Pass Which, class P>
struct NodeValues {
  using Scalar = typename P::Scalar;

  Charges charges;
  Scalar half_width;
  Targets<P> nodes;
  Sums3<P> values = Sums3<P>::identity();
  P magnitude = 0;

  /// Without the constant terms, so that their rounding errors do not ripple through the other terms.
  BRDC_INLINE void inherit(const Box<Scalar>& parent, Interval<Scalar> interval) {
    const Scalar scale = 1 / interval.half_width();
    const P x = fma(nodes.distance_to(interval.lower), -scale, -1);
    BRDC_UNROLL
    for (int c = 0; c < all_charges; ++c) {
      if (charges.needs_sums(c)) values.term[c] = variation_of(parent.local[c], x);
    }
    if (Which == Pass::rows) values.term[0] *= half_width * scale;
  }

  BRDC_INLINE void add_box(const Box<Scalar>& source, Interval<Scalar> interval, Interval<Scalar> own) {
    const FarBox<P> far(interval, nodes, own);
    if constexpr (Which == Pass::rows) {
      values.term[0] += far.three_powers(source.moments[0], half_width).term[1];
    } else {
      add(far.first_power(source.moments[0]));
    }
    BRDC_UNROLL
    for (int c = 1; c < all_charges; ++c) {
      if (charges.needs_sums(c)) values.term[c] += far.first_power(source.moments[c]);
    }
  }

  /// They all lie on one side of the box.
  BRDC_INLINE void add_poles(const Sources<Scalar>& sources, Range poles) {
    if constexpr (Which == Pass::loewner) {
      const Walk walk = walk_over({poles.begin, min(poles.end, sources.size() - 1)});
      add(log(sources.is_graded ? graded_product<P>(sources, nodes, walk)
                                : direct_product<factors_per_division<Scalar>, false, P>(sources, nodes, walk)));
    } else if (P::width == 1 || sources.is_graded) {
      const Sums3<P> sums = sum_one_by_one(sources, poles);
      if (Which == Pass::rows) return values.join(sums);
      add(sums.term[0]);
    } else if constexpr (Which == Pass::roots) {
      for_each_block_of_pairs<1>(sources, poles, nodes, [&](const auto& pairs) { add(pairs.first_power(nodes)); });
    } else {
      for_each_block_of_pairs<all_charges>(sources, poles, nodes, [&](const auto& pairs) {
        values.join(times_length<Pass::rows>(pairs.template sums<Pass::rows>(nodes), P(half_width)));
      });
    }
  }

  /// The leaves of `outer` that are outside `inner`. `own` is the box of the nodes.
  BRDC_INLINE void add_between(const BoxTree<Scalar>& tree, Range outer, Range inner, Interval<Scalar> own) {
    tree.for_each_source(
        outer, inner, own, [&](BoxId source) { add_box(tree[source], tree.interval_of(source), own); },
        [&](Range poles) { add_poles(tree.sources, poles); });
  }

  BRDC_INLINE void add(const P& value) {
    values.term[0] += value;
    magnitude += abs(value);
  }

 private:
  BRDC_INLINE Sums3<P> sum_one_by_one(const Sources<Scalar>& sources, Range poles) const {
    constexpr int group = Which == Pass::rows ? 2 : poles_per_division;
    if (sources.is_graded) return graded_sums<Which>(sources, nodes, P(half_width), walk_over(poles));
    return times_length<Which>(sum_block<Which, group>(sources, nodes, walk_over(poles)).total(), P(half_width));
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
  single(PerThread(team), [] {});  // a barrier for the lanes: all have read the values before one overwrites them
  single(PerThread(team), [&] {
    Series::P::load(powers).store(values);
    values[0] = constant + (middle + powers[0]);
  });
}

/// Gives `box` the series of its `parent`, if there is one, plus what add_sources(NodeValues&) adds. A vector lane
/// takes a pack of nodes.
template <Pass Which, class Shape, class Team, class Scalar, class AddSources>
BRDC_INLINE void form_series(const Team& team, Box<Scalar>& box, Charges charges, Interval<Scalar> own,
                             const Box<Scalar>* parent, Interval<Scalar> outer, const AddSources& add_sources) {
  using P = NodePack<Scalar, Shape>;
  parallel_for(ThreadVectorRange(team, Index{series_terms<Scalar> / P::width}), [&](Index pack) {
    const Index node = pack * P::width;
    NodeValues<Which, P> field{charges,
                               own.half_width(),
                               {own.lower, own.half_width() * P::load(chebyshev_tables<Scalar>().node_offset + node)}};
    if (parent) field.inherit(*parent, outer);
    add_sources(field);
    BRDC_UNROLL
    for (int c = 0; c < all_charges; ++c) {
      if (c < charges.count) field.values.term[c].store(box.local[c] + node);
    }
    if (Which == Pass::roots && node == 0) box.magnitude = (parent ? parent->magnitude : 0) + field.magnitude[0];
  });
  for (int c = 0; c < charges.count; ++c) {
    if (c == charges.zero) continue;
    const Scalar factor = parent && Which == Pass::rows && c == 0 ? own.half_width() * (1 / outer.half_width()) : 1;
    interpolate<Shape>(team, box, c, parent ? parent->local[c][0] * factor : 0);
  }
}

template <Pass Which, class Shape, class Team, class Scalar>
BRDC_INLINE void form_local_series(const Team& team, const BoxTree<Scalar>& tree, BoxId id, Charges charges) {
  Box<Scalar>& box = tree[id];
  const Interval<Scalar> own = tree.interval_of(id);
  const bool inherits = Shape::inherits_series && id.level < tree.top_level();
  const BoxId parent = inherits ? tree.parent_of(id) : id;
  const Range candidates = inherits ? tree[parent].near : Range{0, tree.leaves};
  tree.prefetch_moments({id.level, id.number + 5}, charges.count);
  tree.prefetch_local({id.level, id.number + 1}, charges.count);
  tree.prefetch_local({parent.level, parent.number + 1}, charges.count);
  // The later passes have the same geometry.
  const Range near = Which == Pass::roots ? tree.near_leaves(id, candidates) : box.near;
  if (Which == Pass::roots) single(PerThread(team), [&] { box.near = near; });

  form_series<Which, Shape>(team, box, charges, own, inherits ? &tree[parent] : nullptr, tree.interval_of(parent),
                            [&](auto& field) { field.add_between(tree, candidates, near, own); });
}

}  // namespace brdc::impl
