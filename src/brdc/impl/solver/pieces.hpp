#pragma once

// A leaf whose rows differ much in scale was solved in pieces. One thread merges them, like the nodes of a tree.

#include <brdc/impl/merge/merge.hpp>
#include <brdc/impl/merge/team_per_merge.hpp>
#include <brdc/impl/solver/blocks.hpp>
#include <brdc/impl/solver/merges.hpp>

namespace brdc::impl {

template <class Scalar, class Shape>
BRDC_STAGE void merge_pieces(const Merges<Scalar, Shape>& merges, const Node& leaf) {
  LeafRecord<Scalar>& record = merges.leaves(leaf.first_leaf);
  const LeafRows<Scalar> rows(merges.forest, leaf, record.block_starts);
  const Spectrum<Scalar> spectrum = subview_of(merges.spectrum, leaf.columns());

  int starts[Shape::largest_leaf + 1] = {}, live[Shape::largest_leaf] = {}, pieces = 0;
  for (int begin = 0; begin < rows.size; begin = starts[++pieces]) {
    const int end = starts[pieces + 1] = rows.next_in(record.piece_starts, begin);
    const auto negligible = NegligibleRows<Scalar>::of(rows.matrix, {rows.first + begin, rows.first + end},
                                                       record.least_row, merges.corner_size);
    for (int i = begin; i < end; ++i) live[pieces] += negligible.is_live(spectrum.blo(i), spectrum.bhi(i)) ? 1 : 0;
  }

  for (int width = 1; width < pieces; width *= 2) {
    for (int left = 0, right = width; right < pieces; left += 2 * width, right += 2 * width) {
      const int begin = starts[left], cut = starts[right], end = starts[min(right + width, pieces)];
      const Children<Scalar> children{{rows.first + begin, rows.first + end},
                                      rows.first + cut,
                                      live[left],
                                      live[right],
                                      record.least_row,
                                      rows.block_norm(record, cut),
                                      false};
      // The leaf's record of a merge is free until the level of that merge.
      Merge<Scalar, Shape> merge = merges.merge_of(leaf, children, record.merge);
      merge.multipole_crossover = never;
      const LoneThread thread;
      merge_children<Shape>(TeamPerMerge<LoneThread, Merge<Scalar, Shape>>{thread, merge});
      // The caller gets the rows of a root. Those of the columns that retired before it are zero.
      for (int i = begin + live[left]; merge.is_root && i < end; ++i) {
        if (i < cut || i >= cut + live[right]) spectrum.blo(i) = spectrum.bhi(i) = 0;
      }
      live[left] = static_cast<int>(record.merge.live);
    }
  }
  record.live = live[0];
}

template <class Exec, class Scalar, class Shape>
void merge_pieces_of_leaves(const Exec& exec, const Merges<Scalar, Shape>& merges) {
  parallel_for(
      "brdc::solver::pieces", range_policy(exec, merges.forest.leaves), KOKKOS_LAMBDA(Index leaf) {
        if (merges.leaves(leaf).piece_starts != 0) merge_pieces(merges, merges.forest.leaf_node(leaf));
      });
}

}  // namespace brdc::impl
