#pragma once

// QL without square roots (Reinsch), on small matrices, one to a lane. It is much faster than the sweeps that
// carry rows, but its values are only estimates, which are then finished and proved.

#include <brdc/impl/leaf/shift.hpp>

namespace brdc::impl {
inline namespace BRDC_BUILD {

/// The sweeps work on the matrix times this, so that the powers which they form, up to the sixth, suit float's range.
constexpr int estimate_scale = 1 << 17;

/// One QL step on the rows from `top` down, with one division for each. A row without couplings stays as it is, and a
/// part starts as if it were alone, so no lane depends on another.
template <class P>
BRDC_INLINE void rational_sweep(int top, int order, P* d, P* squares, const P& shift) {
  using Scalar = typename P::Scalar;
  constexpr Scalar eps = Limits<Scalar>::epsilon, nudge = eps * eps * estimate_scale;  // keeps a pivot from being zero
  P turned = (d[order - 1] - shift) + nudge;  // the pivot of T - shift, times the squared cosine of the last rotation
  P squared_lead = turned * turned;           // that times the pivot
  P squared_sine = 0;
  auto is_coupled_below = P::first_lanes(0);
  for (int i = order - 2; i >= top; --i) {
    const P square = squares[i];
    const auto is_coupled = square > 0;
    squares[i + 1] = squared_sine * (squared_lead + square);
    const P lead = select(is_coupled, squared_lead, P(1)), length = lead + square;
    const P inverse_both = quotient(P(1), lead * length), inverse_length = inverse_both * lead;
    const P numerator = fma(nudge, lead, fma(lead, d[i] - shift, -(square * turned)));
    const P next = numerator * inverse_length;
    squared_sine = square * inverse_length;
    squared_lead = (numerator * numerator) * inverse_both;
    d[i + 1] = select(is_coupled | is_coupled_below, turned + select(is_coupled, d[i] - next, shift), d[i + 1]);
    turned = next;
    is_coupled_below = is_coupled;
  }
  squares[top] = squared_sine * squared_lead;
  d[top] = select(is_coupled_below, turned + shift, d[top]);
}

/// Leaves the estimates in d, and spoils e. The matrices have norms near 1. Dropping a coupling moves an eigenvalue by
/// its square over a gap, and the gaps shrink with the couplings. So a square is dropped below the largest coupling
/// times the error allowed: a share of `least_unit`, which is eps times the least row, or less where that would not
/// tell the values apart.
template <class P>
BRDC_INLINE void estimate_eigenvalues(int order, P* d, P* e, const P& least_unit, int most_iterations) {
  const P tolerance = least_unit / 16;  // so that dropped couplings seldom spoil a proof
  P* const squares = e;
  P largest = 0;
  for (int i = 0; i < order; ++i) {
    largest = max(largest, abs(e[i]));
    d[i] *= estimate_scale;
    squares[i] = (e[i] * estimate_scale) * (e[i] * estimate_scale);
  }
  constexpr auto eps = Limits<typename P::Scalar>::epsilon;
  // The spectrum of a matrix with a constant diagonal is at most four couplings wide.
  const P width = min(4 * largest, P(1)), error = max(min(tolerance, width * eps), P(eps * eps));
  const P negligible = (error * estimate_scale) * (max(width, error) * estimate_scale);
  constexpr int impatience = 8;  // a leaf that needs this share of the sweeps allowed has another route to take
  for (int top = 0, sweeps = most_iterations * order / impatience; sweeps > 0; --sweeps) {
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
    if (top + 1 >= order) break;
    rational_sweep(top, order, d, squares, wilkinson_shift(upper, lower, square));
  }
  for (int i = 0; i < order; ++i) d[i] *= typename P::Scalar(1) / estimate_scale;
}

/// Sorts each lane, by Batcher's merge exchange, whose comparisons do not depend on the values.
template <class P>
BRDC_INLINE void sort_estimates(int order, P* d) {
  const int top = order > 1 ? 1 << floor_log2(order - 1) : 0;
  for (int bit = top; bit > 0; bit /= 2) {
    // First the pairs that differ in this bit alone, and then those at the distances top - bit, top / 2 - bit, ...
    for (int reach = 2 * top; reach > bit; reach /= 2) {
      const int distance = reach > top ? bit : reach - bit;
      for (int run = reach > top ? 0 : bit; run < order - distance; run += 2 * bit) {
        for (int i = run; i < min(run + bit, order - distance); ++i) {
          const P lower = min(d[i], d[i + distance]);
          d[i + distance] = max(d[i], d[i + distance]);
          d[i] = lower;
        }
      }
    }
  }
}

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
