#pragma once

// One merge, as its stages see it. docs/algorithm.md draws how the columns move between the two sets of arrays.

#include <brdc/impl/cauchy/box_tree.hpp>
#include <brdc/impl/merge/columns.hpp>
#include <brdc/impl/merge/scaling.hpp>
#include <brdc/impl/merge/status.hpp>

namespace brdc::impl {

/// The crossover of a merge that keeps to direct sums.
constexpr Index never = INT64_MAX;

/// What a merge leaves behind.
struct MergeRecord {
  Index rank;
  Index live;  ///< the columns that stay in the tree; they come first in the node's slice, ascending
  Index evaluations;
};

template <class S, class LaunchShape>
struct MergeTask {
  using Scalar = S;
  using Shape = LaunchShape;

  // The node's slices of the workspace.
  Columns<Scalar> state, scratch;
  RetiredColumns<Scalar> retired;
  Slice<Box<Scalar>> box_storage;
  Slice<Index> tile_counts;

  Range left, right;  ///< the live columns of the children, in `state`
  Index row_count;    ///< carried with each column; even

  Scalar coupling;               ///< the off-diagonal entry at the cut, scaled: ρ with its sign
  Scalar tolerance;              ///< of deflation, scaled
  Scalar unit;                   ///< of the block that holds the cut
  Scalar first_unit, last_unit;  ///< of the blocks that hold the node's first and last row

  bool is_root;
  bool updates_boundary_rows;
  Index multipole_crossover;

  const Index* row_numbers;  ///< of the selected rows
  Range rows;                ///< of the node, in its matrix

  Index first_leaf;
  MergeRecord* record;
  Status* status;

  BRDC_INLINE Index columns() const { return left.size() + right.size(); }
  BRDC_INLINE Index rank() const { return record->rank; }
  BRDC_INLINE MergeSizes sizes() const { return {columns(), rank()}; }
  BRDC_INLINE Scalar rho() const { return abs(coupling); }
  BRDC_INLINE bool uses_multipole() const { return multipole_crossover != never && rank() >= multipole_crossover; }

  BRDC_INLINE bool updates_rows() const { return updates_boundary_rows || row_count > Columns<Scalar>::boundary_rows; }

  /// Rows are updated in pairs. A selected row that lies outside the node is zero, and stays so.
  BRDC_INLINE bool updates_pair(Index first_row) const {
    if (first_row == 0) return updates_boundary_rows;
    const Index* pair = row_numbers + (first_row - Columns<Scalar>::boundary_rows);
    return rows.contains(pair[0]) || rows.contains(pair[1]);
  }

  /// The secular problem, with one pair of rows. Its roots take the place of the values and weights of `scratch`.
  BRDC_INLINE Sources<Scalar> sources(Index first_row = 0) const {
    const Columns<Scalar> poles = state.part(0, rank());
    const Columns<Scalar> roots = scratch.part(0, rank());
    return {
        poles.value(), {poles.weight(), poles.row(first_row), poles.row(first_row + 1)}, roots.value(), roots.weight()};
  }

  BRDC_INLINE Slice<Box<Scalar>> boxes() const { return uses_multipole() ? box_storage : Slice<Box<Scalar>>{}; }
};

/// A stage is a struct with a `label`, the number of `tiles` into which it cuts a merge of given sizes, and an
/// operator() for one tile. Tiles are independent, and their bounds do not depend on the number of threads.
/// This is the base of the stages whose tiles are runs of columns.
template <class Shape>
struct ColumnStage {
  static constexpr int vector_lanes = 1;

  static BRDC_INLINE Index tiles(MergeSizes sizes) { return divide_up(sizes.columns, Shape::column_tile); }

  static BRDC_INLINE Range tile_of(Index tile, Index columns) {
    return {tile * Shape::column_tile, min<Index>((tile + 1) * Shape::column_tile, columns)};
  }
};

/// The base of the stages whose tiles are runs of roots or poles.
template <class Shape>
struct CauchyStage {
  static constexpr int vector_lanes = Shape::pole_lanes;
  static_assert(poles_per_leaf_box % Shape::root_tile == 0, "a tile lies in one leaf box");

  /// With a far field the last root has a tile of its own, because it lies outside every box.
  static BRDC_INLINE Index tiles(MergeSizes sizes) { return divide_up(sizes.rank, Shape::root_tile) + 1; }

  static BRDC_INLINE Range tile_of(Index tile, Index count) {
    return {min<Index>(tile * Shape::root_tile, count), min<Index>((tile + 1) * Shape::root_tile, count)};
  }

  template <class Task>
  static BRDC_INLINE Range roots_of(const Task& merge, Index tile) {
    if (!merge.uses_multipole()) return tile_of(tile, merge.rank());
    if (tile == tiles(merge.sizes()) - 1) return {merge.rank() - 1, merge.rank()};
    return tile_of(tile, merge.rank() - 1);
  }
};

}  // namespace brdc::impl
