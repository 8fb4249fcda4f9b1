#pragma once

// Chebyshev series and power series on a box, which is mapped to [-1, 1].

#include <brdc/impl/cauchy/sources.hpp>
#include <brdc/impl/error_budget.hpp>
#include <brdc/impl/shapes/shapes.hpp>
#include <brdc/impl/simd/pack_math.hpp>

namespace brdc::impl {

/// A box is far from a point at a distance of this share of its width. Terms then fall by a factor of 4.8 or more, in
/// float 3.7...
template <class Scalar>
constexpr Scalar separation = Scalar(sizeof(Scalar) == sizeof(double) ? 0.75 : 0.5);

/// ...so that this many reach the precision of the type.
template <class Scalar>
constexpr int series_terms = sizeof(Scalar) == sizeof(double) ? 24 : 16;

/// The inequality of ErrorBudget::series.
template <class Scalar>
constexpr bool is_series_within_budget() {
  const double twice_a = 2 + 4 * separation<Scalar>, r = twice_a - 1 / (twice_a - 1);  // a little less than the true r
  double error = 6 / (1 - 1 / r);
  for (int k = 0; k < series_terms<Scalar>; ++k) error /= r;
  return error <= ErrorBudget<Scalar>::series * Limits<Scalar>::epsilon;
}

static_assert(is_series_within_budget<double>() && is_series_within_budget<float>());

constexpr int registers_that_divide(int nodes, int lanes, int most) {
  while (nodes % (lanes * most) != 0) --most;
  return most;
}

template <class Scalar, class Shape>
constexpr int node_registers = registers_that_divide(series_terms<Scalar>, Shape::template pack_lanes<Scalar>,
                                                     Shape::node_registers);

/// Holds all Chebyshev nodes of a box, or an even share of them.
template <class Scalar, class Shape>
using NodePack = PackOf<Scalar, Shape, node_registers<Scalar, Shape>>;

template <class Scalar>
struct alignas(64) ChebyshevTables {
  static constexpr int size = series_terms<Scalar>;
  using Matrix = Scalar[size][size];

