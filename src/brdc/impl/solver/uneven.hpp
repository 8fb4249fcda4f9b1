#pragma once

// QL errs by a share of the typical row that it works on. So a leaf whose rows differ much in scale is cut into pieces,
// unless whole_leaf.hpp can do without.

#include <brdc/impl/solver/leaf_rows.hpp>

namespace brdc::impl {

/// Of the largest row of a piece to its least.
constexpr int even_ratio = 5;

/// The scales of some rows that might make up a piece.
template <class Scalar>
struct PieceScales {
  Scalar least, second_least, largest;
  Scalar strongest;  ///< of the couplings in and beside them

  /// `corner` is the size of the entry that will close the matrix into a ring.
  static BRDC_INLINE PieceScales of(const LeafRows<Scalar>& rows, int row, Scalar corner) {
    const bool is_end = rows.first + row == 0 || rows.first + row + 1 == rows.matrix.order();
    const Scalar coupling = max(abs(rows.coupling_above(row)), abs(rows.coupling_above(row + 1)));
    return {rows.scale(row), Limits<Scalar>::largest, rows.scale(row), is_end ? max(coupling, corner) : coupling};
  }

  BRDC_INLINE void add(const PieceScales& row) {
    *this = {min(least, row.least), min(second_least, max(least, row.least)), max(largest, row.largest),
             max(strongest, row.strongest)};
  }

  /// One row may be much smaller, if no coupling exceeds it. Then it has the one small eigenvalue, which is
  /// finished on the determinants, and errors of eps in BLO and BHI are harmless.
  BRDC_INLINE bool is_even() const {
    const bool spares_least = strongest <= least && largest / Exponents<Scalar>::graded_ratio <= least;
    return largest <= even_ratio * (spares_least ? second_least : least);
  }
};

/// Cuts the rows from `begin` to `end`, of one block, if their root mean square is far above the least. Returns a bit
/// for each row that starts a new piece.
template <class Scalar>
BRDC_INLINE std::uint32_t cut_if_uneven(const LeafRows<Scalar>& rows, int begin, int end, Scalar least, Scalar largest,
                                        Scalar corner) {
  constexpr Scalar widest_mean = 5.5;
  if (largest <= even_ratio * least) return 0;
  const Scalar lift = inverse_power_of_two(least), widest = widest_mean * (least * lift);
  Scalar squares = 0, above = abs(rows.coupling_above(begin));
  for (int row = begin; row < end; ++row) {
    const Scalar below = abs(rows.coupling_above(row + 1)), scale = (above + abs(rows.d(row)) + below) * lift;
    squares += scale * scale;
    above = below;
  }
  if (squares <= widest * widest * static_cast<Scalar>(end - begin)) return 0;

  std::uint32_t starts = 0;
  auto piece = PieceScales<Scalar>::of(rows, begin, corner);
  for (int row = begin + 1; row < end; ++row) {
    const auto next = PieceScales<Scalar>::of(rows, row, corner);
    piece.add(next);
    if (piece.is_even()) continue;
    starts |= std::uint32_t{1} << row;
    piece = next;
  }
  return starts;
}

}  // namespace brdc::impl
