#pragma once

#include <brdc/impl/cauchy/pairs.hpp>

namespace brdc::impl {

/// The poles around a tile of roots in the rows pass, laid out once for all its packs.
template <class P>
class RowVicinity {
  using Scalar = typename P::Scalar;

 public:
  /// Takes as many of the poles `near` as there is room for.
  BRDC_INLINE void gather(const Sources<Scalar>& sources, Range near, Range roots) {
    // The last root may be very near the next pole. Float has no range for that in a pair, and sums two at a time.
    among_ = {roots.begin, is_short_of_range<Scalar> ? min(roots.end + 2, near.end) : roots.end};
    poles_ = {max(near.begin, among_.begin - most_paired_poles), min(near.end, among_.end + most_paired_poles)};
    if (among_.begin - poles_.begin < fewest_paired) among_.begin = poles_.begin;
    if (poles_.end - among_.end < fewest_paired) among_.end = poles_.end;
    sides_[0].gather(sources, {poles_.begin, among_.begin}, true);
    sides_[1].gather(sources, {among_.end, poles_.end}, false);
  }

  BRDC_INLINE Range poles() const { return poles_; }

  BRDC_INLINE Sums3<P> sums(const Sources<Scalar>& sources, const Targets<P>& targets) const {
    constexpr int group = is_short_of_range<Scalar> ? 2 : poles_per_division;
    Sums3<P> sums = sum_block<Pass::rows, group>(sources, targets, walk_over(among_)).total();
    for (const auto& side : sides_) sums.join(side.template sums<Pass::rows>(targets));
    return sums;
  }

 private:
  static constexpr Index fewest_paired = 8;

  PolePairs<P, all_charges> sides_[2];
  Range poles_;
  Range among_;  // those that are summed one by one
};

}  // namespace brdc::impl
