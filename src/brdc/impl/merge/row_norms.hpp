#pragma once

// BLO and BHI are rows of an orthogonal matrix, so each has the norm 1, unless it is left zero. Where a row is
// concentrated in a few columns, the rounding errors of each level add up in its norm, and a strong coupling at the
// next cut passes them on in full: ρ ‖z‖² is then most of an eigenvalue. So every merge restores the norms.

#include <brdc/impl/merge/state.hpp>
#include <brdc/impl/shapes/shapes.hpp>

namespace brdc::impl {

/// Squares are added as whole multiples of 2^-40 eps, modulo 2^64. Then the order of the sum does not matter, and its
/// last bits tell how far it is from 1.
constexpr int bits_below_eps = 40;

/// For a multiple of eps.
template <class Scalar>
BRDC_INLINE std::uint64_t to_fixed_point(Scalar x) {
  return static_cast<std::uint64_t>(x * (1 / Limits<Scalar>::epsilon)) << bits_below_eps;
}

template <class Scalar>
constexpr Scalar fixed_point_unit = Limits<Scalar>::epsilon / static_cast<Scalar>(Index{1} << bits_below_eps);

/// Of some entries of a row, with an error far below eps.
template <class Shape, class Scalar>
BRDC_INLINE std::uint64_t sum_of_squares(const View<Scalar*>& row, Range columns) {
  using P = PackOf<Scalar, Shape>;
  // Fast2Sum, which is exact because the head starts at 1 and no square exceeds that.
  P head = 1, tail = 0;
  for (; columns.size() > 0; columns.begin += P::width) {
    const P entry = P::load(row, columns, 0), next = fma(entry, entry, head);
    tail += fma(entry, entry, head - next);
    head = next;
  }
  // The heads are multiples of eps, so their sum is exact.
  return to_fixed_point(sum_of_lanes(head - 1)) +
         static_cast<std::uint64_t>(static_cast<Index>(sum_of_lanes(tail) * (1 / fixed_point_unit<Scalar>)));
}

/// Gives a row its norm back, by one step of Newton's method for the reciprocal square root. That is enough, since the
/// squared norm is within a few eps of 1.
template <class Scalar>
class Renormaliser {
 public:
  BRDC_INLINE explicit Renormaliser(std::uint64_t squares)
      : change_(static_cast<Scalar>(static_cast<Index>(to_fixed_point(Scalar(1)) - squares)) *
                (fixed_point_unit<Scalar> / 2)) {}

  /// A tiny entry is left alone. Else this change might decide whether a column of another block retires.
  template <class T>
  BRDC_INLINE T operator()(const T& entry) const {
    constexpr Scalar tiny = 4 * Limits<Scalar>::epsilon;  // safely above what NegligibleRows allows
    return select(abs(entry) > T(tiny), fma(entry, T(change_), entry), entry);
  }

 private:
  Scalar change_;
};

}  // namespace brdc::impl
