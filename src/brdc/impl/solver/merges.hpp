#pragma once

#include <brdc/impl/shapes/shapes.hpp>
#include <brdc/impl/solver/workspace.hpp>

namespace brdc::impl {

/// The columns that a node has passed on to its parent.
template <class Scalar>
BRDC_INLINE Index live_columns(const View<LeafRecord<Scalar>*>& leaves, const Node& node) {
  return node.level == 0 ? leaves(node.first_leaf).live : leaves(node.cut_leaf()).merge.live;
}

/// All merges of a call. A kernel copies this, and takes from it the Merge of each node that it works on.
template <class Scalar, class Shape>
struct Merges : TreeState<Scalar> {
  static_assert(Shape::column_tile >= Shape::largest_leaf, "a node has a tile count for each leaf");
  static_assert(Shape::largest_leaf < 63, "the block starts of a leaf fit one word");

  Matrices<Scalar, Shape> forest;
  bool wants_boundary_rows;
  int most_iterations;
  Index multipole_crossover;

  BRDC_INLINE bool wants_rows() const { return wants_boundary_rows || extent(this->row_numbers) > 0; }

  BRDC_INLINE Merge<Scalar, Shape> at(const Node& node) const {
    const auto& records = this->leaves;
    const Range own = node.columns();
    const Index cut = node.tree.row_of(node.cut_leaf());
    const Index right = cut - node.rows().begin;
    LeafRecord<Scalar>& after_cut = records(node.cut_leaf());
    const Scalar unit = unit_of(after_cut.first_norm);
    const bool is_split = (after_cut.block_starts & 1) != 0;
    const Index first_box = min(own.begin / poles_per_box, extent(this->boxes));
    const Range left{0, live_columns(records, node.left())};
    const Index right_end = right + live_columns(records, node.right());
    // The merges of a GPU team are too small to gain from a far field, and its code would cost registers.
    const bool is_small = !Shape::teams_of_one && left.end + (right_end - right) <= Shape::team_columns;

    return {subview_of(this->spectrum, own),
            subview_of(this->merged, own),
            subview_of(this->retired, own),
            subview_of(this->secular, own),
            subview_of(this->boxes, {first_box, min(first_box + own.size() / poles_per_box, extent(this->boxes))}),
            subview_of(this->tile_counts, {node.first_leaf, node.end_leaf()}),
            left,
            {right, right_end},
            is_split ? 0 : forest.matrix_of(node.tree).e(cut - 1) / unit,
            deflation_tolerance<Scalar> * (after_cut.first_norm / unit),
            unit,
            unit_of(records(node.first_leaf).first_norm),
            unit_of(records(node.end_leaf() - 1).last_norm),
            node.is_root(),
            !node.is_root() || wants_boundary_rows,
            most_iterations,
            is_small ? never : multipole_crossover,
            this->row_numbers,
            own,
            &after_cut.merge,
            this->counters};
  }
};

}  // namespace brdc::impl
