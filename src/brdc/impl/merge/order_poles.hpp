#pragma once

// Forms z and orders the poles: the start of the paper's DLAED8_BR.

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
      RunPair runs = parts_at(from.values, merge.left, merge.right, positions);
      for (; positions.size() > 0; positions.begin += P::width) {
        const InterleavedPack<P> next(from.values, runs);
        next.values().store(to.values, positions);
        next.arrange(left * next.left_of(from.bhi), right * next.right_of(from.blo)).store(merge.secular.z, positions);
        next.arrange(next.left_of(from.blo), 0).store(to.blo, positions);
        next.arrange(0, next.right_of(from.bhi)).store(to.bhi, positions);
        for (Index row = 2; row < from.row_count(); ++row) next.load(from.row(row)).store(to.row(row), positions);
      }
    });
  }
};

}  // namespace brdc::impl
