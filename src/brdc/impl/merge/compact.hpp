#pragma once

#include <brdc/impl/merge/deflate.hpp>

namespace brdc::impl {

/// Moves the columns back into `spectrum`: first the K poles, in the unit of the secular problem, and then the deflated
/// ones. A pole gets the weight ρ z², and its rows are multiplied by √ρ z.
template <class Shape>
struct Compact : CountingStage<Shape> {
  static constexpr const char* label = "brdc::merge::compact";

  template <class Team, class Scalar>
  BRDC_STAGE void operator()(const Team& team, const Merge<Scalar, Shape>& merge, Range tiles) const {
    const Spectrum<Scalar>& from = merge.merged;
    const Spectrum<Scalar>& to = merge.spectrum;
    const Scalar rho = merge.tear.secular_rho();
    const Scalar to_secular = inverse_power_of_two(merge.tear.unit);

    const Counts poles = this->counts_at(team, merge, tiles.begin);
    if (tiles.begin == 0)
      single(PerTeam(team), [&] { *merge.record = {poles.total, 0, 0, !merge.has_trial, merge.least_row}; });
    const auto poles_in = [&](Range run) {
      const Range range = whole_chains(merge, run);
      Index count = 0;
      for (Index i = range.begin; i < range.end; ++i) count += merge.secular.z(i) != 0 ? 1 : 0;
      return count;
    };
    this->place_tiles(team, merge, tiles, poles.before, poles_in, [&](Range run, Index next_pole) {
      const Range range = whole_chains(merge, run);
      Index next_deflated = poles.total + (range.begin - next_pole);
      for (Index i = range.begin; i < range.end; ++i) {
        const Scalar z = merge.secular.z(i);
        const Index is_pole = abs(z) > 0;
        const Scalar weight = rho * z * z, factor = copysign(sqrt(weight) + Scalar(1 - is_pole), z);
        const Index place = next_deflated + ((next_pole - next_deflated) & -is_pole);
        to.values(place) = from.values(i) * fma(Scalar(is_pole), to_secular, Scalar(1 - is_pole));
        merge.secular.weights(place) = weight;
        to.blo(place) = factor * from.blo(i);
        to.bhi(place) = factor * from.bhi(i);
        to.copy_selected(place, from, i, factor);
        next_pole += is_pole;
        next_deflated += 1 - is_pole;
      }
      return next_pole;
    });
  }
};

}  // namespace brdc::impl
