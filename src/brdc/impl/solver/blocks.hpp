#pragma once

// Checks the matrix, finds where it splits into blocks, cuts uneven leaves into pieces, and gives each leaf the
// norms of the blocks that leave it.

#include <brdc/impl/shapes/policies.hpp>
#include <brdc/impl/solver/workspace.hpp>

namespace brdc::impl {

/// The test is relative to the two neighbours, so that it holds at every scale. A NaN never passes it.
template <class Scalar>
BRDC_INLINE bool splits(Scalar above, Scalar coupling, Scalar below) {
  constexpr Scalar negligible = Limits<Scalar>::epsilon / 2;
  return abs(coupling) <= negligible * max(abs(above), abs(below)) &&
         abs(coupling) <= negligible * sqrt(abs(above)) * sqrt(abs(below));
}

template <class Scalar>
struct Extremes {
  Scalar least, largest;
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
    return tear_ratio(matrix.row_scale(first + row - 1), matrix.row_scale(first + row));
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

  /// Of the scales of some rows of one block.
  BRDC_INLINE Extremes<Scalar> extremes(int begin, int end) const {
    Extremes<Scalar> found{scale(end - 1), scale(end - 1)};
    Scalar above = abs(coupling_above(begin));
    for (int row = begin; row + 1 < end; ++row) {
      const Scalar below = abs(e(row)), sum = above + abs(d(row)) + below;
      found = {min(found.least, sum), max(found.largest, sum)};
      above = below;
    }
    return {found.least, min(found.largest, Scalar{Limits<Scalar>::largest})};
  }

  /// Of the block of `row`, once the leaf's record is complete.
  BRDC_INLINE Scalar block_norm(const LeafRecord<Scalar>& record, int row) const {
    const int begin = last_in(block_starts, row);
    const int end = block_end(row);
    if (begin == 0 || end == size) return begin == 0 ? record.first_norm : record.last_norm;
    return extremes(begin, end).largest;
  }
};

/// QL errs by a share of the typical row that it works on. So the rows from `begin` to `end`, of one block, are cut
/// into even pieces if their root mean square is far above the least. Returns a bit for each row that starts a new
/// piece.
template <class Scalar>
BRDC_INLINE std::uint32_t cut_if_uneven(const LeafRows<Scalar>& rows, int begin, int end, Scalar least,
                                        Scalar largest) {
  constexpr Scalar even_ratio = 5;
  constexpr Scalar widest_mean = 5.5;
  if (largest <= even_ratio * least) return 0;
  Scalar squares = 0;
  for (int row = begin; row < end; ++row) squares += (rows.scale(row) / least) * (rows.scale(row) / least);
  if (squares <= widest_mean * widest_mean * static_cast<Scalar>(end - begin)) return 0;

  std::uint32_t starts = 0;
  least = largest = rows.scale(begin);
  for (int row = begin + 1; row < end; ++row) {
    const Scalar scale = rows.scale(row);
    least = min(least, scale);
    largest = max(largest, scale);
    if (largest <= even_ratio * least) continue;
    starts |= std::uint32_t{1} << row;
    least = largest = scale;
  }
  return starts;
}

template <class Scalar, class Shape>
BRDC_STAGE void survey_leaf(const Matrices<Scalar, Shape>& forest, Index leaf, LeafRecord<Scalar>& record,
                            Counters& counters) {
  const Node node = forest.leaf_node(leaf);
  LeafRows<Scalar> rows(forest, node, 0);
  const int first_inner = rows.first == 0 ? 1 : 0,
            last_inner = rows.size - (node.rows().end == node.tree.order ? 1 : 0);
  if (first_inner > 0) rows.block_starts |= 1;
  if (last_inner < rows.size) rows.block_starts |= std::uint64_t{1} << rows.size;
  Scalar sum = rows.d(0);  // not finite if an entry is not
  for (int row = first_inner; row <= last_inner; ++row) {
    if (splits(rows.d(row - 1), rows.e(row - 1), rows.d(row))) rows.block_starts |= std::uint64_t{1} << row;
    sum += rows.e(row - 1) + rows.d(row);
  }
  for (int row = 0; !is_finite(sum) && row < rows.size; ++row)
    counters.fault.report(rows.matrix.fault_in(rows.first + row, node.tree.first_row));

  LeafRecord<Scalar> found{rows.block_starts, 0, 0, 0, 0, Limits<Scalar>::largest, {}};
  for (int begin = 0, end = 0; begin < rows.size; begin = end) {
    end = rows.block_end(begin);
    const auto [least, norm] = rows.extremes(begin, end);
    const bool is_alone = end == begin + 1 && rows.starts_block(begin) && rows.starts_block(end);
    if (!is_alone) found.least_row = min(found.least_row, least);
    found.piece_starts |= cut_if_uneven(rows, begin, end, least, norm);
    if (begin == 0) found.first_norm = norm;
    found.last_norm = norm;
  }
  record = found;
  if (found.piece_starts != 0) atomic_raise(counters.has_uneven_leaf, Index{1});
}

template <class Exec, class Scalar, class Shape>
void survey_leaves(const Exec& exec, const Matrices<Scalar, Shape>& forest, const TreeState<Scalar>& state,
                   const BlockNorms<Scalar>& blocks) {
  const auto records = state.leaves;
  const auto block_norms = blocks.norms;
  Counters* const counters = state.counters;
  const auto own_forest = capture<Exec>(forest);
  parallel_for(
      "brdc::blocks::survey", range_policy(exec, forest.leaves), KOKKOS_LAMBDA(Index leaf) {
        survey_leaf<Scalar, Shape>(own_forest, leaf, records(leaf), *counters);
        block_norms(leaf) = 0;
      });
}

/// Numbers the blocks that hold the last row of some leaf, by a prefix sum, and gathers their norms.
template <class Exec, class Scalar, class Shape>
void gather_block_norms(const Exec& exec, const Forest<Shape>& forest, const TreeState<Scalar>& state,
                        const BlockNorms<Scalar>& blocks) {
  const auto records = state.leaves;
  const auto block_norms = blocks.norms;
  const auto last_block = blocks.last_block;
  parallel_scan(
      "brdc::blocks::norms", range_policy(exec, forest.leaves), KOKKOS_LAMBDA(Index leaf, Index & seen, bool is_final) {
        LeafRecord<Scalar>& record = records(leaf);
        const auto size = static_cast<int>(forest.leaf_node(leaf).rows().size());
        if (is_final && (record.block_starts & 1) == 0) atomic_raise(block_norms(seen - 1), record.first_norm);
        if ((record.block_starts & ((std::uint64_t{1} << size) - 1)) != 0) ++seen;
        if (!is_final) return;
        last_block(leaf) = seen - 1;
        atomic_raise(block_norms(seen - 1), record.last_norm);
      });
}

/// Completes the record of a leaf, once gather_block_norms has run. That of a whole matrix is complete already.
template <class Scalar>
BRDC_INLINE void adopt_block_norms(const View<LeafRecord<Scalar>*>& records, const BlockNorms<Scalar>& blocks,
                                   Index leaf, const LeafRows<Scalar>& rows) {
  if (rows.size == rows.matrix.order()) return;
  LeafRecord<Scalar>& record = records(leaf);
  record.last_norm = blocks.norms(blocks.last_block(leaf));
  if (rows.block_end(0) == rows.size) {
    record.first_norm = record.last_norm;
  } else if (!rows.starts_block(0)) {
    record.first_norm = blocks.norms(blocks.last_block(leaf - 1));
  }
}

}  // namespace brdc::impl
