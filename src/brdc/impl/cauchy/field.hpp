#pragma once

// The one interface to the Cauchy sums: near poles term by term, plus a far field. The direct method is the case in
// which every pole is near.

#include <brdc/impl/cauchy/cancellation.hpp>
#include <brdc/impl/cauchy/row_vicinity.hpp>
#include <brdc/impl/cauchy/vicinity.hpp>
#include <brdc/impl/multipole/flanks.hpp>
#include <brdc/impl/multipole/local_expansion.hpp>

namespace brdc::impl {

/// All sources of a merge, as the targets of one leaf box see them.
template <class P, class Shape>
class Field {
  using Scalar = typename P::Scalar;

  /// A leaf that is near more than this many has flanks.
  static constexpr Index most_direct_leaves = 6;

 public:
  /// With a far field, it is for the targets in the leaf box of pole `first`, or for the last root alone.
  BRDC_INLINE Field(const Sources<Scalar>& sources, Index first, bool is_last_root)
      : sources_(sources), core_{0, sources.size()} {
    if (!sources.has_far_field()) return;
    leaf_ = min(first / poles_per_leaf_box, tree().leaves - 1);
    if (is_last_root) {
      interval_ = {sources.poles(first), Limits<Scalar>::largest};
    } else {
      interval_ = tree().interval_of({0, leaf_});
      scale_ = 1 / interval_.half_width();
      box_ = &tree()[{0, leaf_}];
      tree().prefetch_local({0, leaf_ + 1}, all_charges);
    }
    has_flanks_ = near_leaves().size() > most_direct_leaves;
    core_ = tree().poles_of(has_flanks_ ? neighbours() : near_leaves());
  }

  /// Where large poles cancel, the roots pass does without the local series.
  BRDC_INLINE void widen() { is_widened_ = true; }

  /// Whether the roots pass takes graded_secular_sums.
  BRDC_INLINE bool is_graded() const { return sources_.is_graded || is_widened_; }

  /// Narrows the roots pass to some roots of the leaf, by moving the poles that are far from them into a series of
  /// their own in `storage`. That costs about one evaluation of those poles, and a root takes three.
  BRDC_STAGE void narrow_to(Range roots, Box<Scalar>& storage) {
    // A first series costs more than a change of series.
    const Index fewest_moved = box_ ? 16 : P::has_slow_divider ? 32 : 20;
    const Index most_moved = core_.size() - roots.size() - 1;  // known before the search
    if (!has_flanks_ && most_moved < fewest_moved) return;
    const Interval<Scalar> own{sources_.poles(roots.begin), sources_.poles(roots.end)};
    const Scalar reach = separation<Scalar> * own.width();
    Range near{roots.begin, roots.end + 1};
    while (near.begin > core_.begin && own.lower - sources_.poles(near.begin - 1) < reach)
      near.begin -= poles_per_division;
    while (near.end < core_.end && sources_.poles(near.end) - own.upper < reach) near.end += poles_per_division;
    near = {max(near.begin, core_.begin), min(near.end, core_.end)};
    Range leaves = near_leaves();  // a flank behind a pole that moves is far too
    if (has_flanks_ && near.begin > core_.begin) leaves.begin = neighbours().begin;
    if (has_flanks_ && near.end < core_.end) leaves.end = neighbours().end;
    if (core_.size() - near.size() < fewest_moved && leaves.size() == near_leaves().size()) return;

    const Index most_paired = sources_.is_graded ? 0 : most_paired_poles;
    const Range paired{max(core_.begin, near.begin - most_paired), min(core_.end, near.end + most_paired)};
    PolePairs<NodePack<Scalar, Shape>> below, above;
    below.gather(sources_, {paired.begin, near.begin}, true);
    above.gather(sources_, {near.end, paired.end}, false);
    form_series<Pass::roots, Shape>(LoneThread(), storage, Charges{}, own, box_, interval_, [&](auto& field) {
      if (core_.begin < paired.begin) field.add_poles(sources_, {core_.begin, paired.begin});
      if (paired.end < core_.end) field.add_poles(sources_, {paired.end, core_.end});
      field.add(below.first_power(field.nodes));
      field.add(above.first_power(field.nodes));
      if (has_flanks_) field.add_between(tree(), near_leaves(), leaves, own);
    });
    storage.near = leaves;
    has_flanks_ = has_flanks_ && leaves.size() > neighbours().size();
    core_ = near;
    box_ = &storage;
    interval_ = own;
    scale_ = 1 / own.half_width();
  }

