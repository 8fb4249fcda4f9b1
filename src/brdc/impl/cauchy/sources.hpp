#pragma once

// The three quadratic passes of a merge are sums over the sorted poles d_i, at targets x between or on them:
//   roots     Σ w_i / (d_i - x), and two derivatives
//   Loewner   Σ log((λ_i - x) / (d_i - x)), which is the integral of 1 / (t - x) over each [d_i, λ_i]
//   rows      Σ w_i / (d_i - x)², and Σ q_i / (d_i - x) for two rows q
// Each power of 1 / (d_i - x) beyond the first comes multiplied by a `length` near the targets, so that it stays in
// range.

#include <brdc/impl/kokkos/math.hpp>

namespace brdc::impl {

enum class Pass { roots, loewner, rows };

/// The weights and two rows.
constexpr int all_charges = 3;

/// Those for which a far field is formed: all, or the first alone.
struct Charges {
  int count = 1;
  int zero = -1;  ///< one that is known to vanish

  BRDC_INLINE bool needs_sums(int charge) const { return charge < count && charge != zero; }
};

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

/// The three sums of the roots pass or the rows pass, in the order above.
template <class P>
struct Sums3 {
  P term[3];

  static BRDC_INLINE Sums3 identity() { return {{P(0), P(0), P(0)}}; }

  BRDC_INLINE void join(const Sums3& other) {
    BRDC_UNROLL
    for (int k = 0; k < 3; ++k) term[k] += other.term[k];
  }
};

/// A sum in twice the precision.
template <class P>
struct PreciseSum {
  P value, tail;

  static BRDC_INLINE PreciseSum identity() { return {0, 0}; }

  BRDC_INLINE void add_exactly(const P& term) {
    tail += error_of_sum(value, term);
    value += term;
  }

  BRDC_INLINE void join(const PreciseSum& other) {
    add_exactly(other.value);
    tail += other.tail;
  }

  /// Leaves in the tail only what the value cannot hold.
  BRDC_INLINE void fold_tail() { *this = {value + tail, error_of_sum(value, tail)}; }
};

/// The roots pass at a pack of targets, without the two poles that bracket each. Its length is tau.
template <class P>
struct SecularSums : PreciseSum<P> {
  P slope, half_curvature;
  P magnitude;  ///< of the terms that were rounded, which sets the error of 1 + value + tail

  static BRDC_INLINE SecularSums of(const Sums3<P>& sums, const P& magnitude) {
    return {{sums.term[0], 0}, sums.term[1], sums.term[2], magnitude};
  }

  static BRDC_INLINE SecularSums identity() { return of(Sums3<P>::identity(), 0); }
};

template <class P>
struct Product {
  P value;

  static BRDC_INLINE Product identity() { return {P(1)}; }
  BRDC_INLINE void join(const Product& other) { value *= other.value; }
};

}  // namespace brdc::impl
