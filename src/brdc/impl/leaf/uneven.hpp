#pragma once

// The sweeps of QL spread each eigenvector over all rows of a leaf, and each sweep rounds it there. Those errors add up
// like a random walk, to a share of the 2-norm of the rows' scales. The values are finished later, but BLO and BHI keep
// such errors. So a leaf is cut into pieces, in each of which that norm, the largest scale and the strongest coupling
// are modest multiples of the least scale.

#include <brdc/impl/error_budget.hpp>
#include <brdc/impl/leaf/rows.hpp>

namespace brdc::impl {

/// Whether rows with these extremes, and whose scales have this 2-norm, may be one piece.
template <class Scalar>
BRDC_INLINE bool are_even(const Extremes<Scalar>& rows, Scalar norm) {
  using Budget = ErrorBudget<Scalar>;
  return max(max(rows.largest / Budget::piece_scale, rows.coupling / Budget::piece_coupling),
             norm / Budget::piece_norm) <= rows.least;
}

/// Returns a bit for each row that starts a piece, unless it starts a block.
template <class Scalar>
BRDC_INLINE std::uint32_t cut_into_pieces(const LeafRows<Scalar>& rows) {
  std::uint32_t starts = 0;
  Extremes<Scalar> piece{};
  Scalar lift = 0, squares = 0;  // all is taken times `lift`, so that no square overflows
  for (int row = 0; row < rows.size; ++row) {
    const Scalar scale = max(rows.scale(row), Scalar{Limits<Scalar>::smallest_normal}), lifted = scale * lift;
    piece = {min(piece.least, lifted), max(piece.largest, lifted),
             max(piece.coupling, abs(rows.coupling_above(row)) * lift)};
    squares += lifted * lifted;
    const bool may_cut = row > 0 && !rows.starts_block(row);
    if (may_cut && are_even(piece, sqrt(squares))) continue;
    if (may_cut) starts |= std::uint32_t{1} << row;
    lift = 1 / scale;
    piece = {1, 1};
    squares = 1;
  }
  return starts;
}

/// A bit for each row of a leaf but the first, unless it starts a block.
template <class Scalar>
BRDC_INLINE std::uint32_t cut_into_rows(const LeafRows<Scalar>& rows) {
  return static_cast<std::uint32_t>(~rows.block_starts & ((std::uint64_t{1} << rows.size) - 2));
}

}  // namespace brdc::impl
