#pragma once

// Part of simd.hpp: registers of any processor, through the vector extensions of GCC and Clang.

namespace brdc::impl {
inline namespace BRDC_BUILD {

template <class Scalar, int Lanes>
struct GenericSimd {
  // NOLINTBEGIN(modernize-use-using): an alias of a dependent type drops the attribute
  typedef Scalar Vector __attribute__((vector_size(Lanes * sizeof(Scalar))));
  typedef typename Limits<Scalar>::Bits Bits __attribute__((vector_size(Lanes * sizeof(Scalar))));
  typedef Scalar Unaligned __attribute__((vector_size(Lanes * sizeof(Scalar)), aligned(sizeof(Scalar))));
  // NOLINTEND(modernize-use-using)
  using Mask = Bits;

  static BRDC_INLINE Vector broadcast(Scalar x) { return x - Vector{}; }

  // After a memcpy, the compiler would have to read the pointer of every View again.
  static BRDC_INLINE Vector load(const Scalar* from) { return *reinterpret_cast<const Unaligned*>(from); }
  static BRDC_INLINE void store(Scalar* to, Vector x) { *reinterpret_cast<Unaligned*>(to) = x; }

  static BRDC_INLINE Vector load_first(const Scalar* from, Index count, Vector rest) {
    if (BRDC_LIKELY(count >= Lanes)) return load(from);
    for (int lane = 0; lane < Lanes - 1; ++lane) {
      if (lane < count) rest[lane] = from[lane];
    }
    return rest;
  }

  static BRDC_INLINE void store_first(Scalar* to, Index count, Vector x) {
    if (BRDC_LIKELY(count >= Lanes)) return store(to, x);
    for (int lane = 0; lane < Lanes - 1; ++lane) {
      if (lane < count) to[lane] = x[lane];
    }
  }

  static BRDC_INLINE void store_where(Scalar* to, Index room, Mask mask, Vector x) {
    Index next = 0;
    for (int lane = 0; lane < Lanes; next -= mask[lane++]) {
      if (next < room) to[next] = x[lane];
    }
  }

  static BRDC_INLINE Mask first_lanes(Index count) {
    Vector numbers{};
    for (int lane = 0; lane < Lanes; ++lane) numbers[lane] = static_cast<Scalar>(lane);
    return less(numbers, broadcast(static_cast<Scalar>(count)));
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

  static BRDC_INLINE bool any(Mask mask) { return count(mask) != 0; }

  static BRDC_INLINE Scalar sum(Vector x) {
    for (int half = Lanes / 2; half > 0; half /= 2) {
      for (int lane = 0; lane < half; ++lane) x[lane] += x[lane + half];
    }
    return x[0];
  }

  static BRDC_INLINE Vector fma(Vector a, Vector b, Vector c) {
    for (int lane = 0; lane < Lanes; ++lane) c[lane] = impl::fma<Scalar>(a[lane], b[lane], c[lane]);
    return c;
  }

  static BRDC_INLINE Vector min(Vector a, Vector b) { return a < b ? a : b; }
  static BRDC_INLINE Vector max(Vector a, Vector b) { return a > b ? a : b; }
  static BRDC_INLINE Vector abs(Vector x) { return bit_cast<Vector>(bit_cast<Bits>(x) & ~bit_cast<Bits>(-Vector{})); }

  static BRDC_INLINE Vector sqrt(Vector x) {
    for (int lane = 0; lane < Lanes; ++lane) x[lane] = impl::sqrt(x[lane]);
    return x;
  }

  static BRDC_INLINE Vector reciprocal_sqrt(Vector x) { return 1 / sqrt(x); }
};

template <class Scalar, int Lanes>
struct Simd : GenericSimd<Scalar, Lanes> {};

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
