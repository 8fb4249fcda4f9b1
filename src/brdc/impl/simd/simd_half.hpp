#pragma once

// Half registers of AVX-512, with the few operations that a Sturm count needs. It waits for the divider, and on Skylake
// full registers, which divide no more numbers in a cycle, made it a third slower.

#include <brdc/impl/simd/simd.hpp>

namespace brdc::impl {

#if defined(__AVX512F__) && !defined(__CUDA_ARCH__)

template <class Scalar>
struct HalfSimd {
  // NOLINTBEGIN(modernize-use-using): an alias of a dependent type drops the attribute
  typedef Scalar Vector __attribute__((vector_size(32)));
  typedef typename Limits<Scalar>::Bits Bits __attribute__((vector_size(32)));
  // NOLINTEND(modernize-use-using)
  using Mask = Bits;

  static BRDC_INLINE Vector broadcast(Scalar x) { return x - Vector{}; }
};

template <>
struct Simd<double, 4> : HalfSimd<double> {
  static BRDC_INLINE Vector min(Vector a, Vector b) { return _mm256_min_pd(a, b); }
  static BRDC_INLINE Vector max(Vector a, Vector b) { return _mm256_max_pd(a, b); }
};

template <>
struct Simd<float, 8> : HalfSimd<float> {
  static BRDC_INLINE Vector min(Vector a, Vector b) { return _mm256_min_ps(a, b); }
  static BRDC_INLINE Vector max(Vector a, Vector b) { return _mm256_max_ps(a, b); }
};

#endif

/// The lanes of the register that divides fastest.
template <class Scalar>
constexpr int dividing_lanes = register_bytes == 64 ? native_lanes<Scalar> / 2 : native_lanes<Scalar>;

}  // namespace brdc::impl