  /// For the pack of roots from `first` on.
  BRDC_INLINE void gather(Vicinity<P>& vicinity, Index first) const {
    if (has_vicinity()) vicinity.gather(sources_, core_, poles_among(first));
  }

  /// Lane k of `targets` lies right of pole first + k. `vicinity` was gathered for them.
  template <class Team>
  BRDC_INLINE SecularSums<P> secular_sums(const Team& team, Index first, const Vicinity<P>& vicinity,
                                          const Targets<P>& targets) const {
    if (BRDC_UNLIKELY(is_widened_) && sources_.has_far_field())
      return cancelling_secular_sums(sources_, first, targets);
    const Range window = is_graded() ? core_ : has_vicinity() ? vicinity.poles() : poles_among(first);
    P magnitude = box_ ? box_->magnitude : 0;
    Sums3<P> sums = sums_around<Pass::roots>(
        first, window, targets, team, magnitude,
        [&](const P& x) BRDC_INLINE_LAMBDA { return with_derivatives(box_->local[0][0], box_->local[0], x); });
    if (BRDC_UNLIKELY(is_graded()))
      return graded_secular_sums<P>(sources_, first, targets, core_, SecularSums<P>::of(sums, magnitude));
    if constexpr (P::width > 1) sums.join(times_length<Pass::roots>(vicinity.sums(targets, magnitude), targets.offset));
    return SecularSums<P>::of(sums, magnitude + 1);
  }

  /// For a tile of roots.
  BRDC_INLINE void gather(RowVicinity<P>& vicinity, Range roots) const {
    if (has_vicinity()) vicinity.gather(sources_, core_, roots);
  }

  /// Tau times the squared norm of the secular vector of each root first + k, and its products with the two rows.
  template <class Team>
  BRDC_INLINE Sums3<P> row_sums(const Team& team, Index first, const RowVicinity<P>& vicinity,
                                const Targets<P>& roots) const {
    const bool has_own_window = is_short_of_range<Scalar> && P::width == 1 && !sources_.is_graded;
    const Range window = has_vicinity() ? vicinity.poles() : has_own_window ? poles_among(first) : Range{first, first};
    P unused = 0;
    Sums3<P> sums = sums_around<Pass::rows>(first, window, roots, team, unused, [&](const P& x) BRDC_INLINE_LAMBDA {
      return Sums3<P>{{far_field(0, x), far_field(1, x), far_field(2, x)}};
    });
    if (has_vicinity() || has_own_window) {
      const Sums3<P> near = has_own_window ? sum_block<Pass::rows, 2>(sources_, roots, walk_over(window)).total()
                                           : vicinity.sums(sources_, roots);
      sums.join(times_length<Pass::rows>(near, roots.offset));
    }
    return sums;
  }

