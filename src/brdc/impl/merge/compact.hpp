#pragma once

#include <brdc/impl/merge/deflate.hpp>

namespace brdc::impl {

/// Turns the counts of Deflate into offsets, and their total into the rank.
template <class Task>
struct SumPoles : ColumnStage<typename Task::Shape> {
  static constexpr const char* label = "brdc::merge::sum_poles";

  static BRDC_INLINE void finish(const Task& merge, Index total) {
    merge.record->rank = total;
    merge.record->evaluations = 0;
    atomic_raise(merge.status->largest.columns, merge.columns());
    atomic_raise(merge.status->largest.rank, total);
  }
};

/// Moves the columns back into `state`: first the K poles, with weights ρ z², and then the deflated ones. A pole's
/// column changes sign if its z is negative, so that the weight says all about z.
template <class Task>
struct Compact : ColumnStage<typename Task::Shape> {
  static constexpr const char* label = "brdc::merge::compact";

  template <class Lanes>
  BRDC_STAGE void operator()(const Task& merge, Index tile, const Lanes& /*lanes*/) const {
    using Scalar = typename Task::Scalar;
    const Columns<Scalar> from = merge.scratch;
    const Columns<Scalar> to = merge.state;
    const Range range = whole_chains(merge, this->tile_of(tile, merge.columns()));
    const Index row_count = merge.row_count;
    const Scalar rho = merge.rho();
    Index next_pole = merge.tile_counts[tile];
    Index next_deflated = merge.rank() + (range.begin - next_pole);
    for (Index i = range.begin; i < range.end; ++i) {
      const Scalar z = from.weight()[i];
      const Scalar sign = copysign(Scalar(1), z);
      const Index is_pole = abs(z) > 0;
      const Index place = next_deflated + ((next_pole - next_deflated) & -is_pole);
      to.value()[place] = from.value()[i];
      to.weight()[place] = rho * z * z;
      to.blo()[place] = sign * from.blo()[i];
      to.bhi()[place] = sign * from.bhi()[i];
      for (Index k = from.boundary_rows; k < row_count; ++k) to.row(k)[place] = sign * from.row(k)[i];
      next_pole += is_pole;
      next_deflated += 1 - is_pole;
    }
  }
};

}  // namespace brdc::impl
