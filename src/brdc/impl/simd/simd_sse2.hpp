#pragma once

// Part of simd.hpp: x86-64 without AVX. At -O1, GCC 12 crashes on the masks of its own comparisons of two doubles.

#include <emmintrin.h>

namespace brdc::impl {
inline namespace BRDC_BUILD {

template <>
struct Simd<double, 2> : GenericSimd<double, 2> {
  static BRDC_INLINE Mask first_lanes(Index count) { return less(Vector{0, 1}, broadcast(static_cast<double>(count))); }
  static BRDC_INLINE Mask less(Vector a, Vector b) { return bit_cast<Mask>(_mm_cmplt_pd(a, b)); }
  static BRDC_INLINE Mask less_equal(Vector a, Vector b) { return bit_cast<Mask>(_mm_cmple_pd(a, b)); }
  static BRDC_INLINE Mask equal(Vector a, Vector b) { return bit_cast<Mask>(_mm_cmpeq_pd(a, b)); }
  static BRDC_INLINE bool any(Mask mask) { return _mm_movemask_pd(bit_cast<Vector>(mask)) != 0; }
};

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
