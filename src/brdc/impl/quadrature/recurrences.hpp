#pragma once

// The entries of a Jacobi matrix T: the caller's, or those of a classical weight function. For an end of the interval,
// pivot(k, end, sign) is pivot k of sign (T - end), with the sign 1 at the lower end and -1 at the upper. It is
// positive unless the end lies among the nodes of the first k + 1 rows.

#include <brdc/impl/front/quadrature.hpp>
#include <brdc/impl/kokkos/math.hpp>

namespace brdc::impl {

/// Both have n entries.
struct JacobiMatrix {
  View<double*> d, e;

  Tridiagonal<double> tridiagonal() const { return {d, e}; }
};

template <class Scalar>
struct GivenRecurrence {
  Tridiagonal<Scalar> given;

  KOKKOS_FUNCTION double diagonal(Index k) const { return given.d(k); }
  KOKKOS_FUNCTION double off_diagonal(Index k) const { return given.e(k); }

  KOKKOS_FUNCTION double pivot(Index k, double end, int sign) const {
    double latest = sign * (diagonal(0) - end);
    for (Index i = 0; i < k && latest > 0; ++i) {
      latest = sign * (diagonal(i + 1) - end) - off_diagonal(i) / latest * off_diagonal(i);
    }
    return latest;
  }
};

struct HermiteRecurrence {
  KOKKOS_FUNCTION static double diagonal(Index /*k*/) { return 0; }
  KOKKOS_FUNCTION static double off_diagonal(Index k) { return sqrt(static_cast<double>(k + 1) / 2); }
};

struct LaguerreRecurrence {
  double alpha;

  KOKKOS_FUNCTION double diagonal(Index k) const { return static_cast<double>(2 * k + 1) + alpha; }

  KOKKOS_FUNCTION double off_diagonal(Index k) const {
    const auto m = static_cast<double>(k + 1);
    return sqrt(m * (m + alpha));
  }

  KOKKOS_FUNCTION double pivot(Index k, double /*end*/, int /*sign*/) const {
    return static_cast<double>(k + 1) + alpha;
  }
};

/// The general formulas are 0 / 0 in the first row when alpha + beta is 0 or -1. They are written in terms of
/// alpha + beta + 2, which keeps its digits when both exponents are close to -1.
struct JacobiRecurrence {
  double alpha, beta;

  KOKKOS_FUNCTION double excess() const { return (alpha + 1) + (beta + 1); }

  KOKKOS_FUNCTION double diagonal(Index k) const {
    const double s = static_cast<double>(2 * k) + excess();
    if (k == 0) return (beta - alpha) / s;
    return (beta - alpha) * (beta + alpha) / (s * (static_cast<double>(2 * k - 2) + excess()));
  }

  KOKKOS_FUNCTION double off_diagonal(Index k) const {
    const auto m = static_cast<double>(k + 1);
    const double s = static_cast<double>(2 * k) + excess();
    const double ends = 4 * (m + alpha) * (m + beta) / (s * s);
    if (k == 0) return sqrt(ends / (s + 1));
    return sqrt(ends * (m * ((m - 2) + excess()) / ((s + 1) * (s - 1))));
  }

  KOKKOS_FUNCTION double pivot(Index k, double /*end*/, int sign) const {
    const double s = static_cast<double>(2 * k) + excess();
    const double first_factor = 2 * (static_cast<double>(k + 1) + (sign > 0 ? beta : alpha)) / s;
    return k == 0 ? first_factor : first_factor * (static_cast<double>(k - 1) + excess()) / (s - 1);
  }
};

}  // namespace brdc::impl
