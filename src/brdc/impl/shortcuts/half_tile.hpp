#pragma once

// The roots of a tile take their steps together, in several SIMD registers. A tile that is half empty needs half of
// them. That counts where most merges are tiny, as among rows of very unlike scales.

#include <brdc/impl/merge/state.hpp>
#include <brdc/impl/shapes/shapes.hpp>

namespace brdc::impl {

/// Calls solve(width) with the width of half a tile, as a constant, and returns true; or else returns false.
template <class Scalar, class Shape, class Solve>
BRDC_INLINE bool try_half_tile(const Merge<Scalar, Shape>& merge, Range roots, const Solve& solve) {
  constexpr int half = Shape::root_tile / 2;
  if constexpr (half >= RootPack<Scalar, Shape>::width) {
    if (roots.size() <= half && merge.switches.allowed.has(Shortcut::half_tile)) {
      merge.switches.note(Shortcut::half_tile);
      solve(std::integral_constant<int, half>());
      return true;
    }
  }
  return false;
}

}  // namespace brdc::impl
