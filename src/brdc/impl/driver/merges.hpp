#pragma once

#include <brdc/impl/driver/workspace.hpp>
#include <brdc/impl/shapes/shapes.hpp>

namespace brdc::impl {

/// The columns that a node has passed on to its parent.
template <class Scalar>
BRDC_INLINE Index live_columns(const View<LeafRecord<Scalar>*>& leaves, const Node& node) {
  return node.level == 0 ? leaves(node.first_leaf).live : leaves(node.cut_leaf()).merge.live;
}

template <class Scalar>
BRDC_INLINE Scalar least_scale_of(const View<LeafRecord<Scalar>*>& leaves, const Node& node) {
  return node.level == 0 ? leaves(node.first_leaf).least_scale : leaves(node.cut_leaf()).merge.least_scale;
}

/// Two children that are to be merged: nodes of a tree, or pieces of a leaf.
template <class Scalar>
struct Children {
  Range rows;  ///< of both, in their matrix
  Index cut = 0;
  Index left_live = 0, right_live = 0;
  Scalar least_scale = 0;
  Scalar block_norm = 0;  ///< at the cut
  bool is_split = false;
};

/// All merges of a call. A kernel copies this, and takes from it the Merge of each node that it works on.
template <class Scalar, class Shape>
struct Merges : TreeState<Scalar> {
  using LaunchShape = Shape;
  static_assert(Shape::column_tile >= Shape::largest_leaf, "a node has a tile count for each leaf");
  static_assert(Shape::largest_leaf <= 32, "a word has a bit for each row of a leaf");

  Matrices<Scalar, Shape> forest{};
  bool wants_boundary_rows = false;
  int most_iterations = 0;
  Index multipole_crossover = never;
  Shortcuts shortcuts{};
  bool has_coupled_ends = false;    ///< as in Problem
  StridedView<const Scalar**> b{};  ///< likewise

  BRDC_INLINE Switches switches() const { return {shortcuts, &this->counters->shortcuts_taken}; }
  BRDC_INLINE bool wants_rows() const { return wants_boundary_rows || extent(this->carried) > 0; }

  /// Entry i of the vector behind a selected row, within its support.
  BRDC_INLINE Scalar carried_entry(Index k, Index i) const {
    return extent(b) > 0 ? b(k, i) * this->carried(k).scale : 1;
  }

  BRDC_INLINE Merge<Scalar, Shape> at(const Node& node) const {
    const auto& records = this->leaves;
    LeafRecord<Scalar>& after_cut = records(node.cut_leaf());
    Children<Scalar> children;
    children.rows = node.rows();
    children.cut = node.tree.row_of(node.cut_leaf());
    children.left_live = live_columns(records, node.left());
    children.right_live = live_columns(records, node.right());
    children.least_scale = min(least_scale_of(records, node.left()), least_scale_of(records, node.right()));
    children.block_norm = after_cut.first_norm;
    children.is_split = (after_cut.block_starts & 1) != 0;
    return merge_of(node, children, after_cut.merge);
  }

  /// `node` holds the children.
  BRDC_INLINE Merge<Scalar, Shape> merge_of(const Node& node, const Children<Scalar>& children,
                                            MergeRecord<Scalar>& record) const {
    const Tridiagonal<Scalar> matrix = forest.matrix_of(node.tree);
    const Range own{node.tree.first_row + children.rows.begin, node.tree.first_row + children.rows.end};
    const Index right = children.cut - children.rows.begin;
    const Index first_box = min(own.begin / poles_per_box, extent(this->boxes));
    // The merges of a GPU team are too small to gain from a far field, and its code would cost registers.
    const bool is_small = !Shape::teams_of_one && children.left_live + children.right_live <= Shape::team_columns;

    Merge<Scalar, Shape> merge;
    merge.spectrum = subview_of(this->spectrum, own);
    merge.merged = subview_of(this->merged, own);
    merge.retired = subview_of(this->retired, own);
    merge.secular = subview_of(this->secular, own);
    merge.boxes =
        subview_of(this->boxes, {first_box, min(first_box + own.size() / poles_per_box, extent(this->boxes))});
    merge.tile_sums = subview_of(this->tile_sums, {node.first_leaf, node.end_leaf()});
    merge.left = {0, children.left_live};
    merge.right = {right, right + children.right_live};
    merge.least_scale = children.least_scale;
    merge.unit = block_unit(children.block_norm);
    if (!children.is_split) {
      merge.tear = Tear<Scalar>::of(matrix.e(children.cut - 1), scale_in_block(matrix, children.cut - 1),
                                    scale_in_block(matrix, children.cut), children.least_scale, merge.unit);
    }
    merge.negligible = NegligibleRows<Scalar>::of(matrix, children.rows, children.least_scale, has_coupled_ends);
    merge.first_unit = block_unit(this->leaves(node.first_leaf).first_norm);
    merge.last_unit = block_unit(this->leaves(node.end_leaf() - 1).last_norm);
    merge.is_root = own.size() == node.tree.order;
    merge.updates_boundary_rows = !merge.is_root || wants_boundary_rows;
    merge.most_evaluations = most_iterations;
    merge.multipole_crossover = is_small ? never : multipole_crossover;
    merge.switches = switches();
    merge.carried = this->carried;
    merge.matrix_rows = own;
    merge.record = &record;
    merge.counters = this->counters;
    return merge;
  }
};

}  // namespace brdc::impl