  Matrix values_to_series;    ///< [node][term]: interpolation
  Matrix moments_to_charges;  ///< [term][node]: its transpose, which gives charges on the nodes with the same moments
  Scalar to_powers[size / 2][size];  ///< [m][j]: the coefficient of x^j in T_2m + T_(2m + 1)
  Scalar parity[size];               ///< T_k(-1)
  Scalar node_offset[size];          ///< 1 + node: from the left end of the box, in half widths
};

/// cos(π numerator / denominator)
constexpr long double cosine_of_fraction(int numerator, int denominator) {
  numerator %= 2 * denominator;
  if (numerator > denominator) numerator = 2 * denominator - numerator;
  const long double angle = 3.14159265358979323846264338327950288L * numerator / denominator;
  long double series = 1;
  for (int k = 36; k > 0; k -= 2) series = 1 - series * angle * angle / (k * (k - 1));
  return series;
}

template <class Scalar>
constexpr ChebyshevTables<Scalar> make_chebyshev_tables() {
  constexpr int size = series_terms<Scalar>;
  ChebyshevTables<Scalar> tables{};
  for (int node = 0; node < size; ++node) {
    tables.node_offset[node] = static_cast<Scalar>(1 + cosine_of_fraction(2 * node + 1, 2 * size));
    for (int term = 0; term < size; ++term) {
      const long double polynomial = cosine_of_fraction(term * (2 * node + 1), 2 * size);
      tables.values_to_series[node][term] = static_cast<Scalar>((term == 0 ? 1 : 2) * polynomial / size);
      tables.moments_to_charges[term][node] = tables.values_to_series[node][term];
    }
  }
  for (int k = 0; k < size; ++k) {
    tables.parity[k] = k % 2 == 0 ? 1 : -1;
    for (int j = k % 2; j <= k; j += 2) {
      const Scalar raised = j == 0 ? 0 : (k == 1 ? 1 : 2) * tables.to_powers[(k - 1) / 2][j - 1];
      tables.to_powers[k / 2][j] = k == 0 ? 1 : raised - (k < 2 ? 0 : tables.to_powers[k / 2 - 1][j]);
    }
  }
  return tables;
}

template <class Scalar>
constexpr ChebyshevTables<Scalar> host_chebyshev_tables = make_chebyshev_tables<Scalar>();

template <class Scalar>
BRDC_INLINE const ChebyshevTables<Scalar>& chebyshev_tables() {
  static constexpr ChebyshevTables<Scalar> tables = host_chebyshev_tables<Scalar>;
  return tables;
}

/// On the nodes from `first` on, the charges that have the given moments.
template <class P, class Scalar>
BRDC_INLINE P charges_on_nodes(const Scalar* moments, int first) {
  const auto& matrix = chebyshev_tables<Scalar>().moments_to_charges;
  P even = 0;
  P odd = 0;
  for (int k = series_terms<Scalar> - 2; k >= 0; k -= 2) {
    even = fma(moments[k], P::load(matrix[k] + first), even);
    odd = fma(moments[k + 1], P::load(matrix[k + 1] + first), odd);
  }
  return even + odd;
}

/// Calls use(k, scale T_k(x)) for k = 1, ..., Terms - 1.
template <int Terms, class P, class Use>
BRDC_INLINE void for_each_polynomial(const P& x, const P& scale, const Use& use) {
  const P twice_x = x + x;
  P previous = scale;
  P current = scale * x;
  BRDC_UNROLL
  for (int k = 1; k < Terms; ++k) {
    use(k, current);
    const P next = fma(twice_x, current, -previous);
    previous = current;
    current = next;
  }
}

/// A Chebyshev series in powers of x, which are cheaper to sum. That loses nothing, because the terms of a
/// far field fall faster than the coefficients of T_k grow. Each lane takes the terms of its own parity.
template <class P, class Scalar>
BRDC_INLINE void convert_to_powers(const Scalar* series, Scalar* powers) {
  const auto& tables = chebyshev_tables<Scalar>();
  BRDC_UNROLL
  for (int j = 0; j < series_terms<Scalar>; j += P::width) {
    const auto is_even = P::load(tables.parity + j % 2) > 0;
    P sum = 0;
    BRDC_UNROLL
    for (int m = series_terms<Scalar> / 2 - 1; m >= j / 2; --m)
      sum = fma(select(is_even, P(series[2 * m]), P(series[2 * m + 1])), P::load(tables.to_powers[m] + j), sum);
    sum.store(powers + j);
  }
}

/// Σ c_k x^k without its constant term.
template <class P, class Scalar>
BRDC_INLINE P variation_of(const Scalar* coefficients, const P& x) {
  const P square = x * x;
  P even = coefficients[series_terms<Scalar> - 2];
  P odd = coefficients[series_terms<Scalar> - 1];
  BRDC_UNROLL
  for (int k = series_terms<Scalar> - 4; k > 0; k -= 2) {
    even = fma(even, square, coefficients[k]);
    odd = fma(odd, square, coefficients[k + 1]);
  }
  return fma(even, x, fma(odd, square, coefficients[1])) * x;
}

/// The same with the given constant term, its derivative, and half its second. The compiler drops what is not used.
template <class P, class Scalar>
BRDC_INLINE Taylor<P> with_derivatives(Scalar constant, const Scalar* coefficients, const P& x) {
  constexpr int terms = series_terms<Scalar>;
  // The even and the odd terms are two polynomials in x², whose chains overlap.
  const P square = x * x;
  P value[2], slope[2], half_curvature[2];
  BRDC_UNROLL
  for (int odd = 0; odd < 2; ++odd) {
    const Scalar* const own = coefficients + odd;
    half_curvature[odd] = own[terms - 2];
    value[odd] = fma(half_curvature[odd], square, own[terms - 4]);
    slope[odd] = fma(half_curvature[odd], square, value[odd]);
    value[odd] = fma(value[odd], square, own[terms - 6]);
  }
  BRDC_UNROLL
  for (int k = series_terms<Scalar> - 7; k > 0; --k) {
    half_curvature[k % 2] = fma(half_curvature[k % 2], square, slope[k % 2]);
    slope[k % 2] = fma(slope[k % 2], square, value[k % 2]);
    value[k % 2] = fma(value[k % 2], square, coefficients[k]);
  }
  half_curvature[0] = fma(half_curvature[0], square, slope[0]);
  slope[0] = fma(slope[0], square, value[0]);
  const P twice_x = x + x, both_slopes = fma(slope[1], x, slope[0]);
  return {fma(fma(value[0], x, value[1]), x, constant), fma(both_slopes, twice_x, value[1]),
          fma(fma(fma(half_curvature[1], x, half_curvature[0]), twice_x, slope[1]), twice_x, both_slopes)};
}

}  // namespace brdc::impl
