#pragma once

// A rule as the solver gives it, and how far its weights can be trusted. The solver's rounding turns the eigenvectors
// of two nodes into each other by an angle of about eps ‖T‖ / gap. That moves weight between them: little for the
// heavier node, but maybe all the digits of the lighter.

#include <brdc/impl/kokkos/math.hpp>

namespace brdc::impl {

struct Draft {
  static constexpr Index no_node = -1;

  View<double*> nodes, weights;
  View<double*> entries;  ///< the first of each eigenvector
  double mass;

  BRDC_INLINE Index size() const { return extent(nodes); }

  /// Infinite beyond the ends.
  BRDC_INLINE double gap(Index i, Index j) const {
    return 0 <= i && i < size() ? abs(nodes(i) - nodes(j)) : Limits<double>::infinity;
  }

  /// The node that does most harm to weight j, if that is far more than a next node of the same weight would do.
  BRDC_INLINE Index heavy_neighbour(Index j) const {
    constexpr double far_more = 8;
    double most_harm = far_more * abs(entries(j)) / min(gap(j - 1, j), gap(j + 1, j));
    Index heavy = no_node;
    for (int step = -1; step <= 1; step += 2) {
      for (Index i = j + step; most_harm * gap(i, j) < 1; i += step) {  // no entry exceeds 1
        if (abs(entries(i)) <= most_harm * gap(i, j)) continue;
        most_harm = abs(entries(i)) / gap(i, j);
        heavy = i;
      }
    }
    return heavy;
  }

  /// The most weight that the solver can have moved between two nodes that it tells apart.
  BRDC_INLINE double largest_exchange(Index i, Index j, double norm) const {
    constexpr double solver_bound = 32, largest_angle = 0x1p-10;
    const double angle = min(solver_bound * DBL_EPSILON * (norm / gap(i, j)), largest_angle);
    return 2 * angle * abs(entries(i) * entries(j)) * mass;
  }
};

}  // namespace brdc::impl
