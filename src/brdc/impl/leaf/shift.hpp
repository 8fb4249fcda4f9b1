#pragma once

#include <brdc/impl/simd/pack_math.hpp>

namespace brdc::impl {
inline namespace BRDC_BUILD {

/// The eigenvalue of a 2 x 2 matrix that is nearer its upper entry.
template <class P>
BRDC_INLINE P wilkinson_shift(const P& upper, const P& lower, const P& squared_coupling) {
  const P half_gap = (lower - upper) * typename P::Scalar(0.5);
  const P radius = sqrt(fma(half_gap, half_gap, squared_coupling));
  return upper - quotient(squared_coupling, half_gap + select(half_gap < 0, -radius, radius));
}

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
