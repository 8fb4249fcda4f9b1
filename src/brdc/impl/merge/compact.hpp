#pragma once

#include <brdc/impl/merge/deflate.hpp>

namespace brdc::impl {

/// Turns the counts of Deflate into offsets, and their total into the rank.
template <class Shape>
struct SumPoles : ScanStage<Shape> {
  static constexpr const char* label = "brdc::merge::sum_poles";

  template <class Team, class Scalar>
  BRDC_INLINE void operator()(const Team& team, const Merge<Scalar, Shape>& merge, Range /*tiles*/) const {
    this->scan(team, merge, [&](Index poles) { *merge.record = {poles, 0, 0, merge.least_row}; });
  }
};

/// Moves the columns back into `spectrum`: first the K poles, in the unit of the secular problem and with weights ρ z²,
/// and then the deflated ones. A pole's column changes sign if its z is negative, so that the weight says all about z.
template <class Shape>
struct Compact : ColumnStage<Shape> {
  static constexpr const char* label = "brdc::merge::compact";

  template <class Team, class Scalar>
  BRDC_STAGE void operator()(const Team& team, const Merge<Scalar, Shape>& merge, Range tiles) const {
    const Spectrum<Scalar>& from = merge.merged;
    const Spectrum<Scalar>& to = merge.spectrum;
    const Scalar rho = merge.tear.secular_rho();
    const Scalar factors[] = {1, inverse_power_of_two(merge.tear.unit)};

    parallel_for(TeamThreadRange(team, tiles.begin, tiles.end), [&](Index tile) {
      const Range range = whole_chains(merge, this->tile_of(tile, merge.columns()));
      Index next_pole = merge.tile_counts(tile);
      Index next_deflated = merge.rank() + (range.begin - next_pole);
      for (Index i = range.begin; i < range.end; ++i) {
        const Scalar z = merge.secular.z(i);
        const Scalar sign = copysign(Scalar(1), z);
        const Index is_pole = abs(z) > 0;
        const Index place = next_deflated + ((next_pole - next_deflated) & -is_pole);
        to.values(place) = from.values(i) * factors[is_pole];
        merge.secular.weights(place) = rho * z * z;
        to.blo(place) = sign * from.blo(i);
        to.bhi(place) = sign * from.bhi(i);
        to.copy_selected(place, from, i, sign);
        next_pole += is_pole;
        next_deflated += 1 - is_pole;
      }
    });
  }
};

}  // namespace brdc::impl
