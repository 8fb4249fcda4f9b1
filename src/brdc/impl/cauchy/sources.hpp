#pragma once

// The three quadratic passes of a merge are sums over the sorted poles d_i, at targets x between or on them:
//   roots     Σ w_i / (d_i - x), and two derivatives
//   Loewner   Σ log((λ_i - x) / (d_i - x)), which is the integral of 1 / (t - x) over each [d_i, λ_i]
//   rows      Σ w_i / (d_i - x)², and Σ q_i / (d_i - x) for two rows q
// Each power of 1 / (d_i - x) beyond the first comes multiplied by a `length`, so that it neither overflows nor
// underflows. At a root, that length is its offset tau from the nearer pole.

#include <brdc/impl/simd/double_double.hpp>

namespace brdc::impl {

enum class Pass { roots, loewner, rows };

/// The numerators of a sum are its charges. The rows pass has three sets: the weights, and two rows.
template <Pass Which>
constexpr int charge_count = Which == Pass::rows ? 3 : 1;

template <class Scalar>
struct Box;

/// Root i lies right of pole i, at origin(i) + tau(i).
template <class Scalar>
struct Sources {
  View<Scalar*> poles, weights;
  View<Scalar*> first_row, second_row;
  View<Scalar*> origin, tau;
  View<Box<Scalar>*> boxes;  ///< empty for direct sums
  bool is_graded = false;    ///< distances span so many exponents that no product of two is safe

  BRDC_INLINE Index size() const { return extent(poles); }
  BRDC_INLINE bool has_far_field() const { return extent(boxes) > 0; }
  BRDC_INLINE View<Scalar*> charge(int c) const { return c == 0 ? weights : c == 1 ? first_row : second_row; }
};

/// The points anchor + offset. They are never added up: a distance formed in two steps keeps its relative accuracy
/// when the anchor is a pole nearby.
template <class P>
struct Targets {
  P anchor, offset;

  BRDC_INLINE P distance_to(const P& position) const { return (position - anchor) - offset; }
};

/// Points that are poles themselves.
template <class P>
struct PoleTargets {
  P position;

  BRDC_INLINE P distance_to(const P& other) const { return other - position; }
};

/// A function, its derivative, and half its second derivative.
template <class P>
struct Taylor {
  P value, slope, half_curvature;
};

// In both kinds of sum the leading one is compensated: after one heavy pole, the terms of many light ones would all be
// rounded the same way.

/// Of the roots pass.
template <class P>
struct SecularSums {
  DoubleDouble<P> value;
  P slope = 0, half_curvature = 0;
  P magnitude = 0;  ///< the sum of the moduli of the terms that were rounded, which sets the error of the value

  /// Of terms that all have one sign.
  static BRDC_INLINE SecularSums of(const Taylor<P>& sums) {
    return {{sums.value}, sums.slope, sums.half_curvature, abs(sums.value)};
  }

  BRDC_INLINE SecularSums times(const P& length) const {
    return {value, slope * length, half_curvature * length * length, magnitude};
  }

  static BRDC_INLINE SecularSums identity() { return {}; }
  BRDC_INLINE void join(const SecularSums& other) {
    value.add_quickly(other.value.head);
    value.tail += other.value.tail;
    slope += other.slope;
    half_curvature += other.half_curvature;
    magnitude += other.magnitude;
  }
};

/// Of the rows pass.
template <class P>
struct RowSums {
  DoubleDouble<P> squares;  ///< the squared norm of the secular vector
  P products[2] = {0, 0};   ///< of that vector with the two rows

  BRDC_INLINE RowSums times(const P& length) const {
    return {{squares.rounded() * length}, {products[0], products[1]}};
  }

  static BRDC_INLINE RowSums identity() { return {}; }
  BRDC_INLINE void join(const RowSums& other) {
    squares.add_quickly(other.squares.head);
    squares.tail += other.squares.tail;
    products[0] += other.products[0];
    products[1] += other.products[1];
  }
};

template <Pass Which, class P>
using SumsOf = std::conditional_t<Which == Pass::rows, RowSums<P>, SecularSums<P>>;

}  // namespace brdc::impl
