#pragma once

// The boxes of a large merge outgrow the cache, and lie too far apart for the processor to see the next one coming.

#include <brdc/impl/merge/state.hpp>

namespace brdc::impl {

/// For a host, before it works on the box `id` in the upward or the downward pass: asks for what the next boxes need.
/// Unless it is inlined at once, GCC takes a prefetch for a call without an effect.
template <Pass Which, bool IsUpward, class Scalar, class Shape>
KOKKOS_FORCEINLINE_FUNCTION void try_prefetch(const Merge<Scalar, Shape>& merge, const BoxTree<Scalar>& tree,
                                              BoxId id) {
  constexpr Index most_cached = 128;  // leaf boxes, whose tree fits a cache of 512 KiB
  if (!Shape::teams_of_one || tree.leaf_boxes <= most_cached || !merge.switches.allowed.has(Shortcut::prefetch)) return;
  merge.switches.note(Shortcut::prefetch);
  constexpr int bytes = charge_count<Which> * series_terms<Scalar> * sizeof(Scalar);
  constexpr int ahead = 2;  // boxes, which take about as long as a load from memory
  const BoxId next{id.level, min(id.number + ahead, tree.boxes_on(id.level) - 1)};
  if (IsUpward) {
    prefetch(tree[next].moments, bytes);
    for (int child = 0; id.level > 0 && child < 2; ++child)
      prefetch(tree[{id.level - 1, 2 * next.number + child}].moments, bytes);
  } else {
    constexpr int farthest_source = 3;  // among boxes of like widths, as seen from the next
    prefetch(tree[{id.level, min(next.number + farthest_source, tree.boxes_on(id.level) - 1)}].moments, bytes);
    prefetch(tree[next].local, bytes);
    prefetch(&tree[next].near, sizeof(Range) + sizeof(Scalar));
    if (id.level == tree.top_level()) return;
    prefetch(tree[tree.parent_of(next)].local, bytes);
    prefetch(&tree[tree.parent_of(next)].near, sizeof(Range) + sizeof(Scalar));
  }
}

}  // namespace brdc::impl
