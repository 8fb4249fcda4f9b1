#pragma once

// Part of simd.hpp: the instructions of AVX that a compiler does not find by itself.

#include <immintrin.h>

namespace brdc::impl {
inline namespace BRDC_BUILD {

#ifdef __AVX2__
/// For each mask of eight bits, the numbers of those that are set, a byte to each.
struct WordsWhere {
  std::uint64_t words[256] = {};

  constexpr WordsWhere() {
    for (int mask = 0; mask < 256; ++mask) {
      for (int word = 7; word >= 0; --word) {
        if (((mask >> word) & 1) != 0) words[mask] = (words[mask] << 8) | word;
      }
    }
  }
};

/// store_where on 32-bit words. A lane of a double is two of them, in the mask too.
template <class Scalar, class Mask, class Vector>
BRDC_INLINE void store_words_where(Scalar* to, Index room, Mask mask, Vector x) {
  using Register = GenericSimd<Scalar, 32 / sizeof(Scalar)>;
  static constexpr WordsWhere table;
  const auto words = static_cast<std::int64_t>(table.words[_mm256_movemask_ps(bit_cast<__m256>(mask))]);
  const __m256 packed = _mm256_permutevar8x32_ps(bit_cast<__m256>(x), _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(words)));
  if (BRDC_LIKELY(room >= Index{32 / sizeof(Scalar)})) return Register::store(to, bit_cast<Vector>(packed));
  if (room > 0)
    _mm256_maskstore_ps(reinterpret_cast<float*>(to), bit_cast<__m256i>(Register::first_lanes(room)), packed);
}
#endif

template <>
struct Simd<double, 4> : GenericSimd<double, 4> {
  static BRDC_INLINE Vector load_first(const double* from, Index count, Vector rest) {
    if (BRDC_LIKELY(count >= 4)) return load(from);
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
#ifdef __AVX2__
  static BRDC_INLINE void store_where(double* to, Index room, Mask mask, Vector x) {
    store_words_where(to, room, mask, x);
  }
#endif
};

template <>
struct Simd<float, 8> : GenericSimd<float, 8> {
  static BRDC_INLINE Vector load_first(const float* from, Index count, Vector rest) {
    if (BRDC_LIKELY(count >= 8)) return load(from);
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
#ifdef __AVX2__
  static BRDC_INLINE void store_where(float* to, Index room, Mask mask, Vector x) {
    store_words_where(to, room, mask, x);
  }
#endif
};

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
