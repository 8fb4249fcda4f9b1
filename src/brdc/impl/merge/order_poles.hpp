#pragma once

#include <brdc/impl/merge/interleave.hpp>
#include <brdc/impl/merge/task.hpp>

namespace brdc::impl {

/// Interleaves the children's columns into `scratch`, with z = (BHI of the left child, ±BLO of the right child) as
/// their weights. The parent's BLO is then the left child's, and its BHI the right child's.
template <class Task>
struct OrderPoles : ColumnStage<typename Task::Shape> {
  static constexpr const char* label = "brdc::merge::order_poles";

  template <class Lanes>
  BRDC_STAGE void operator()(const Task& merge, Index tile, const Lanes& /*lanes*/) const {
    using Scalar = typename Task::Scalar;
    const Columns<Scalar> from = merge.state;
    const Columns<Scalar> to = merge.scratch;
    const Index cut = merge.right.begin;
    const Index row_count = merge.row_count;
    const Scalar sign = merge.coupling < 0 ? -1 : 1;
    const Range positions = this->tile_of(tile, merge.columns());
    const RunPair runs = parts_at(from.value(), merge.left, merge.right, positions);

    Index position = positions.begin;
    interleave(from.value(), runs, [&](Index source) BRDC_INLINE_LAMBDA {
      const auto is_left = static_cast<Scalar>(static_cast<std::uint64_t>(source - cut) >> 63);
      const Scalar blo = from.blo()[source] * is_left;
      const Scalar left_z = from.bhi()[source] * is_left;
      to.value()[position] = from.value()[source];
      to.weight()[position] = left_z + sign * (from.blo()[source] - blo);
      to.bhi()[position] = from.bhi()[source] - left_z;
      to.blo()[position] = blo;
      for (Index k = from.boundary_rows; k < row_count; ++k) to.row(k)[position] = from.row(k)[source];
      ++position;
    });
  }
};

}  // namespace brdc::impl
