#pragma once

// A binary tree of boxes over the sorted poles of a merge. Its shape follows from the number of poles alone, and
// whatever depends on their positions is found by searching, so there are no interaction lists to build or overflow.

#include <brdc/impl/cauchy/sources.hpp>
#include <brdc/impl/multipole/chebyshev.hpp>

namespace brdc::impl {

/// Near sums grow with this, and the work on boxes falls. At 32 or at 64 a solve takes a few percent longer.
constexpr Index poles_per_leaf_box = 48;

/// With fewer than three boxes, none is far from another.
constexpr Index fewest_multipole_poles = 3 * poles_per_leaf_box + 1;

/// The tree has one box for this many poles, less one at least.
constexpr Index poles_per_box = poles_per_leaf_box / 2;

template <class Scalar>
struct Box {
  Scalar moments[3][series_terms<Scalar>];  ///< Σ q_i T_k(d_i) over its own sources, for each charge
  Scalar local[3][series_terms<Scalar>];    ///< the sums over all sources outside `near`, in powers of x on this box
  Range near;                               ///< the leaf boxes that are too close for that, its own included
  Scalar magnitude;                         ///< about the sum of the moduli of the terms in local[0]
  /// Σ q_i / d_i with each term rounded, if the merge minds cancellation: for the weights, and later for the two rows.
  DoubleDouble<Scalar> at_zero[2];
};

/// Level 0 holds the leaf boxes. The last box of each level also takes what is left over.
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

  /// Whether an expansion on this interval converges all over `other`.
  BRDC_INLINE bool is_far_from(Interval other) const { return distance_to(other) >= separation<Scalar> * width(); }
};

/// The shape of the tree.
struct BoxLayout {
  Index leaf_boxes;

  static BRDC_INLINE BoxLayout of_poles(Index poles) { return {max<Index>(poles - 1, 0) / poles_per_leaf_box}; }

  BRDC_INLINE int top_level() const {
    constexpr Index fewest_boxes = 4;  // a level with fewer would cost more than it spares the one below
    return floor_log2(max<Index>(leaf_boxes / fewest_boxes, 1));
  }
  BRDC_INLINE Index boxes_on(int level) const { return leaf_boxes >> level; }

  /// The leaf box with which box `number` of a level begins.
  BRDC_INLINE Index boundary(int level, Index number) const {
    return number < boxes_on(level) ? number << level : leaf_boxes;
  }

  BRDC_INLINE Range leaf_boxes_of(BoxId id) const { return {id.number << id.level, boundary(id.level, id.number + 1)}; }
  BRDC_INLINE BoxId parent_of(BoxId id) const { return {id.level + 1, min(id.number / 2, boxes_on(id.level + 1) - 1)}; }

  /// The boxes of a lower level that make up this one.
  BRDC_INLINE Range parts_of(BoxId id, int level) const {
    return {leaf_boxes_of(id).begin >> level, leaf_boxes_of(id).end >> level};
  }
};

/// A box reaches from its first pole to the first pole of the next box, so it also holds its roots. The last root of
/// the merge lies outside every box.
template <class Scalar>
struct BoxTree : BoxLayout {
  const Sources<Scalar>& sources;

  BRDC_INLINE explicit BoxTree(const Sources<Scalar>& all) : BoxLayout(of_poles(all.size())), sources(all) {}

  BRDC_INLINE Box<Scalar>& operator[](BoxId id) const { return sources.boxes(((2 * id.number + 1) << id.level) - 1); }

  BRDC_INLINE Index first_pole(Index leaf_box) const {
    return leaf_box < leaf_boxes ? leaf_box * poles_per_leaf_box : sources.size();
  }
  BRDC_INLINE Range poles_of(Range some) const { return {first_pole(some.begin), first_pole(some.end)}; }

  /// Where some roots may lie.
  BRDC_INLINE Interval<Scalar> span_of(Range roots) const {
    return {sources.poles(roots.begin),
            roots.end < sources.size() ? sources.poles(roots.end) : Scalar{Limits<Scalar>::largest}};
  }

  BRDC_INLINE Scalar edge(Index leaf_box) const { return sources.poles(min(first_pole(leaf_box), sources.size() - 1)); }
  BRDC_INLINE Interval<Scalar> interval_of(BoxId id) const {
    const Range own = leaf_boxes_of(id);
    return {edge(own.begin), edge(own.end)};
  }

