#pragma once

// Gathers the poles that have not deflated: the end of the paper's DLAED8_BR.

#include <brdc/impl/merge/deflate.hpp>

namespace brdc::impl {

/// Moves the columns back into `spectrum`: first the K poles, in the unit of the secular problem, and then the deflated
/// ones. A pole gets the weight ρ z², and its rows get the sign of z.
template <class Shape>
struct Compact : CountingStage<Shape> {
  static constexpr const char* label = "brdc::merge::compact";

  template <class Team, class Scalar>
  BRDC_STAGE void operator()(const Team& team, const Merge<Scalar, Shape>& merge, Range tiles) const {
    const Counts poles = this->counts_at(team, merge, tiles.begin);
    if (tiles.begin == 0)
      single(PerTeam(team), [&] {
        *merge.record = {};
        merge.record->rank = poles.all.count;
        merge.record->least_scale = merge.least_scale;
      });
    this->place_tiles(
        team, merge, tiles, poles.before, [&](Range run) { return poles_in(merge, whole_chains(merge, run)); },
        [&](Range run, Index next_pole) {
          const Range columns = whole_chains(merge, run);
          const Index end = next_pole + poles_in(merge, columns);
          move(merge, columns, {next_pole, end},
               {poles.all.count + (columns.begin - next_pole), poles.all.count + (columns.end - end)});
          return end;
        });
  }

 private:
  template <class Scalar>
  static BRDC_INLINE Index poles_in(const Merge<Scalar, Shape>& merge, Range columns) {
    using P = PackOf<Scalar, Shape>;
    Index poles = 0;
    for (; columns.size() > 0; columns.begin += P::width) poles += count(P::load(merge.secular.z, columns, 0) != 0);
    return poles;
  }

  /// `poles` and `deflated` are the places for these columns.
  template <class Scalar>
  static BRDC_INLINE void move(const Merge<Scalar, Shape>& merge, Range columns, Range poles, Range deflated) {
    using P = PackOf<Scalar, Shape>;
    const Spectrum<Scalar> from = merge.merged, to = merge.spectrum;
    const Scalar rho = merge.tear.secular_rho(), to_secular = inverse_power_of_two(merge.tear.unit);
    for (; columns.size() > 0; columns.begin += P::width) {
      const P z = P::load(merge.secular.z, columns, 0), weight = rho * z * z;
      const P factor = select(z < 0, P(-1), P(1));
      const auto is_pole = z != 0;
      const auto split = [&](const View<Scalar*>& source, const View<Scalar*>& target, const P& of_poles) {
        const P entries = P::stream(source, columns, 0), scaled = entries * select(is_pole, of_poles, P(1));
        scaled.store_where(is_pole, target, poles);
        if (deflated.size() > 0) scaled.store_where(!is_pole, target, deflated);
      };
      weight.store_where(is_pole, merge.secular.weights, poles);
      split(from.values, to.values, to_secular);
      split(from.blo, to.blo, factor);
      split(from.bhi, to.bhi, factor);
      for (Index k = 2; k < from.row_count(); ++k) split(from.row(k), to.row(k), factor);
      poles.begin += count(is_pole);
      deflated.begin += P::width - count(is_pole);
    }
  }
};

}  // namespace brdc::impl
