#pragma once

// The matrix as Sturm counts read it. Row and column i are both scaled by the root of a power of two, the reciprocal of
// their largest entry. That is a congruence, so it keeps the counts and changes no rounding, and blocks near 1e300 and
// near 1e-300 can stand in one matrix.

#include <brdc/impl/sturm/survey.hpp>

namespace brdc::impl {
inline namespace BRDC_BUILD {

/// The range of a type cannot hold every grading, so no promise of accuracy reaches below this share of the norm.
template <class Scalar>
constexpr Scalar least_promised_share = static_cast<Scalar>(std::is_same_v<Scalar, float> ? 0x1p-80 : 0x1p-900);

/// A normal power of two that brings `size` close to 1, or as close as one can.
template <class Scalar>
BRDC_INLINE Scalar normaliser(Scalar size) {
  using Bits = typename Limits<Scalar>::Bits;
  constexpr Scalar smallest = Limits<Scalar>::smallest_normal;
  constexpr Bits mask = Limits<Scalar>::exponent_mask;
  constexpr Bits twice_the_bias = mask - (Bits{1} << Limits<Scalar>::fraction_bits);
  return bit_cast<Scalar>(twice_the_bias - (bit_cast<Bits>(min(max(size, smallest), 1 / smallest)) & mask));
}

template <class Scalar>
struct ScaledRow {
  Scalar scale;
  Scalar diagonal;
  Scalar coupling;  ///< to the row above, and not scaled: each of the two rows applies its own scale
  Scalar unit;      ///< of errors: eps times the row's sum
};

template <class Scalar>
using ScaledRows = View<ScaledRow<Scalar>*>;

/// Row i of a finite matrix. No row's sum counts as less than 8 `least_eighth`, nor as subnormal.
template <class Scalar>
BRDC_INLINE ScaledRow<Scalar> scaled_row(const Tridiagonal<Scalar>& matrix, Index i, Scalar least_eighth) {
  const Scalar above = matrix.coupling_below(i - 1), below = matrix.coupling_below(i);
  const Scalar scale = normaliser(max(max(abs(matrix.d(i)), max(above, below)), least_eighth));
  const Scalar diagonal = matrix.d(i) * scale, sum = above * scale + abs(diagonal) + below * scale;
  const Scalar least_sum = max(8 * (least_eighth * scale), Limits<Scalar>::smallest_normal * max<Scalar>(scale, 1));
  return {scale, diagonal, above, Limits<Scalar>::epsilon * max(sum, least_sum)};
}

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
