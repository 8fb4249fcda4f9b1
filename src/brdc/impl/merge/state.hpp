#pragma once

// The Views of one merge. docs/algorithm.md draws how the columns move between them, and driver/workspace.hpp shows
// which of them share storage.

#include <brdc/impl/merge/scaling.hpp>
#include <brdc/impl/multipole/box_tree.hpp>
#include <brdc/impl/shortcuts/switches.hpp>

namespace brdc::impl {

/// Eigenpairs, a column to each, of whose vectors only a few rows are kept.
template <class Scalar>
struct Spectrum {
  View<Scalar*> values, blo, bhi;
  StridedView<Scalar**> selected;  ///< (k, column): the rows that the caller asked for, in pairs

  /// BLO and BHI are the rows 0 and 1, and the selected rows follow.
  BRDC_INLINE Index row_count() const { return 2 + extent(selected); }

  BRDC_INLINE View<Scalar*> row(Index k) const {
    return k == 0 ? blo : k == 1 ? bhi : view_of(&selected(k - 2, 0), extent(selected, 1));
  }

  BRDC_INLINE void copy_selected(Index column, const Spectrum& from, Index source) const {
    for (Index k = 0; k < extent(selected); ++k) selected(k, column) = from.selected(k, source);
  }
};

template <class Scalar>
BRDC_INLINE Spectrum<Scalar> subview_of(const Spectrum<Scalar>& all, Range columns) {
  const Range with_boundary = extent(all.blo) > 0 ? columns : Range{};
  return {subview_of(all.values, columns), subview_of(all.blo, with_boundary), subview_of(all.bhi, with_boundary),
          extent(all.selected) > 0 ? StridedView<Scalar**>(all.selected, Kokkos::ALL(), columns.pair())
                                   : StridedView<Scalar**>()};
}

/// The compact form of D + ρ z z^T and of its eigenvalues.
template <class Scalar>
struct SecularState {
  View<Scalar*> z;               ///< of all columns, until deflation has chosen the poles
  View<Scalar*> poles, weights;  ///< the K columns that did not deflate, and their ρ z²
  View<Scalar*> origin, tau;     ///< root j is origin(j) + tau(j), and its origin is the nearer of its two poles
  View<Scalar*> cancels;         ///< 1 at a root for which large poles cancel, else 0; if the merge minds that
};

template <class Scalar>
BRDC_INLINE SecularState<Scalar> subview_of(const SecularState<Scalar>& all, Range columns) {
  SecularState<Scalar> some;
  some.z = subview_of(all.z, columns);
  some.poles = subview_of(all.poles, columns);
  some.weights = subview_of(all.weights, columns);
  some.origin = subview_of(all.origin, columns);
  some.tau = subview_of(all.tau, columns);
  some.cancels = subview_of(all.cancels, columns);
  return some;
}

/// What a merge leaves behind.
template <class Scalar>
struct MergeRecord {
  Index rank;  ///< K
  Index live;  ///< the columns that stay in the tree; they come first in the node's subviews, ascending
  Index evaluations;
  Scalar least_scale;  ///< of the node's row scales
};

/// A selected row is bᵀ Q for some vector b.
template <class Scalar>
struct CarriedRow {
  Range support;  ///< b is zero outside these rows
  Scalar scale;   ///< a power of two that takes the norm of b to about 1, or below

  BRDC_INLINE Range within(Range rows) const { return {max(support.begin, rows.begin), min(support.end, rows.end)}; }
};

/// What a stage finds in some columns, for the next stage to add up.
struct TileSums {
  Index count;               ///< of the columns to keep
  std::uint64_t squares[2];  ///< of all their BLO and BHI, in the fixed point of row_norms.hpp

  static BRDC_INLINE TileSums identity() { return {}; }
  BRDC_INLINE void join(const TileSums& other) {
    *this = {count + other.count, {squares[0] + other.squares[0], squares[1] + other.squares[1]}};
  }
};

/// What kernels count and the host reads.
struct Counters {
  Fault fault;
  Index most_live = 0, largest_rank = 0, most_evaluations = 0;  ///< over all merges so far
  Index merges = 0, columns = 0, roots = 0, evaluations = 0;
  Shortcuts shortcuts_taken = Shortcuts::none();
  Index leaves = 0, depth = 0;          ///< of a batch
  Index first_bad_entry = Fault::none;  ///< of the row numbers, the vectors b or the phases
};

/// The crossover of a merge that keeps to direct sums.
constexpr Index never = INT64_MAX;

/// The sizes of a merge, or bounds on those of all merges of a launch.
struct MergeSizes {
  Index columns = 0;  ///< the live columns of both children
  Index rank = 0;
};

template <class Scalar, class Shape>
struct Merge {
  // Subviews for the rows of the node.
  Spectrum<Scalar> spectrum;  ///< of the children, and in the end of the node
  Spectrum<Scalar> merged;    ///< the columns of both children while they are deflated, and then the new ones
  Spectrum<Scalar> retired;   ///< columns that have left the tree: unscaled values and selected rows
  SecularState<Scalar> secular;
  View<Box<Scalar>*> boxes;
  View<TileSums*> tile_sums;

  Range left, right;  ///< the live columns of the children, in `spectrum`

  Scalar least_scale;
  Tear<Scalar> tear;
  NegligibleRows<Scalar> negligible;
  Scalar unit;                   ///< of the block that holds the cut
  Scalar first_unit, last_unit;  ///< of the blocks that hold the node's first and last row

  bool is_root;
  bool updates_boundary_rows;
  int most_evaluations;
  Index multipole_crossover;
  Switches switches;

  View<CarriedRow<Scalar>*> carried;
  Range matrix_rows;  ///< of the node, among those of all matrices

  MergeRecord<Scalar>* record;
  Counters* counters;

  BRDC_INLINE Index columns() const { return left.size() + right.size(); }
  BRDC_INLINE Index rank() const { return record->rank; }
  BRDC_INLINE MergeSizes sizes() const { return {columns(), rank()}; }
  BRDC_INLINE bool uses_multipole() const { return multipole_crossover != never && rank() >= multipole_crossover; }
  BRDC_INLINE bool updates_rows() const { return updates_boundary_rows || extent(carried) > 0; }

  /// Large poles that cancel harm only BLO and BHI, and through them the later merges.
  BRDC_INLINE bool minds_cancellation() const { return tear.may_cancel && updates_boundary_rows; }

  /// Rows are updated in pairs. A selected row whose support lies outside the node is zero, and stays so.
  BRDC_INLINE bool updates_pair(Index first_row) const {
    if (first_row == 0) return updates_boundary_rows;
    return carried(first_row - 2).within(matrix_rows).size() > 0 ||
           carried(first_row - 1).within(matrix_rows).size() > 0;
  }

  /// The secular problem as the Cauchy sums see it, with one pair of rows.
  BRDC_INLINE Sources<Scalar> sources(Index first_row = 0) const {
    const Range all{0, rank()};
    Sources<Scalar> sources;
    sources.poles = subview_of(secular.poles, all);
    sources.weights = subview_of(secular.weights, all);
    sources.first_row = subview_of(spectrum.row(first_row), all);
    sources.second_row = subview_of(spectrum.row(first_row + 1), all);
    sources.origin = subview_of(secular.origin, all);
    sources.tau = subview_of(secular.tau, all);
    sources.boxes = subview_of(boxes, {0, uses_multipole() ? extent(boxes) : 0});
    sources.is_graded = tear.is_graded;
    return sources;
  }
};

}  // namespace brdc::impl
