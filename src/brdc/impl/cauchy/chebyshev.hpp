#pragma once

// Chebyshev series on a box, which is mapped to [-1, 1].

#include <brdc/impl/shapes/shapes.hpp>
#include <brdc/impl/simd/pack_math.hpp>

namespace brdc::impl {

/// A box is far from a point at a distance of this share of its width. Terms then fall by a factor of 4.8 or more...
template <class Scalar>
constexpr Scalar separation = Scalar(0.75);

/// ...so that this many reach the precision of the type.
template <class Scalar>
constexpr int series_terms = sizeof(Scalar) == sizeof(double) ? 24 : 16;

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
  Scalar node_offset[size];   ///< 1 + node: from the left end of the box, in half widths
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

/// The values at x of Count series that are stored one after another, without their constant terms.
template <int Count, class P, class Scalar>
BRDC_INLINE void evaluate_variation(const Scalar* series, const P& x, P* values) {
  BRDC_UNROLL
  for (int c = 0; c < Count; ++c) values[c] = 0;
  for_each_polynomial<series_terms<Scalar>>(x, P(1), [&](int k, const P& polynomial) BRDC_INLINE_LAMBDA {
    BRDC_UNROLL
    for (int c = 0; c < Count; ++c) values[c] = fma(series[c * series_terms<Scalar> + k], polynomial, values[c]);
  });
}

/// derivative = factor d/dx series
template <class Scalar>
BRDC_INLINE void differentiate(const Scalar* series, Scalar factor, Scalar* derivative) {
  Scalar above = 0;
  Scalar current = 0;
  derivative[series_terms<Scalar> - 1] = 0;
  BRDC_UNROLL
  for (int k = series_terms<Scalar> - 1; k > 0; --k) {
    const Scalar below = fma(Scalar(2 * k) * factor, series[k], above);
    derivative[k - 1] = k == 1 ? below / 2 : below;
    above = current;
    current = below;
  }
}

}  // namespace brdc::impl
