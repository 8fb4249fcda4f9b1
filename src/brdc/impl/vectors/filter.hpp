#pragma once

// Inverse iteration with a complex shift. The imaginary part of (x + iδ - T)^-1 scales the eigenvector of λ by
// δ / ((x - λ)² + δ²), and so treats all values within δ of x alike. A real shift can favour one of them without bound,
// and if its vector is taken already, orthogonalisation leaves only rounding errors.

#include <Kokkos_Complex.hpp>
#include <brdc/impl/vectors/eigenpairs.hpp>

namespace brdc::impl {
inline namespace BRDC_BUILD {

/// Applies δ times that operator to v, by Gaussian elimination. Rows compete for the pivot as if the matrix were scaled
/// on both sides to rows of one size, which keeps the errors in each row small against that row.
KOKKOS_INLINE_FUNCTION void filter(const ScaledMatrix& matrix, double x, double delta, const View<double*>& space,
                                   const View<double*>& v) {
  using Complex = Kokkos::complex<double>;
  struct Equation {
    Complex lead, second, third, right;
    double weight;
  };
  struct SolvedEquation {
    Complex second, third, right;
  };
  static_assert(sizeof(SolvedEquation) == FactorSpace::per_row * sizeof(double));

  const Index n = matrix.order();
  const auto solved = view_of(reinterpret_cast<SolvedEquation*>(space.data()), n);
  const auto equation = [&](Index i) {
    if (i == n) return Equation{0., 0., 0., 0., 0};
    return Equation{-matrix.e(i), Complex(x - matrix.d(i), delta), -matrix.e(i + 1), delta * v(i),
                    1 / sqrt(matrix.row_size(i) + abs(x))};
  };
  const auto rating = [](const Equation& row) { return (abs(row.lead.real()) + abs(row.lead.imag())) * row.weight; };

  const Equation top = equation(0);
  Equation carried{top.second, top.third, 0., top.right, top.weight};
  for (Index i = 0; i < n; ++i) {
    const Equation next = equation(i + 1);
    const bool swaps = rating(next) > rating(carried);
    const Equation pivot = swaps ? next : carried, other = swaps ? carried : next;
    const Complex inverse = Complex(1.) / pivot.lead;
    const SolvedEquation row{pivot.second * inverse, pivot.third * inverse, pivot.right * inverse};
    solved(i) = row;
    carried = {other.second - other.lead * row.second, other.third - other.lead * row.third, 0.,
               other.right - other.lead * row.right, other.weight};
  }

  Complex second = 0., third = 0.;
  for (Index i = n - 1; i >= 0; --i) {
    const Complex unknown = solved(i).right - solved(i).third * third - solved(i).second * second;
    third = second;
    second = unknown;
    v(i) = unknown.imag();
  }
}

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
