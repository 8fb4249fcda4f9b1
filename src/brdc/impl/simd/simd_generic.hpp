#pragma once

// Part of simd.hpp: registers of any processor, through the vector extensions of GCC and Clang.

namespace brdc::impl {

template <class Scalar, int Lanes>
struct Simd {
  // NOLINTBEGIN(modernize-use-using): an alias of a dependent type drops the attribute
  typedef Scalar Vector __attribute__((vector_size(register_bytes)));
  typedef typename Limits<Scalar>::Bits Bits __attribute__((vector_size(register_bytes)));
  // NOLINTEND(modernize-use-using)
  using Mask = Bits;

  static BRDC_INLINE Vector broadcast(Scalar x) { return x - Vector{}; }

  static BRDC_INLINE Vector load_first(const Scalar* from, Index count, Vector rest) {
    if (count >= Lanes) {
      memcpy(&rest, from, sizeof(rest));
    } else {
      for (int lane = 0; lane < count; ++lane) rest[lane] = from[lane];
    }
    return rest;
  }

  static BRDC_INLINE void store_first(Scalar* to, Index count, Vector x) {
    if (count >= Lanes) {
      memcpy(to, &x, sizeof(x));
    } else {
      for (int lane = 0; lane < count; ++lane) to[lane] = x[lane];
    }
  }

  static BRDC_INLINE Mask first_lanes(Index count) {
    Mask mask{};
    for (int lane = 0; lane < Lanes; ++lane) mask[lane] = lane < count ? -1 : 0;
    return mask;
  }

  static BRDC_INLINE Mask less(Vector a, Vector b) { return bit_cast<Mask>(a < b); }
  static BRDC_INLINE Mask less_equal(Vector a, Vector b) { return bit_cast<Mask>(a <= b); }
  static BRDC_INLINE Mask equal(Vector a, Vector b) { return bit_cast<Mask>(a == b); }
  static BRDC_INLINE Mask invert(Mask mask) { return ~mask; }

  static BRDC_INLINE Vector select(Mask mask, Vector a, Vector b) {
    return bit_cast<Vector>((mask & bit_cast<Bits>(a)) | (~mask & bit_cast<Bits>(b)));
  }

  static BRDC_INLINE int count(Mask mask) {
    int set = 0;
    for (int lane = 0; lane < Lanes; ++lane) set -= static_cast<int>(mask[lane]);
    return set;
  }

  static BRDC_INLINE Scalar sum(Vector x) {
    for (int half = Lanes / 2; half > 0; half /= 2) {
      for (int lane = 0; lane < half; ++lane) x[lane] += x[lane + half];
    }
    return x[0];
  }

  static BRDC_INLINE Vector min(Vector a, Vector b) { return select(less(a, b), a, b); }
  static BRDC_INLINE Vector max(Vector a, Vector b) { return select(less(b, a), a, b); }
  static BRDC_INLINE Vector abs(Vector x) { return bit_cast<Vector>(bit_cast<Bits>(x) & ~bit_cast<Bits>(-Vector{})); }

  static BRDC_INLINE Vector sqrt(Vector x) {
#if defined(__AVX__)
    if constexpr (sizeof(Scalar) == 8) return _mm256_sqrt_pd(x);
    if constexpr (sizeof(Scalar) == 4) return _mm256_sqrt_ps(x);
#elif defined(__SSE2__)
    if constexpr (sizeof(Scalar) == 8) return _mm_sqrt_pd(x);
    if constexpr (sizeof(Scalar) == 4) return _mm_sqrt_ps(x);
#endif
    for (int lane = 0; lane < Lanes; ++lane) x[lane] = impl::sqrt(x[lane]);
    return x;
  }

  static BRDC_INLINE Vector reciprocal_sqrt(Vector x) { return 1 / sqrt(x); }
};

}  // namespace brdc::impl
