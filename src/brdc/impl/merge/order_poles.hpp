#pragma once

#include <brdc/impl/merge/interleave.hpp>
#include <brdc/impl/merge/stage.hpp>

namespace brdc::impl {

/// Interleaves the children's columns into `merged`, with z from BHI of the left child and BLO of the right child. The
/// parent's BLO is then the left child's, and its BHI the right child's.
template <class Shape>
struct OrderPoles : ColumnStage<Shape> {
  static constexpr const char* label = "brdc::merge::order_poles";

  template <class Team, class Scalar>
  BRDC_STAGE void operator()(const Team& team, const Merge<Scalar, Shape>& merge, Range tiles) const {
    const Spectrum<Scalar>& from = merge.spectrum;
    const Spectrum<Scalar>& to = merge.merged;
    const Index cut = merge.right.begin;
    const Scalar left = merge.tear.left, right = merge.tear.right;

    parallel_for(TeamThreadRange(team, tiles.begin, tiles.end), [&](Index tile) {
      const Range positions = this->run_of(tile, merge.columns());
      Index position = positions.begin;
      interleave(from.values, parts_at(from.values, merge.left, merge.right, positions), [&](Index source) {
        const auto is_left = static_cast<Scalar>(static_cast<std::uint64_t>(source - cut) >> 63);
        const Scalar blo = from.blo(source), left_blo = blo * is_left;
        const Scalar bhi = from.bhi(source), left_bhi = bhi * is_left;
        to.values(position) = from.values(source);
        merge.secular.z(position) = fma(left, left_bhi, right * (blo - left_blo));
        to.blo(position) = left_blo;
        to.bhi(position) = bhi - left_bhi;
        to.copy_selected(position++, from, source);
      });
    });
  }
};

}  // namespace brdc::impl
