#pragma once

// A binary tree of boxes over the sorted poles of a merge. Its shape follows from the number of poles alone, and
// whatever depends on their positions is found by searching, so there are no interaction lists to build or overflow.

#include <brdc/impl/cauchy/sources.hpp>
#include <brdc/impl/multipole/chebyshev.hpp>

namespace brdc::impl {

constexpr Index poles_per_leaf_box = 32;

/// With fewer than three boxes, none is far from another.
constexpr Index fewest_multipole_poles = 3 * poles_per_leaf_box + 1;

/// The tree has one box for this many poles, less one at least.
constexpr Index poles_per_box = poles_per_leaf_box / 2;

template <class Scalar>
struct Box {
  Scalar moments[3][series_terms<Scalar>];  ///< Σ q_i T_k(d_i) over its own sources, for each charge
  Scalar local[3][series_terms<Scalar>];    ///< the sums over all sources outside `near`, in powers of x on this box
  Range near;                               ///< the leaves that are too close for that; they include the box itself
  Scalar magnitude;                         ///< about the sum of the moduli of the terms in local[0]
  /// Σ q_i / d_i with each term rounded, if the merge minds cancellation: for the weights, and later for the two rows.
  PreciseSum<Scalar> at_zero[2];
};

/// Level 0 holds the leaves. The last box of each level also takes what is left over.
struct BoxId {
  int level;
  Index number;
};

template <class Scalar>
struct Interval {
  Scalar lower, upper;

  BRDC_INLINE Scalar width() const { return upper - lower; }
  BRDC_INLINE Scalar half_width() const { return width() / 2; }

  BRDC_INLINE Scalar distance_to(Interval other) const { return max(lower - other.upper, other.lower - upper); }

  /// Whether a series on this interval converges all over `other`.
  BRDC_INLINE bool is_far_from(Interval other) const { return distance_to(other) >= separation<Scalar> * width(); }
};

/// The shape of the tree.
struct BoxLayout {
  Index leaves;

  static BRDC_INLINE BoxLayout of_poles(Index poles) { return {max<Index>(poles - 1, 0) / poles_per_leaf_box}; }

  /// A level of fewer than five boxes would cost more than it spares the one below.
  BRDC_INLINE int top_level() const { return floor_log2(max<Index>(leaves / 5, 1)); }
  BRDC_INLINE Index boxes_on(int level) const { return leaves >> level; }

  /// The leaf with which box `number` of a level begins.
  BRDC_INLINE Index boundary(int level, Index number) const {
    return number < boxes_on(level) ? number << level : leaves;
  }

  BRDC_INLINE Range leaves_of(BoxId id) const { return {id.number << id.level, boundary(id.level, id.number + 1)}; }
  BRDC_INLINE BoxId parent_of(BoxId id) const { return {id.level + 1, min(id.number / 2, boxes_on(id.level + 1) - 1)}; }

  /// The boxes of a lower level that make up this one.
  BRDC_INLINE Range parts_of(BoxId id, int level) const {
    return {leaves_of(id).begin >> level, leaves_of(id).end >> level};
  }
};

/// A box reaches from its first pole to the first pole of the next box, so it also holds its roots. The last root of
/// the merge lies outside every box.
template <class Scalar>
struct BoxTree : BoxLayout {
  const Sources<Scalar>& sources;

  BRDC_INLINE explicit BoxTree(const Sources<Scalar>& all) : BoxLayout(of_poles(all.size())), sources(all) {}

  BRDC_INLINE Box<Scalar>& operator[](BoxId id) const { return sources.boxes(((2 * id.number + 1) << id.level) - 1); }

  // The boxes of a large merge outgrow the cache, and lie too far apart for the processor to see the next one coming.
  KOKKOS_FORCEINLINE_FUNCTION void prefetch_moments(BoxId id, int charges) const {
    if (id.number < boxes_on(id.level)) prefetch((*this)[id].moments, charges * series_terms<Scalar> * sizeof(Scalar));
  }

