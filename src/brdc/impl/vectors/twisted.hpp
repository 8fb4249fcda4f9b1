#pragma once

// A first vector for each value x. Eliminating x - T from both ends towards a row r leaves one pivot γ, and gives the
// solution of (x - T) z = γ e_r with z_r = 1 as products of ratios. The smallest γ is where the eigenvector is large.
// Nothing but the pivots is ever subtracted, so the errors in each row are small against that row.

#include <brdc/impl/vectors/eigenpairs.hpp>

namespace brdc::impl {
inline namespace BRDC_BUILD {

/// The rows on one side of the twist.
struct TwistSide {
  Index step;                   ///< away from the twist: -1 or 1
  View<double*> coupling;       ///< of row i to row i + step
  View<double*> inverse_pivot;  ///< of row i + step, at i

  BRDC_INLINE double ratio(Index i) const { return coupling(i) * inverse_pivot(i); }

  /// What the elimination of this side takes from the diagonal of row i.
  BRDC_INLINE double reduction(Index i) const { return coupling(i) * coupling(i) * inverse_pivot(i); }

  /// Continues z from the twist until it has died away, and returns the last row reached.
  BRDC_INLINE Index spread(const View<double*>& z, Index twist) const {
    constexpr double negligible = 0x1p-500;  // spares all later sums the subnormal numbers
    Index i = twist;
    for (double entry = ratio(i); abs(entry) > negligible; entry *= ratio(i)) z(i += step) = entry;
    return i;
  }

  /// A step of inverse iteration. It removes the residual γ e_r, which is up to sqrt(n) times the error of x.
  BRDC_INLINE void refine(const View<double*>& z, Index twist, Index last, double rayleigh_correction) const {
    double carried = 0;
    for (Index i = last; i != twist; i -= step) z(i) = carried = fma(ratio(i), carried, z(i));
    carried = 1;
    for (Index i = twist; i != last; i += step) {
      z(i + step) = carried = fma(ratio(i), carried, rayleigh_correction * inverse_pivot(i) * z(i + step));
    }
  }
};

/// Fills z, which is not normalised, and returns the mean size of its rows.
KOKKOS_INLINE_FUNCTION double twisted_vector(const ScaledMatrix& matrix, double x, const View<double*>& space,
                                             const View<double*>& z) {
  const Index n = matrix.order();
  const TwistSide above{-1, subview_of(matrix.e, {0, n}), subview_of(space, {0, n})};
  const TwistSide below{1, subview_of(matrix.e, {1, n + 1}), subview_of(space, {n, 2 * n})};
  const auto eliminate = [&](const TwistSide& side, Index i, double inverse_pivot) {
    side.inverse_pivot(i) = inverse_pivot;
    const double pivot = fma(-side.coupling(i) * side.coupling(i), inverse_pivot, x - matrix.d(i));
    const double least = DBL_EPSILON / 8 * matrix.row_size(i);
    const double inverse = 1 / pivot;  // so the division need not wait for the test
    return BRDC_UNLIKELY(abs(pivot) < least) ? 1 / least : inverse;
  };
  double from_above = 0, from_below = 0;
  for (Index i = 0; i < n; ++i) {
    from_above = eliminate(above, i, from_above);
    from_below = eliminate(below, n - 1 - i, from_below);
  }

  const auto gamma = [&](Index i) { return (x - matrix.d(i)) - above.reduction(i) - below.reduction(i); };
  Index twist = 0;
  double least_gamma = DBL_MAX;
  for (Index i = 0; i < n; ++i) {
    const double with_rounding = abs(gamma(i)) + DBL_EPSILON * matrix.row_size(i);
    if (with_rounding >= least_gamma) continue;
    least_gamma = with_rounding;
    twist = i;
  }

  for (Index i = 0; i < extent(z); ++i) z(i) = 0;
  z(twist) = 1;
  const Index first = above.spread(z, twist), last = below.spread(z, twist);
  double squares = 0, sizes = 0;
  for (Index i = first; i <= last; ++i) {
    squares += z(i) * z(i);
    sizes += z(i) * z(i) * matrix.row_size(i);
  }
  above.refine(z, twist, first, gamma(twist) / squares);
  below.refine(z, twist, last, gamma(twist) / squares);
  return is_finite(sizes) ? sizes / squares : matrix.norm;
}

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