  /// The fewest boxes of the same level, within `candidates`, outside which every source is far from the box.
  BRDC_INLINE Range near_leaf_boxes(BoxId id, Range candidates) const {
    const Interval<Scalar> own = interval_of(id);
    const Scalar reach = separation<Scalar> * own.width();
    const auto edge_of = [&](Index number) { return edge(boundary(id.level, number)); };
    const Index after_first = first_where({(candidates.begin >> id.level) + 1, id.number},
                                          [&](Index number) { return own.lower - edge_of(number) < reach; });
    const Index end = first_where({id.number + 1, candidates.end >> id.level},
                                  [&](Index number) { return edge_of(number) - own.upper >= reach; });
    return {boundary(id.level, after_first - 1), boundary(id.level, end)};
  }

  /// Covers the leaf boxes of `outer` that are outside `inner` with the largest boxes that are far from `targets`, for
  /// take_box(id), and with runs of leaf boxes that are too wide for that, for take_poles(poles).
  template <class Boxes, class Poles>
  BRDC_INLINE void for_each_source(Range outer, Range inner, Interval<Scalar> targets, const Boxes& take_box,
                                   const Poles& take_poles) const {
    for (int side = 0; side < 2; ++side) {
      for (Range rest = side == 0 ? Range{outer.begin, inner.begin} : Range{inner.end, outer.end}; rest.size() > 0;) {
        const Index first = rest.begin;
        int level = 0;
        while (rest.size() > 0 && (level = far_level(rest, targets)) < 0) ++rest.begin;
        if (first < rest.begin) take_poles(poles_of({first, rest.begin}));
        if (level < 0) break;
        const BoxId id{level, rest.begin >> level};
        take_box(id);
        rest.begin = leaf_boxes_of(id).end;
      }
    }
  }

 private:
  /// Of the largest box with which some leaf boxes begin, and that is far from `targets`. Negative if there is none.
  BRDC_INLINE int far_level(Range some, Interval<Scalar> targets) const {
    const Index leaf_box = some.begin;
    const int alignment = leaf_box == 0 ? top_level() : min(floor_log2(leaf_box & -leaf_box), top_level());
    int level = min(alignment, floor_log2(some.size()));
    for (; level >= 0; --level) {
      const BoxId id{level, leaf_box >> level};
      if (leaf_boxes_of(id).end <= some.end && interval_of(id).is_far_from(targets)) break;
    }
    return level;
  }
};

/// How the sources of a merge are shared out for some targets: to a near sum, to flanks, and to a local expansion.
template <class Scalar>
struct Partition {
  Range near_poles;
  Range inner, outer;                ///< leaf boxes; the flanks are those of `outer` that are outside `inner`
  const Box<Scalar>* box = nullptr;  ///< if any, its local expansion stands for all the rest
  Interval<Scalar> interval{};       ///< of that expansion

  BRDC_INLINE bool has_flanks() const { return outer.size() > inner.size(); }

  /// For the targets in the leaf box of pole `first`, or for the last root alone.
  static BRDC_INLINE Partition at(const Sources<Scalar>& sources, Index first, bool is_last_root = false) {
    constexpr Index most_direct_boxes = 4;  // for more, a walk over the tree is cheaper than their poles
    Partition parts;
    parts.near_poles = {0, sources.size()};
    if (!sources.has_far_field()) return parts;
    const BoxTree<Scalar> tree(sources);
    const BoxId id{0, min(first / poles_per_leaf_box, tree.leaf_boxes - 1)};
    if (!is_last_root) {
      parts.box = &tree[id];
      parts.interval = tree.interval_of(id);
    }
    parts.inner = parts.outer = parts.box ? parts.box->near : Range{0, tree.leaf_boxes};
    if (parts.outer.size() > most_direct_boxes)
      parts.inner = {max<Index>(id.number - 1, 0), min(id.number + 2, tree.leaf_boxes)};
    parts.near_poles = tree.poles_of(parts.inner);
    return parts;
  }

  static BRDC_INLINE Partition for_roots(const Sources<Scalar>& sources, Range tile) {
    return at(sources, tile.begin, tile.end == sources.size());
  }
};

}  // namespace brdc::impl