  /// Π_j (λ_j - d_i) / Π_{j ≠ i} (d_j - d_i) for each pole i = first + k.
  template <class Team>
  BRDC_INLINE P loewner_product(const Team& team, Index first, const PoleTargets<P>& poles) const {
    const Index last = sources_.size() - 1;
    const Range near{core_.begin, min(core_.end, last)};
    Range window{max(is_short_of_range<Scalar> ? first - 1 : first, core_.begin), min<Index>(first + P::width, last)};
    P product;
    if (walks_each_side()) {
      product = product_over<Shape>(team, sources_, poles, walk_over({near.begin, window.begin})) *
                product_over<Shape>(team, sources_, poles, walk_over({window.end, near.end}));
    } else {
      if (!is_short_of_range<Scalar>) window = {};  // the walk may meet the pole itself, and then fills whole blocks
      product = product_over<Shape>(team, sources_, poles, walk_around(near, window));
    }
    if (box_) {
      P logarithm = far_field(0, place_in_box(poles));
      if (has_flanks_) flanks(first).multiply(team, poles, product, logarithm);
      product *= exp(logarithm);
    }
    constexpr int group = is_short_of_range<Scalar> ? 1 : factors_per_division<Scalar>;
    const P own = sources_.is_graded ? graded_product<P>(sources_, poles, walk_over(window))
                                     : direct_product<group, true, P>(sources_, poles, walk_over(window));
    return product * own * direct_product<1, true, P>(sources_, poles, Walk{last, 1, 1});
  }

 private:
  BRDC_INLINE BoxTree<Scalar> tree() const { return BoxTree<Scalar>(sources_); }
  BRDC_INLINE Range near_leaves() const { return box_ ? box_->near : Range{0, tree().leaves}; }
  BRDC_INLINE Range neighbours() const { return {max<Index>(leaf_ - 1, 0), min(leaf_ + 2, tree().leaves)}; }
  BRDC_INLINE Flanks<P, Shape> flanks(Index first) const { return {sources_, near_leaves(), neighbours(), first}; }

  BRDC_INLINE bool has_vicinity() const { return P::width > 1 && !is_graded(); }

  /// Those that bracket some root of the pack from `first` on.
  BRDC_INLINE Range poles_among(Index first) const { return {first, min(first + P::width + 1, core_.end)}; }

  /// Walking towards the targets adds the small terms first. But the threads of a warp keep in step only on one walk
  /// that is as long for each.
  BRDC_INLINE bool walks_each_side() const { return Shape::teams_of_one || is_graded(); }

  template <class AnyTargets>
  BRDC_INLINE P place_in_box(const AnyTargets& targets) const {
    return fma(targets.distance_to(interval_.lower), -scale_, -1);
  }

  BRDC_INLINE P far_field(int charge, const P& x) const {
    return variation_of(box_->local[charge], x) + box_->local[charge][0];
  }

  /// far_sums(x) sums the series of the box.
  template <Pass Which, class Team, class FarSums>
  BRDC_INLINE Sums3<P> sums_around(Index first, Range window, const Targets<P>& targets, const Team& team, P& magnitude,
                                   const FarSums& far_sums) const {
    auto sums = Sums3<P>::identity();
    const auto add_side = [&](Walk poles) BRDC_INLINE_LAMBDA {
      if (BRDC_LIKELY(poles.count == 0)) return;
      const Sums3<P> part = sums_over<Which, Shape>(team, sources_, targets, poles);
      sums.join(part);
      magnitude += abs(part.term[0]);
    };
    if (BRDC_UNLIKELY(has_flanks_)) {
      const SecularSums<P> part = flanks(first).template sums<Which>(team, targets);
      sums = {{part.value, part.slope, part.half_curvature}};
      magnitude += part.magnitude;
    }
    if (box_) sums.join(times_length<Which>(far_sums(place_in_box(targets)), targets.offset * scale_));
    if (walks_each_side()) {
      add_side(walk_over({core_.begin, window.begin}));
      add_side(walk_over({window.end, core_.end}, false));
    } else {
      const RunningSums<P> near = direct_sums<Which>(team, sources_, targets, walk_around(core_, window));
      sums.join(times_length<Which>(near.total(), targets.offset));
      magnitude += near.moduli;
    }
    return sums;
  }

  const Sources<Scalar>& sources_;
  Range core_;  // the poles that are summed term by term
  Index leaf_ = 0;
  bool has_flanks_ = false, is_widened_ = false;
  const Box<Scalar>* box_ = nullptr;
  Interval<Scalar> interval_{};
  Scalar scale_ = 0;
};

}  // namespace brdc::impl
