#pragma once

// Part of simd.hpp: AVX-512, whose masks have registers of their own. The "maskz" forms spare GCC 12 a false warning.
// A reciprocal square root is a 14-bit guess times the binomial series of (1 - defect)^(-1/2).

#include <immintrin.h>

namespace brdc::impl {
inline namespace BRDC_BUILD {

/// To 14 bits, and the same in a register as alone.
BRDC_INLINE __m512d guess_reciprocal(__m512d x) { return _mm512_maskz_rcp14_pd(0xff, x); }
BRDC_INLINE __m512 guess_reciprocal(__m512 x) { return _mm512_maskz_rcp14_ps(0xffff, x); }
BRDC_INLINE double guess_reciprocal(double x) { return _mm_maskz_rcp14_sd(1, _mm_set1_pd(x), _mm_set1_pd(x))[0]; }
BRDC_INLINE float guess_reciprocal(float x) { return _mm_maskz_rcp14_ss(1, _mm_set1_ps(x), _mm_set1_ps(x))[0]; }

template <>
struct Simd<double, 8> {
  using Vector = double __attribute__((vector_size(64)));
  using Bits = Limits<double>::Bits __attribute__((vector_size(64)));
  using Mask = __mmask8;
  static constexpr Mask all = 0xff;

  static BRDC_INLINE Mask first_lanes(Index count) {
    return _mm512_cmplt_epi64_mask(_mm512_setr_epi64(0, 1, 2, 3, 4, 5, 6, 7), _mm512_set1_epi64(count));
  }
  static BRDC_INLINE Vector broadcast(double x) { return _mm512_set1_pd(x); }
  static BRDC_INLINE Vector load(const double* from) { return _mm512_loadu_pd(from); }
  static BRDC_INLINE void store(double* to, Vector x) { _mm512_storeu_pd(to, x); }
  static BRDC_INLINE Vector fma(Vector a, Vector b, Vector c) { return _mm512_fmadd_pd(a, b, c); }
  static BRDC_INLINE Vector load_first(const double* from, Index count, Vector rest) {
    return _mm512_mask_loadu_pd(rest, first_lanes(count), from);
  }
  static BRDC_INLINE void store_first(double* to, Index count, Vector x) {
    _mm512_mask_storeu_pd(to, first_lanes(count), x);
  }
  static BRDC_INLINE void store_where(double* to, Index room, Mask mask, Vector x) {
    store_first(to, room, _mm512_maskz_compress_pd(mask, x));
  }
  static BRDC_INLINE Mask less(Vector a, Vector b) { return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ); }
  static BRDC_INLINE Mask less_equal(Vector a, Vector b) { return _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ); }
  static BRDC_INLINE Mask equal(Vector a, Vector b) { return _mm512_cmp_pd_mask(a, b, _CMP_EQ_OQ); }
  static BRDC_INLINE Mask invert(Mask mask) { return static_cast<Mask>(~mask); }
  static BRDC_INLINE Vector select(Mask mask, Vector a, Vector b) { return _mm512_mask_blend_pd(mask, b, a); }
  static BRDC_INLINE bool any(Mask mask) { return mask != 0; }
  static BRDC_INLINE int count(Mask mask) { return __builtin_popcount(mask); }
  static BRDC_INLINE Vector min(Vector a, Vector b) { return _mm512_maskz_min_pd(all, a, b); }
  static BRDC_INLINE Vector max(Vector a, Vector b) { return _mm512_maskz_max_pd(all, a, b); }
  static BRDC_INLINE Vector abs(Vector x) { return _mm512_abs_pd(x); }
  static BRDC_INLINE Vector sqrt(Vector x) { return _mm512_maskz_sqrt_pd(all, x); }

  static BRDC_INLINE double sum(Vector x) {
    x += _mm512_maskz_shuffle_f64x2(all, x, x, 0x4e);
    x += _mm512_maskz_permutex_pd(all, x, 0x4e);
    return x[0] + x[1];
  }

  static BRDC_INLINE Vector reciprocal_sqrt(Vector x) {
    const Vector guess = _mm512_maskz_rsqrt14_pd(all, x);
    const Vector defect = fma(-x * guess, guess, broadcast(1));
    const Vector series = fma(defect, fma(defect, broadcast(0.3125), broadcast(0.375)), broadcast(0.5));
    return fma(guess * defect, series, guess);
  }
};

template <>
struct Simd<float, 16> {
  using Vector = float __attribute__((vector_size(64)));
  using Bits = Limits<float>::Bits __attribute__((vector_size(64)));
  using Mask = __mmask16;
  static constexpr Mask all = 0xffff;

  static BRDC_INLINE Mask first_lanes(Index count) {
    return static_cast<Mask>((1U << impl::min<Index>(impl::max<Index>(count, 0), 16)) - 1);
  }
  static BRDC_INLINE Vector broadcast(float x) { return _mm512_set1_ps(x); }
  static BRDC_INLINE Vector load(const float* from) { return _mm512_loadu_ps(from); }
  static BRDC_INLINE void store(float* to, Vector x) { _mm512_storeu_ps(to, x); }
  static BRDC_INLINE Vector fma(Vector a, Vector b, Vector c) { return _mm512_fmadd_ps(a, b, c); }
  static BRDC_INLINE Vector load_first(const float* from, Index count, Vector rest) {
    return _mm512_mask_loadu_ps(rest, first_lanes(count), from);
  }
  static BRDC_INLINE void store_first(float* to, Index count, Vector x) {
    _mm512_mask_storeu_ps(to, first_lanes(count), x);
  }
  static BRDC_INLINE void store_where(float* to, Index room, Mask mask, Vector x) {
    store_first(to, room, _mm512_maskz_compress_ps(mask, x));
  }
  static BRDC_INLINE Mask less(Vector a, Vector b) { return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ); }
  static BRDC_INLINE Mask less_equal(Vector a, Vector b) { return _mm512_cmp_ps_mask(a, b, _CMP_LE_OQ); }
  static BRDC_INLINE Mask equal(Vector a, Vector b) { return _mm512_cmp_ps_mask(a, b, _CMP_EQ_OQ); }
  static BRDC_INLINE Mask invert(Mask mask) { return static_cast<Mask>(~mask); }
  static BRDC_INLINE Vector select(Mask mask, Vector a, Vector b) { return _mm512_mask_blend_ps(mask, b, a); }
  static BRDC_INLINE bool any(Mask mask) { return mask != 0; }
  static BRDC_INLINE int count(Mask mask) { return __builtin_popcount(mask); }
  static BRDC_INLINE Vector min(Vector a, Vector b) { return _mm512_maskz_min_ps(all, a, b); }
  static BRDC_INLINE Vector max(Vector a, Vector b) { return _mm512_maskz_max_ps(all, a, b); }
  static BRDC_INLINE Vector abs(Vector x) { return _mm512_abs_ps(x); }
  static BRDC_INLINE Vector sqrt(Vector x) { return _mm512_maskz_sqrt_ps(all, x); }

  static BRDC_INLINE float sum(Vector x) {
    x += _mm512_maskz_shuffle_f32x4(all, x, x, 0x4e);
    x += _mm512_maskz_shuffle_f32x4(all, x, x, 0xb1);
    x += _mm512_maskz_permute_ps(all, x, 0x4e);
    return x[0] + x[1];
  }

  static BRDC_INLINE Vector reciprocal_sqrt(Vector x) {
    const Vector guess = _mm512_maskz_rsqrt14_ps(all, x);
    const Vector defect = fma(-x * guess, guess, broadcast(1));
    return fma(guess * defect, broadcast(0.5F), guess);
  }
};

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
