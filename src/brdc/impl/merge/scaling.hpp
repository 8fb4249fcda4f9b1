#pragma once

// The units in which a block is solved, and the tolerances that go with them.

#include <brdc/impl/kokkos/math.hpp>

namespace brdc::impl {

/// What one deflation may perturb, as a share of the norm of its block. The errors of all levels add up.
template <class Scalar>
constexpr Scalar deflation_tolerance = Scalar(0.75) * Limits<Scalar>::epsilon;

/// A column whose BLO and BHI are both at most this deflates at every ancestor, and so leaves the tree at once.
template <class Scalar>
constexpr Scalar negligible_row_entry = deflation_tolerance<Scalar> / 2;

/// A block is divided by the power of two that brings its norm into [1, 2). Dividing, unlike multiplying by the
/// reciprocal, is exact from the subnormals up to the largest number.
template <class Scalar>
BRDC_INLINE Scalar unit_of(Scalar norm) {
  using Bits = typename Limits<Scalar>::Bits;
  if (norm == 0) return 1;
  const Scalar lift = norm < Limits<Scalar>::smallest_normal ? 1 / Limits<Scalar>::epsilon : 1;
  const auto power = bit_cast<Scalar>(bit_cast<Bits>(norm * lift) & Limits<Scalar>::exponent_mask);
  return lift == 1 ? power : power * Limits<Scalar>::epsilon;
}

}  // namespace brdc::impl
