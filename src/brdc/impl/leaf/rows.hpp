#pragma once

#include <brdc/impl/driver/workspace.hpp>

namespace brdc::impl {

template <class Scalar>
struct Extremes {
  Scalar least, largest;  ///< of the scales of some rows
  Scalar coupling = 0;    ///< the strongest between them
};

/// The rows of one leaf, numbered from 0.
template <class Scalar>
struct LeafRows {
  Tridiagonal<Scalar> matrix;
  Index first;
  int size;
  std::uint64_t block_starts;

  template <class Shape>
  BRDC_INLINE LeafRows(const Matrices<Scalar, Shape>& forest, const Node& leaf, std::uint64_t starts)
      : matrix(forest.matrix_of(leaf.tree)),
        first(leaf.rows().begin),
        size(static_cast<int>(leaf.rows().size())),
        block_starts(starts) {}

  BRDC_INLINE Scalar d(int row) const { return matrix.d(first + row); }
  BRDC_INLINE Scalar e(int row) const { return matrix.e(first + row); }
  BRDC_INLINE bool starts_block(int row) const { return ((block_starts >> row) & 1) != 0; }

  /// Between this row and the one above, within a block.
  BRDC_INLINE Scalar coupling_above(int row) const { return starts_block(row) ? 0 : e(row - 1); }

  BRDC_INLINE Scalar tear_ratio_above(int row) const {
    return tear_ratio(scale_in_block(matrix, first + row - 1), scale_in_block(matrix, first + row));
  }

  /// The next row after `row` whose bit is set in `starts`, or the end of the leaf.
  BRDC_INLINE int next_in(std::uint64_t starts, int row) const {
    const auto later = static_cast<Index>((starts | (std::uint64_t{1} << size)) >> (row + 1));
    return row + 1 + floor_log2(later & -later);
  }

  /// The last row up to `row` whose bit is set in `starts`, or 0.
  static BRDC_INLINE int last_in(std::uint64_t starts, int row) {
    return floor_log2(static_cast<Index>((starts & ((std::uint64_t{2} << row) - 1)) | 1));
  }

  /// Where the block of `row` ends, or the leaf.
  BRDC_INLINE int block_end(int row) const { return next_in(block_starts, row); }

  /// Within its block, or the largest number if that overflows.
  BRDC_INLINE Scalar scale(int row) const {
    return min(abs(coupling_above(row)) + abs(d(row)) + abs(coupling_above(row + 1)), Scalar{Limits<Scalar>::largest});
  }

  /// Of some rows of one block.
  BRDC_INLINE Extremes<Scalar> extremes(int begin, int end) const {
    Extremes<Scalar> found{scale(end - 1), scale(end - 1)};
    Scalar above = abs(coupling_above(begin));
    for (int row = begin; row + 1 < end; ++row) {
      const Scalar below = abs(e(row)), sum = above + abs(d(row)) + below;
      found = {min(found.least, sum), max(found.largest, sum), max(found.coupling, below)};
      above = below;
    }
    return {found.least, min(found.largest, Scalar{Limits<Scalar>::largest}), found.coupling};
  }

  /// Of the block of `row`, once the leaf's record is complete.
  BRDC_INLINE Scalar block_norm(const LeafRecord<Scalar>& record, int row) const {
    const int begin = last_in(block_starts, row);
    const int end = block_end(row);
    if (begin == 0 || end == size) return begin == 0 ? record.first_norm : record.last_norm;
    return extremes(begin, end).largest;
  }
};

}  // namespace brdc::impl
