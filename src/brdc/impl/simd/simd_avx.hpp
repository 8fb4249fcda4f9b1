#pragma once

// Part of simd.hpp: the instructions of AVX that a compiler does not find by itself.

#include <immintrin.h>

namespace brdc::impl {

template <>
struct Simd<double, 4> : GenericSimd<double, 4> {
  static BRDC_INLINE Vector load_first(const double* from, Index count, Vector rest) {
    if (count >= 4) return load(from);
    const Mask mask = first_lanes(count);
    return select(mask, _mm256_maskload_pd(from, bit_cast<__m256i>(mask)), rest);
  }
  static BRDC_INLINE Vector select(Mask mask, Vector a, Vector b) {
    return _mm256_blendv_pd(b, a, bit_cast<Vector>(mask));
  }
  static BRDC_INLINE bool any(Mask mask) { return _mm256_movemask_pd(bit_cast<Vector>(mask)) != 0; }
  static BRDC_INLINE int count(Mask mask) { return __builtin_popcount(_mm256_movemask_pd(bit_cast<Vector>(mask))); }
  static BRDC_INLINE Vector min(Vector a, Vector b) { return _mm256_min_pd(a, b); }
  static BRDC_INLINE Vector max(Vector a, Vector b) { return _mm256_max_pd(a, b); }
  static BRDC_INLINE Vector sqrt(Vector x) { return _mm256_sqrt_pd(x); }
  static BRDC_INLINE Vector reciprocal_sqrt(Vector x) { return 1 / sqrt(x); }
#ifdef __FMA__
  static BRDC_INLINE Vector fma(Vector a, Vector b, Vector c) { return _mm256_fmadd_pd(a, b, c); }
#endif
};

template <>
struct Simd<float, 8> : GenericSimd<float, 8> {
  static BRDC_INLINE Vector load_first(const float* from, Index count, Vector rest) {
    if (count >= 8) return load(from);
    const Mask mask = first_lanes(count);
    return select(mask, _mm256_maskload_ps(from, bit_cast<__m256i>(mask)), rest);
  }
  static BRDC_INLINE Vector select(Mask mask, Vector a, Vector b) {
    return _mm256_blendv_ps(b, a, bit_cast<Vector>(mask));
  }
  static BRDC_INLINE bool any(Mask mask) { return _mm256_movemask_ps(bit_cast<Vector>(mask)) != 0; }
  static BRDC_INLINE int count(Mask mask) { return __builtin_popcount(_mm256_movemask_ps(bit_cast<Vector>(mask))); }
  static BRDC_INLINE Vector min(Vector a, Vector b) { return _mm256_min_ps(a, b); }
  static BRDC_INLINE Vector max(Vector a, Vector b) { return _mm256_max_ps(a, b); }
  static BRDC_INLINE Vector sqrt(Vector x) { return _mm256_sqrt_ps(x); }
  static BRDC_INLINE Vector reciprocal_sqrt(Vector x) { return 1 / sqrt(x); }
#ifdef __FMA__
  static BRDC_INLINE Vector fma(Vector a, Vector b, Vector c) { return _mm256_fmadd_ps(a, b, c); }
#endif
};

}  // namespace brdc::impl
