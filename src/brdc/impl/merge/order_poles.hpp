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
    using P = PackOf<Scalar, Shape>;
    const Spectrum<Scalar> from = merge.spectrum, to = merge.merged;
    const Index cut = merge.right.begin;
    const Scalar left = merge.tear.left, right = merge.tear.right;

    parallel_for(TeamThreadRange(team, tiles.begin, tiles.end), [&](Index tile) {
      Range positions = this->run_of(tile, merge.columns());
      const Interleaved<Shape> order(from.values, parts_at(from.values, merge.left, merge.right, positions));
      for (Index k = 0; k < order.size; k += P::width, positions.begin += P::width) {
        Scalar beyond_cut[P::width];
        for (int lane = 0; lane < P::width; ++lane)
          beyond_cut[lane] = static_cast<Scalar>(static_cast<int>((order.sources[k + lane] - cut) >> 63));
        const auto is_left = P::load(beyond_cut) < 0;
        const P blo = order.load(from.blo, k), bhi = order.load(from.bhi, k);
        order.load(from.values, k).store(to.values, positions);
        select(is_left, left * bhi, right * blo).store(merge.secular.z, positions);
        select(is_left, blo, P(0)).store(to.blo, positions);
        select(is_left, P(0), bhi).store(to.bhi, positions);
        for (Index row = 2; row < from.row_count(); ++row) order.load(from.row(row), k).store(to.row(row), positions);
      }
    });
  }
};

}  // namespace brdc::impl
