#pragma once

// The merge trees: one for each matrix, complete, and fixed by its order alone. They take no notice of where a matrix
// splits into blocks. A merge across a split just finds z = 0, so a million blocks cost no more launches than one.

#include <brdc/impl/front/problem.hpp>
#include <brdc/impl/front/tridiagonal.hpp>

namespace brdc::impl {

struct Tree {
  Index matrix;
  Index first_row;  ///< among those of all matrices, which is also its first column in the workspace
  Index order;
  Index first_leaf;
  int depth;

  BRDC_INLINE Index end_leaf() const { return first_leaf + (Index{1} << depth); }

  /// The row of the matrix with which a leaf begins. Those with one row more come first, so that most
  /// merges and packs of leaves have one size, and few end in a tile that is nearly empty.
  BRDC_INLINE Index row_of(Index leaf) const {
    const Index k = leaf - first_leaf;
    return k * (order >> depth) + min(k, order & ((Index{1} << depth) - 1));
  }
};

/// Level 0 is a leaf.
struct Node {
  Tree tree;
  Index first_leaf;
  int level;

  BRDC_INLINE Index end_leaf() const { return first_leaf + (Index{1} << level); }
  BRDC_INLINE Index cut_leaf() const { return first_leaf + (Index{1} << (level - 1)); }
  BRDC_INLINE Range rows() const { return {tree.row_of(first_leaf), tree.row_of(end_leaf())}; }
  BRDC_INLINE Range columns() const { return {tree.first_row + rows().begin, tree.first_row + rows().end}; }
  BRDC_INLINE Node left() const { return {tree, first_leaf, level - 1}; }
  BRDC_INLINE Node right() const { return {tree, cut_leaf(), level - 1}; }
};

/// Up to this order, the merges of a tree would cost a single matrix more than its smaller leaves save.
constexpr int largest_lone_leaf = 25;

/// A single matrix is cut finer than one of a batch, since no other matrices fill the lanes.
template <class Shape>
BRDC_INLINE int tree_depth(Index order, bool is_in_batch) {
  int depth = order <= Shape::largest_leaf ? 0 : floor_log2((order - 1) / Shape::largest_leaf) + 1;
  if (is_in_batch || order <= largest_lone_leaf) return depth;
  // Beyond four leaves, a level has so many merges that only larger leaves pay for them.
  while ((Index{1} << depth) < Shape::fewest_leaves &&
         (depth < 2 || (order >> (depth + 1)) >= Shape::smallest_of_eight_leaves))
    ++depth;
  return depth;
}

template <class Shape>
struct Forest {
  Index matrices = 0;  ///< of a batch; 0 for a single matrix
  Index order = 0;     ///< of a single matrix
  Index leaves = 0;
  int depth = 0;              ///< of the deepest tree
  View<const Range*> spans;   ///< as in Problem
  View<Index*> first_leaves;  ///< of the trees of a batch

  /// For a batch, `leaves` is only a bound and `depth` is unknown, until the leaves have been counted.
  static Forest of(const Extents& extents, const View<const Range*>& spans = {},
                   const View<Index*>& first_leaves = {}) {
    Forest forest;
    forest.matrices = extents.matrices;
    forest.spans = spans;
    forest.first_leaves = first_leaves;
    if (forest.is_batch()) {
      forest.leaves = min(extents.rows, extents.matrices + 2 * extents.rows / Shape::largest_leaf);
    } else if (extents.rows > 0) {
      forest.order = extents.rows;
      forest.depth = tree_depth<Shape>(forest.order, false);
      forest.leaves = Index{1} << forest.depth;
    }
    return forest;
  }

  BRDC_INLINE bool is_batch() const { return matrices > 0; }

  BRDC_INLINE Tree tree_of(Index leaf) const {
    if (!is_batch()) return {0, 0, order, 0, depth};
    const bool are_alike = leaves == matrices << depth;  // which spares the search
    const Index matrix =
        are_alike ? leaf >> depth : first_where({1, matrices}, [&](Index m) { return first_leaves(m) > leaf; }) - 1;
    const Range rows = spans(matrix);
    return {matrix, rows.begin, rows.size(), first_leaves(matrix), tree_depth<Shape>(rows.size(), true)};
  }

  BRDC_INLINE Node leaf_node(Index leaf) const { return {tree_of(leaf), leaf, 0}; }

  /// A launch over a level has a slot for every 2^level leaves. Each node of the level holds the first leaf of exactly
  /// one slot, however the trees of a batch are aligned.
  BRDC_INLINE Index slots_on(int level) const { return shift_up(leaves, level); }

  /// The slot is empty if the node is above the root of its tree.
  BRDC_INLINE Node node_in_slot(int level, Index slot) const {
    const Index leaf = slot << level;
    const Tree tree = tree_of(leaf);
    return {tree, tree.first_leaf + (((leaf - tree.first_leaf) >> level) << level), level};
  }

  /// The part of a caller's View that belongs to one matrix.
  template <class T>
  BRDC_INLINE StridedView<T*> part_of(const StridedView<T**>& view, const Tree& tree) const {
    const bool is_end_to_end = extent(view) == 1;
    const Index begin = is_end_to_end ? tree.first_row : 0;
    const Range entries{begin, min(begin + tree.order, extent(view, 1))};
    return StridedView<T*>(view, is_end_to_end ? 0 : tree.matrix, entries.pair());
  }
};

/// The caller's matrices, and their trees.
template <class Scalar, class Shape>
struct Matrices : Forest<Shape> {
  StridedView<const Scalar**> d, e;

  BRDC_INLINE Tridiagonal<Scalar> matrix_of(const Tree& tree) const {
    return {this->part_of(d, tree), this->part_of(e, tree)};
  }
};

}  // namespace brdc::impl
