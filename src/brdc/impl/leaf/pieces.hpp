#pragma once

// A leaf whose rows differ much in scale was solved in pieces. One thread merges them.

#include <brdc/impl/driver/merges.hpp>
#include <brdc/impl/leaf/rows.hpp>
#include <brdc/impl/merge/merge.hpp>
#include <brdc/impl/merge/team_per_merge.hpp>

namespace brdc::impl {

/// The cut to merge next: the strongest coupling. Large rows may cancel to a small eigenvalue, with a large absolute
/// error. Merged first, they make that error once. Merged later, they would add one to every small root. Among
/// couplings within a factor of two, the merge of fewest rows comes first, which keeps the tree low.
template <class Scalar>
BRDC_INLINE int strongest_cut(const LeafRows<Scalar>& rows, std::uint64_t cuts) {
  int strongest = 0, fewest_rows = 0;
  Scalar highest = -1;
  for (int begin = 0, cut = rows.next_in(cuts, 0), end = 0; cut < rows.size; begin = cut, cut = end) {
    end = rows.next_in(cuts, cut);
    const Scalar octave = power_of_two_below(rows.e(cut - 1));
    if (octave < highest || (octave == highest && end - begin >= fewest_rows)) continue;
    strongest = cut;
    fewest_rows = end - begin;
    highest = octave;
  }
  return strongest;
}

template <class Scalar, class Shape>
BRDC_STAGE void merge_pieces(const Merges<Scalar, Shape>& merges, const Node& leaf) {
  LeafRecord<Scalar>& record = merges.leaves(leaf.first_leaf);
  const LeafRows<Scalar> rows(merges.forest, leaf, record.block_starts);
  const Spectrum<Scalar> spectrum = subview_of(merges.spectrum, leaf.columns());

  std::uint64_t cuts = record.piece_starts;
  int live[Shape::largest_leaf] = {};  // of the piece that begins at each row
  for (int begin = 0, end = 0; begin < rows.size; begin = end) {
    end = rows.next_in(cuts, begin);
    const auto negligible = NegligibleRows<Scalar>::of(rows.matrix, {rows.first + begin, rows.first + end},
                                                       record.least_scale, merges.has_coupled_ends);
    for (int i = begin; i < end; ++i) live[begin] += negligible.is_live(spectrum.blo(i), spectrum.bhi(i)) ? 1 : 0;
  }

  while (cuts != 0) {
    const int cut = strongest_cut(rows, cuts);
    cuts ^= std::uint64_t{1} << cut;
    const int begin = rows.last_in(cuts, cut), end = rows.next_in(cuts, cut);
    Children<Scalar> children;
    children.rows = {rows.first + begin, rows.first + end};
    children.cut = rows.first + cut;
    children.left_live = live[begin];
    children.right_live = live[cut];
    children.least_scale = record.least_scale;
    children.block_norm = rows.block_norm(record, cut);
    Merge<Scalar, Shape> merge = merges.merge_of(leaf, children, record.merge);
    merge.multipole_crossover = never;
    const LoneThread thread;
    merge_children<Shape>(TeamPerMerge<LoneThread, Merge<Scalar, Shape>>{thread, merge});
    // The caller gets the rows of a root. Those of the columns that retired before it are zero.
    for (int i = begin + live[begin]; merge.is_root && i < end; ++i) {
      if (i < cut || i >= cut + live[cut]) spectrum.blo(i) = spectrum.bhi(i) = 0;
    }
    live[begin] = static_cast<int>(record.merge.live);
  }
  record.live = static_cast<std::int16_t>(live[0]);
}

template <class Exec, class Scalar, class Shape>
void merge_pieces_of_leaves(const Exec& exec, const Merges<Scalar, Shape>& merges) {
  parallel_for(
      "brdc::solver::pieces", range_policy(exec, merges.forest.leaves), KOKKOS_LAMBDA(Index leaf) {
        if (merges.leaves(leaf).piece_starts != 0) merge_pieces(merges, merges.forest.leaf_node(leaf));
      });
}

}  // namespace brdc::impl
