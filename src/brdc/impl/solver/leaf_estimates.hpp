#pragma once

// QL without square roots (Reinsch), on small matrices, one to a lane. It is much faster than the sweeps that
// carry rows, but its values are only estimates, for Newton's method to finish and to prove.

#include <brdc/impl/simd/pack_math.hpp>

namespace brdc::impl {

/// The eigenvalue of a 2 x 2 matrix that is nearer its upper entry.
template <class P>
BRDC_INLINE P wilkinson_shift(const P& upper, const P& lower, const P& squared_coupling) {
  const P half_gap = (lower - upper) * typename P::Scalar(0.5);
  const P radius = sqrt(fma(half_gap, half_gap, squared_coupling));
  return upper - squared_coupling / (half_gap + select(half_gap < 0, -radius, radius));
}

/// One QL step on the rows from `top` down. A row without couplings stays as it is, so no lane depends on another.
template <class P>
BRDC_INLINE void rational_sweep(int top, int order, P* d, P* squares, const P& shift) {
  using Scalar = typename P::Scalar;
  constexpr Scalar nudge = Limits<Scalar>::epsilon * Limits<Scalar>::epsilon;  // keeps a pivot from being zero
  P pivot = (d[order - 1] - shift) + nudge;                                    // of T - shift, eliminated from below
  P turned = pivot;  // times the squared cosine of the last rotation
  P lead = turned * pivot;
  P squared_sine = 0;
  auto is_coupled_below = P::first_lanes(0);
  for (int i = order - 2; i >= top; --i) {
    const auto is_coupled = squares[i] > 0;
    const P length = lead + squares[i], inverse = 1 / length;
    squares[i + 1] = squared_sine * length;
    squared_sine = squares[i] * inverse;
    pivot = ((d[i] - shift) - quotient(squares[i], pivot)) + nudge;
    const P squared_cosine = lead * inverse, next = pivot * squared_cosine;
    lead = (pivot * pivot) * squared_cosine;
    d[i + 1] = select(is_coupled, turned + (d[i] - next), select(is_coupled_below, turned + shift, d[i + 1]));
    turned = next;
    is_coupled_below = is_coupled;
  }
  squares[top] = squared_sine * lead;
  d[top] = select(is_coupled_below, turned + shift, d[top]);
}

/// Leaves the estimates in d, and spoils e. The matrices have norms near 1. Dropping a coupling moves an eigenvalue by
/// its square over a gap, and the gaps shrink with the couplings. So a square is dropped below the largest coupling
/// times the error allowed: `tolerance`, or less where that would not tell the values apart.
template <class P>
BRDC_INLINE void estimate_eigenvalues(int order, P* d, P* e, const P& tolerance, int most_iterations) {
  P* const squares = e;
  P largest = 0;
  for (int i = 0; i < order; ++i) {
    largest = max(largest, abs(e[i]));
    squares[i] = e[i] * e[i];
  }
  constexpr auto eps = Limits<typename P::Scalar>::epsilon;
  const P width = min(4 * largest, P(1)), error = max(min(tolerance, width * eps), P(eps * eps));
  const P negligible = error * max(width, error);
  for (int top = 0, sweeps = most_iterations * order / 8; sweeps > 0; --sweeps) {
    P upper = 0, lower = 0, square = 1;
    auto searching = P::first_lanes(P::width);
    for (int i = top; i + 1 < order && any(searching); ++i) {
      const auto finds = searching & (squares[i] > negligible);
      searching = searching & !finds;
      squares[i] = select(searching, P(0), squares[i]);
      upper = select(finds, d[i], upper);
      lower = select(finds, d[i + 1], lower);
      square = select(finds, squares[i], square);
      if (!any(!searching)) ++top;
    }
    if (top + 1 >= order) return;
    rational_sweep(top, order, d, squares, wilkinson_shift(upper, lower, square));
  }
}

}  // namespace brdc::impl
