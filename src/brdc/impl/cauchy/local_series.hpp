#pragma once

// The downward pass: the sums over all sources far from a box, as Chebyshev series on it. A box inherits the series of
// its parent, and adds the sources that were near the parent but are far from itself.

#include <brdc/impl/cauchy/far_box.hpp>
#include <brdc/impl/cauchy/graded.hpp>

namespace brdc::impl {

/// The far field of one box while it is gathered: its values at the Chebyshev nodes. Its length is its half width.
template <Pass Which, class Scalar, class Shape>
class NodeValues {
  using P = NodePack<Scalar, Shape>;
  static constexpr int terms = series_terms<Scalar>;
  static constexpr int charges = charges_of<Which>;

 public:
  BRDC_INLINE explicit NodeValues(Interval<Scalar> box) : box_(box) {
    for (int c = 0; c < charges; ++c) {
      for (int node = 0; node < terms; node += P::width) P(0).store(values_[c] + node);
    }
  }

  /// The constant terms stay apart, so that their rounding errors do not ripple through the other terms.
  BRDC_INLINE void inherit(const Box<Scalar>& parent, Interval<Scalar> interval) {
    const Scalar scale = 1 / interval.half_width();
    const Scalar shortening = Which == Pass::rows ? box_.half_width() * scale : 1;
    BRDC_NO_UNROLL
    for (int node = 0; node < terms; node += P::width) {
      P inherited[charges];
      evaluate_variation<charges>(parent.local[0], fma(nodes(node).distance_to(interval.lower), -scale, -1), inherited);
      inherited[0] *= shortening;
      for (int c = 0; c < charges; ++c) inherited[c].store(values_[c] + node);
    }
    for (int c = 0; c < charges; ++c) constant_[c] = parent.local[c][0];
    constant_[0] *= shortening;
    magnitude_ = parent.magnitude;
  }

  BRDC_INLINE void add_box(const Box<Scalar>& source, Interval<Scalar> interval) {
    BRDC_NO_UNROLL
    for (int node = 0; node < terms; node += P::width) {
      const FarBox<P> far(interval, nodes(node));
      if constexpr (Which == Pass::rows) {
        add(node, far.template sums<Which>(source, box_.half_width()).term);
      } else {
        const P value = far.first_power(source.moments[0]);
        add(node, &value);
      }
    }
  }

  BRDC_STAGE void add_poles(const Sources<Scalar>& sources, Range poles) {
    if (Which == Pass::loewner) poles.end = min(poles.end, sources.size() - 1);
    const Walk walk{poles.begin, 1, poles.size()};
    BRDC_NO_UNROLL
    for (int node = 0; node < terms; node += P::width) {
      if constexpr (Which == Pass::loewner) {
        const P value =
            log(sources.is_graded ? graded_product<P>(sources, nodes(node), walk)
                                  : direct_product<factors_per_division<Scalar>, false, P>(sources, nodes(node), walk));
        add(node, &value);
      } else if (sources.is_graded) {
        add(node, graded_sums<Which>(sources, nodes(node), P(box_.half_width()), walk).term);
      } else if constexpr (Which == Pass::roots) {
        const P value = direct_value(sources, nodes(node), poles);
        add(node, &value);
      } else {
        add(node,
            times_length<Which>(sum_block<Which, 2>(sources, nodes(node), walk).total(), P(box_.half_width())).term);
      }
    }
  }

  BRDC_INLINE void interpolate(Box<Scalar>& box) const {
    for (int c = 0; c < charges; ++c) {
      const Scalar middle = values_[c][terms / 2];
      BRDC_NO_UNROLL
      for (int k = 0; k < terms; k += P::width) {
        transform<P>(chebyshev_tables<Scalar>().values_to_series, values_[c], middle, k).store(box.local[c] + k);
      }
      box.local[c][0] = constant_[c] + (middle + box.local[c][0]);
    }
    box.magnitude = magnitude_;
  }

 private:
  BRDC_INLINE Targets<P> nodes(int first) const {
    return {box_.lower, box_.half_width() * P::load(chebyshev_tables<Scalar>().node_offset + first)};
  }

  BRDC_INLINE void add(int node, const P* terms_by_charge) {
    BRDC_UNROLL
    for (int c = 0; c < charges; ++c) (P::load(values_[c] + node) + terms_by_charge[c]).store(values_[c] + node);
    if (Which == Pass::roots && node == 0) magnitude_ += abs(terms_by_charge[0][0]);
  }

  alignas(64) Scalar values_[charges][terms];
  Scalar constant_[charges] = {};
  Scalar magnitude_ = 0;
  Interval<Scalar> box_;
};

/// Completes the series of the roots pass with f' and f'' / 2.
template <class Scalar>
BRDC_INLINE void add_derivatives(Box<Scalar>& box) {
  differentiate(box.local[0], Scalar(1), box.local[1]);
  differentiate(box.local[1], Scalar(0.5), box.local[2]);
}

template <Pass Which, class Shape, class Scalar>
BRDC_INLINE void form_local_series(const Sources<Scalar>& sources, BoxId id) {
  const BoxTree<Scalar> tree(sources);
  Box<Scalar>& box = tree[id];
  const Interval<Scalar> interval = tree.interval_of(id);
  NodeValues<Which, Scalar, Shape> field(interval);

  Range candidates{0, tree.leaves};
  if (id.level < tree.top_level()) {
    const BoxId parent = tree.parent_of(id);
    candidates = tree[parent].near;
    field.inherit(tree[parent], tree.interval_of(parent));
  }
  if (Which == Pass::roots) box.near = tree.near_leaves(id, candidates);  // the later passes have the same geometry

  for (int side = 0; side < 2; ++side) {
    tree.for_each_source(
        side == 0 ? Range{candidates.begin, box.near.begin} : Range{box.near.end, candidates.end}, interval,
        [&](BoxId source) BRDC_INLINE_LAMBDA { field.add_box(tree[source], tree.interval_of(source)); },
        [&](Range poles) { field.add_poles(sources, poles); });
  }
  field.interpolate(box);

  if (Which == Pass::roots && id.level == 0) add_derivatives(box);
}

}  // namespace brdc::impl
