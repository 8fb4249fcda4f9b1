#pragma once

// The sweeps of QL spread each eigenvector over all rows of a leaf, and each sweep rounds it there. Those errors add up
// like a random walk, to a share of the 2-norm of the rows' scales. The values are finished later, but BLO and BHI keep
// such errors. So a leaf is cut into pieces, in each of which that norm, and the largest scale, are modest multiples of
// the least scale.

#include <brdc/impl/error_budget.hpp>
#include <brdc/impl/leaf/rows.hpp>

namespace brdc::impl {

/// Cuts the rows from `begin` to `end`, of one block. Returns a bit for each row that starts a new piece.
template <class Scalar>
BRDC_INLINE std::uint32_t cut_if_uneven(const LeafRows<Scalar>& rows, int begin, int end, Extremes<Scalar> scales) {
  constexpr Scalar most_row = ErrorBudget<Scalar>::piece_row, most_norm = ErrorBudget<Scalar>::piece_norm;
  if (scales.largest * max(sqrt(static_cast<Scalar>(end - begin)) / most_norm, 1 / most_row) <= scales.least) return 0;

  std::uint32_t starts = 0;
  Scalar lift = 0, least = 0, largest = 0, squares = 0;  // times `lift`, the first row of the piece is near 1
  for (int row = begin; row < end; ++row) {
    const Scalar scale = max(rows.scale(row), Scalar{Limits<Scalar>::smallest_normal});
    least = min(least, scale * lift);
    largest = max(largest, scale * lift);
    squares += (scale * lift) * (scale * lift);
    if (largest < most_row * least && squares < (most_norm * least) * (most_norm * least)) continue;
    if (row > begin) starts |= std::uint32_t{1} << row;
    lift = 1 / scale;
    least = largest = squares = 1;
  }
  return starts;
}

/// A bit for each row of a leaf but the first, unless it starts a block.
BRDC_INLINE std::uint32_t cut_into_rows(std::uint64_t block_starts, Range rows) {
  return static_cast<std::uint32_t>(~block_starts & ((std::uint64_t{1} << rows.size()) - 2));
}

}  // namespace brdc::impl
