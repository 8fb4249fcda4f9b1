#pragma once

// The sweeps of QL spread each eigenvector over all rows of a leaf, and each sweep rounds it there. Those errors add up
// like a random walk, to a share of the 2-norm of the rows' scales. The values are finished later, but BLO and BHI keep
// such errors. So a leaf is cut into pieces, in each of which that norm, and the largest scale, are modest multiples of
// the least scale.

#include <brdc/impl/error_budget.hpp>
#include <brdc/impl/leaf/rows.hpp>

namespace brdc::impl {

/// Whether so many rows are one piece, whatever their scales between these extremes.
template <class Scalar>
BRDC_INLINE bool are_even(int rows, Extremes<Scalar> scales) {
  using Budget = ErrorBudget<Scalar>;
  return scales.largest * max(sqrt(static_cast<Scalar>(rows)) / Budget::piece_norm, 1 / Budget::piece_scale) <=
         scales.least;
}

/// Returns a bit for each row that starts a piece, unless it starts a block.
template <class Scalar>
BRDC_INLINE std::uint32_t cut_into_pieces(const LeafRows<Scalar>& rows) {
  constexpr Scalar most_scale = ErrorBudget<Scalar>::piece_scale, most_norm = ErrorBudget<Scalar>::piece_norm;
  std::uint32_t starts = 0;
  Scalar lift = 0, least = 0, largest = 0,
         squares = 0;  // the scales are taken times `lift`, so that no square overflows
  for (int row = 0; row < rows.size; ++row) {
    const Scalar scale = max(rows.scale(row), Scalar{Limits<Scalar>::smallest_normal});
    least = min(least, scale * lift);
    largest = max(largest, scale * lift);
    squares += (scale * lift) * (scale * lift);
    const bool fits = largest < most_scale * least && squares < (most_norm * least) * (most_norm * least);
    if (fits && !rows.starts_block(row)) continue;
    if (row > 0 && !rows.starts_block(row)) starts |= std::uint32_t{1} << row;
    lift = 1 / scale;
    least = largest = squares = 1;
  }
  return starts;
}

/// A bit for each row of a leaf but the first, unless it starts a block.
template <class Scalar>
BRDC_INLINE std::uint32_t cut_into_rows(const LeafRows<Scalar>& rows) {
  return static_cast<std::uint32_t>(~rows.block_starts & ((std::uint64_t{1} << rows.size) - 2));
}

}  // namespace brdc::impl
