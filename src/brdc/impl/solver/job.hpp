#pragma once

#include <brdc/impl/shapes/shapes.hpp>
#include <brdc/impl/solver/workspace.hpp>

namespace brdc::impl {

/// One call, as the kernels see it.
template <class S, class LaunchShape>
struct Job {
  using Scalar = S;
  using Shape = LaunchShape;
  using Task = MergeTask<Scalar, Shape>;
  static_assert(Shape::column_tile >= Shape::largest_leaf, "a node has a tile count for each leaf");
  static_assert(Shape::largest_leaf < FaultCode::rows_per_leaf, "the block starts of a leaf fit one word");

  Problem<Scalar> problem;
  Forest<Shape> forest;
  Workspace<Scalar> workspace;
  Index multipole_crossover;

  BRDC_INLINE Status& status() const { return workspace.counters->status; }

  BRDC_INLINE Index live_columns(const Node& node) const {
    return node.level == 0 ? workspace.leaves[node.first_leaf].live : workspace.leaves[node.cut_leaf()].merge.live;
  }

  BRDC_INLINE bool wants_rows() const {
    return problem.wants_boundary_rows || workspace.row_count > Columns<Scalar>::boundary_rows;
  }

  BRDC_INLINE Task task(const Node& node) const {
    const Range rows = node.rows();
    const Index begin = node.tree.first_row + rows.begin;
    const Index cut = node.tree.row_of(node.cut_leaf());
    LeafRecord<Scalar>& after_cut = workspace.leaves[node.cut_leaf()];
    const Scalar norm = after_cut.first_norm;
    const bool is_split = (after_cut.block_starts & 1) != 0;

    Task merge;
    merge.state = workspace.state.part(begin, rows.size());
    merge.scratch = workspace.scratch.part(begin, rows.size());
    merge.retired = workspace.retired.part(begin, rows.size());
    merge.box_storage = workspace.boxes.size == 0
                            ? Slice<Box<Scalar>>{}
                            : workspace.boxes.part(begin / poles_per_box, rows.size() / poles_per_box);
    merge.tile_counts = workspace.tile_counts.part(node.first_leaf, Index{1} << node.level);
    merge.left = {0, live_columns(node.left())};
    merge.right = {cut - rows.begin, cut - rows.begin + live_columns(node.right())};
    merge.row_count = workspace.row_count;
    merge.unit = unit_of(norm);
    merge.coupling = is_split ? 0 : forest.part_of(problem.e, node.tree)[cut - 1] / merge.unit;
    merge.tolerance = deflation_tolerance<Scalar> * (norm / merge.unit);
    merge.first_unit = unit_of(workspace.leaves[node.first_leaf].first_norm);
    merge.last_unit = unit_of(workspace.leaves[node.end_leaf() - 1].last_norm);
    merge.is_root = node.is_root();
    merge.updates_boundary_rows = !node.is_root() || problem.wants_boundary_rows;
    merge.multipole_crossover = multipole_crossover;
    merge.row_numbers = workspace.row_numbers.data;
    merge.rows = rows;
    merge.first_leaf = node.first_leaf;
    merge.record = &after_cut.merge;
    merge.status = &status();
    return merge;
  }
};

}  // namespace brdc::impl
