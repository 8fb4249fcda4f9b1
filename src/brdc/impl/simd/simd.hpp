#pragma once

// The few operations on one machine register from which Pack is built. A device pass sees only the scalar form.

#include <brdc/impl/kokkos/math.hpp>

namespace brdc::impl {
inline namespace BRDC_BUILD {

#if defined(BRDC_DEVICE_PASS)
constexpr int register_bytes = 0;
#elif defined(__AVX512F__)
constexpr int register_bytes = 64;
#elif defined(__AVX__)
constexpr int register_bytes = 32;
#else
constexpr int register_bytes = 16;
#endif

#ifdef __SSE4A__
constexpr bool is_for_amd = true;
#else
constexpr bool is_for_amd = false;
#endif

/// On Intel's 512 bits a division takes as long as thirty multiplications, and a square root nearly twice that.
constexpr bool is_wide_divider_slow = register_bytes == 64 && !is_for_amd;

template <class Scalar>
constexpr int native_lanes = register_bytes == 0 ? 1 : register_bytes / static_cast<int>(sizeof(Scalar));

template <class Scalar, int Lanes>
struct Simd;

template <class Scalar>
struct Simd<Scalar, 1> {
  using Vector = Scalar;
  using Bits = typename Limits<Scalar>::Bits;
  using Mask = bool;

  static BRDC_INLINE Vector broadcast(Scalar x) { return x; }
  static BRDC_INLINE Vector load(const Scalar* from) { return *from; }
  static BRDC_INLINE void store(Scalar* to, Vector x) { *to = x; }
  static BRDC_INLINE Vector load_first(const Scalar* from, Index count, Vector rest) {
    return count > 0 ? *from : rest;
  }
  static BRDC_INLINE void store_first(Scalar* to, Index count, Vector x) {
    if (count > 0) *to = x;
  }
  static BRDC_INLINE void store_where(Scalar* to, Index /*room*/, Mask mask, Vector x) {
    if (mask) *to = x;
  }
  static BRDC_INLINE Mask first_lanes(Index count) { return count > 0; }
  static BRDC_INLINE Mask less(Vector a, Vector b) { return a < b; }
  static BRDC_INLINE Mask less_equal(Vector a, Vector b) { return a <= b; }
  static BRDC_INLINE Mask equal(Vector a, Vector b) { return a == b; }
  static BRDC_INLINE Mask invert(Mask mask) { return !mask; }
  static BRDC_INLINE Vector select(Mask mask, Vector a, Vector b) { return mask ? a : b; }
  static BRDC_INLINE bool any(Mask mask) { return mask; }
  static BRDC_INLINE int count(Mask mask) { return mask ? 1 : 0; }
  static BRDC_INLINE Scalar sum(Vector x) { return x; }
  static BRDC_INLINE Vector fma(Vector a, Vector b, Vector c) { return impl::fma(a, b, c); }
  static BRDC_INLINE Vector min(Vector a, Vector b) { return impl::min(a, b); }
  static BRDC_INLINE Vector max(Vector a, Vector b) { return impl::max(a, b); }
  static BRDC_INLINE Vector abs(Vector x) { return impl::abs(x); }
  static BRDC_INLINE Vector sqrt(Vector x) { return impl::sqrt(x); }
  static BRDC_INLINE Vector reciprocal_sqrt(Vector x) { return 1 / impl::sqrt(x); }
};

}  // namespace BRDC_BUILD
}  // namespace brdc::impl

#ifndef BRDC_DEVICE_PASS
#include <brdc/impl/simd/simd_generic.hpp>
#ifdef __AVX__
#include <brdc/impl/simd/simd_avx.hpp>
#elif defined(__SSE2__)
#include <brdc/impl/simd/simd_sse2.hpp>
#endif
#ifdef __AVX512F__
#include <brdc/impl/simd/simd_avx512.hpp>
#endif
#if defined(__aarch64__) && !defined(__NVCC__)
#include <brdc/impl/simd/simd_neon.hpp>
#endif
#endif
