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
    const Scalar left = merge.tear.left, right = merge.tear.right;

    parallel_for(TeamThreadRange(team, tiles.begin, tiles.end), [&](Index tile) {
      Range positions = this->run_of(tile, merge.columns());
      const Interleaved<Shape> order(from.values, parts_at(from.values, merge.left, merge.right, positions));
      for (Index k = 0; k < order.size; k += P::width, positions.begin += P::width) {
        const auto is_left = order.template come_before<Scalar>(merge.right.begin, k);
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
