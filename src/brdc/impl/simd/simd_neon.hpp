#pragma once

// Part of simd.hpp: the instructions of NEON that a compiler does not find by itself.

#include <arm_neon.h>

namespace brdc::impl {
inline namespace BRDC_BUILD {

template <>
struct Simd<double, 2> : GenericSimd<double, 2> {
  static BRDC_INLINE bool any(Mask mask) { return vmaxvq_u32(bit_cast<uint32x4_t>(mask)) != 0; }
  static BRDC_INLINE Vector sqrt(Vector x) { return vsqrtq_f64(x); }
  static BRDC_INLINE Vector reciprocal_sqrt(Vector x) { return 1 / sqrt(x); }
  static BRDC_INLINE Vector fma(Vector a, Vector b, Vector c) { return vfmaq_f64(c, a, b); }
};

template <>
struct Simd<float, 4> : GenericSimd<float, 4> {
  static BRDC_INLINE bool any(Mask mask) { return vmaxvq_u32(bit_cast<uint32x4_t>(mask)) != 0; }
  static BRDC_INLINE Vector sqrt(Vector x) { return vsqrtq_f32(x); }
  static BRDC_INLINE Vector reciprocal_sqrt(Vector x) { return 1 / sqrt(x); }
  static BRDC_INLINE Vector fma(Vector a, Vector b, Vector c) { return vfmaq_f32(c, a, b); }
};

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