  KOKKOS_FORCEINLINE_FUNCTION void prefetch_local(BoxId id, int charges) const {
    if (id.number >= boxes_on(id.level)) return;
    const Box<Scalar>& box = (*this)[id];
    prefetch(box.local, charges * series_terms<Scalar> * sizeof(Scalar));
    prefetch(&box.near, sizeof(Range) + sizeof(Scalar));
  }

  BRDC_INLINE Index first_pole(Index leaf) const { return leaf < leaves ? leaf * poles_per_leaf_box : sources.size(); }
  BRDC_INLINE Range poles_of(Range some_leaves) const {
    return {first_pole(some_leaves.begin), first_pole(some_leaves.end)};
  }

  BRDC_INLINE Range leaves_within(Range poles) const {
    return {divide_up(poles.begin, poles_per_leaf_box),
            poles.end == sources.size() ? leaves : min(poles.end / poles_per_leaf_box, leaves - 1)};
  }

  /// Where some roots may lie.
  BRDC_INLINE Interval<Scalar> span_of(Range roots) const {
    return {sources.poles(roots.begin),
            roots.end < sources.size() ? sources.poles(roots.end) : Scalar{Limits<Scalar>::largest}};
  }

  BRDC_INLINE Scalar edge(Index leaf) const { return sources.poles(min(first_pole(leaf), sources.size() - 1)); }
  BRDC_INLINE Interval<Scalar> interval_of(BoxId id) const {
    const Range own = leaves_of(id);
    return {edge(own.begin), edge(own.end)};
  }

  /// The fewest boxes of the same level, within `candidates`, outside which every source is far from the box.
  BRDC_INLINE Range near_leaves(BoxId id, Range candidates) const {
    const Interval<Scalar> own = interval_of(id);
    const Scalar reach = separation<Scalar> * own.width();
    const auto edge_of = [&](Index number) { return edge(boundary(id.level, number)); };
    const Index after_first = first_where({(candidates.begin >> id.level) + 1, id.number},
                                          [&](Index number) { return own.lower - edge_of(number) < reach; });
    const Index end = first_where({id.number + 1, candidates.end >> id.level},
                                  [&](Index number) { return edge_of(number) - own.upper >= reach; });
    return {boundary(id.level, after_first - 1), boundary(id.level, end)};
  }

  /// Covers the leaves of `outer` that are outside `inner` with the largest boxes that are far from `targets`, for
  /// far_box(id), and with runs of leaves that are too wide for that, for wide_leaves(poles).
  template <class FarBox, class WideLeaves>
  BRDC_INLINE void for_each_source(Range outer, Range inner, Interval<Scalar> targets, const FarBox& far_box,
                                   const WideLeaves& wide_leaves) const {
    for (int side = 0; side < 2; ++side) {
      for (Range rest = side == 0 ? Range{outer.begin, inner.begin} : Range{inner.end, outer.end}; rest.size() > 0;) {
        const Index first = rest.begin;
        int level = 0;
        while (rest.size() > 0 && (level = far_level(rest, targets)) < 0) ++rest.begin;
        if (first < rest.begin) wide_leaves(poles_of({first, rest.begin}));
        if (level < 0) break;
        const BoxId id{level, rest.begin >> level};
        far_box(id);
        rest.begin = leaves_of(id).end;
      }
    }
  }

 private:
  /// Of the largest box with which some leaves begin, and that is far from `targets`. Negative if there is none.
  BRDC_INLINE int far_level(Range some_leaves, Interval<Scalar> targets) const {
    const Index leaf = some_leaves.begin;
    const int alignment = leaf == 0 ? top_level() : min(floor_log2(leaf & -leaf), top_level());
    int level = min(alignment, floor_log2(some_leaves.size()));
    for (; level >= 0; --level) {
      const BoxId id{level, leaf >> level};
      if (leaves_of(id).end <= some_leaves.end && interval_of(id).is_far_from(targets)) break;
    }
    return level;
  }
};

}  // namespace brdc::impl
