#pragma once

// Scalar functions for kernels. Kokkos has most of them, but under no one name from 3.4 to 5.

#include <brdc/impl/kokkos/view.hpp>
#include <cfloat>
#include <cmath>
#include <cstring>
#include <type_traits>

namespace brdc::impl {
inline namespace BRDC_BUILD {

template <class Scalar>
struct Limits;

template <>
struct Limits<double> {
  using Bits = std::int64_t;
  static constexpr int fraction_bits = DBL_MANT_DIG - 1;
  static constexpr Bits exponent_mask = 0x7ff0000000000000, twice_the_bias = 0x7fe0000000000000;
  static constexpr double epsilon = DBL_EPSILON, smallest_normal = DBL_MIN, largest = DBL_MAX, infinity = HUGE_VAL;
};

template <>
struct Limits<float> {
  using Bits = std::int32_t;
  static constexpr int fraction_bits = FLT_MANT_DIG - 1;
  static constexpr Bits exponent_mask = 0x7f800000, twice_the_bias = 0x7f000000;
  static constexpr float epsilon = FLT_EPSILON, smallest_normal = FLT_MIN, largest = FLT_MAX, infinity = HUGE_VALF;
};

template <class T>
using IfArithmetic = std::enable_if_t<std::is_arithmetic_v<T>, T>;

template <class T>
BRDC_INLINE constexpr IfArithmetic<T> min(T a, T b) {
  return a < b ? a : b;
}

template <class T>
BRDC_INLINE constexpr IfArithmetic<T> max(T a, T b) {
  return a > b ? a : b;
}

template <class T>
BRDC_INLINE constexpr IfArithmetic<T> select(bool condition, T a, T b) {
  return condition ? a : b;
}

BRDC_INLINE bool any(bool condition) { return condition; }

BRDC_INLINE double abs(double x) { return ::fabs(x); }
BRDC_INLINE float abs(float x) { return ::fabsf(x); }
BRDC_INLINE double sqrt(double x) { return ::sqrt(x); }
BRDC_INLINE float sqrt(float x) { return ::sqrtf(x); }
BRDC_INLINE double hypot(double x, double y) { return y == 0 ? ::fabs(x) : ::hypot(x, y); }
BRDC_INLINE float hypot(float x, float y) { return y == 0 ? ::fabsf(x) : ::hypotf(x, y); }
BRDC_INLINE double copysign(double x, double sign) { return ::copysign(x, sign); }
BRDC_INLINE float copysign(float x, float sign) { return ::copysignf(x, sign); }

#if defined(BRDC_DEVICE_PASS) || defined(__FMA__) || defined(__ARM_FEATURE_FMA) || defined(__FP_FAST_FMA)
constexpr bool is_fma_fused = true;
#else
constexpr bool is_fma_fused = false;
#endif

/// The library is compiled without contraction, so that the source alone decides how a result is rounded. This is fused
/// wherever the processor can.
template <class T>
BRDC_INLINE IfArithmetic<T> fma(T a, T b, T c) {
  if constexpr (!is_fma_fused) {
    return a * b + c;
  } else if constexpr (std::is_same_v<T, float>) {
    return ::fmaf(a, b, c);
  } else {
    return ::fma(a, b, c);
  }
}

BRDC_INLINE double log(double x) { return ::log(x); }
BRDC_INLINE float log(float x) { return ::logf(x); }

template <class Scalar>
BRDC_INLINE bool is_finite(Scalar x) {
  return abs(x) <= Limits<Scalar>::largest;
}

template <class To, class From>
BRDC_INLINE To bit_cast(const From& from) {
  static_assert(sizeof(To) == sizeof(From));
  To to;
  memcpy(&to, &from, sizeof(To));
  return to;
}

/// The largest power of two that does not exceed |x|, or zero for a subnormal x.
template <class Scalar>
BRDC_INLINE IfArithmetic<Scalar> power_of_two_below(Scalar x) {
  return bit_cast<Scalar>(bit_cast<typename Limits<Scalar>::Bits>(x) & Limits<Scalar>::exponent_mask);
}

/// Its reciprocal, for a normal x below the last octave.
template <class Scalar>
BRDC_INLINE IfArithmetic<Scalar> inverse_power_of_two(Scalar x) {
  return bit_cast<Scalar>(Limits<Scalar>::twice_the_bias -
                          (bit_cast<typename Limits<Scalar>::Bits>(x) & Limits<Scalar>::exponent_mask));
}

BRDC_INLINE constexpr Index divide_up(Index a, Index b) { return (a + b - 1) / b; }

/// divide_up(a, 2^bits), without the division: that takes longer than a whole stage of a small merge.
BRDC_INLINE constexpr Index shift_up(Index a, int bits) { return (a + (Index{1} << bits) - 1) >> bits; }

/// The tile with the given number, when `count` items are cut into tiles of `size`.
BRDC_INLINE Range nth_tile(Index tile, Index size, Index count) {
  return {min(tile * size, count), min((tile + 1) * size, count)};
}

/// For x >= 1.
BRDC_INLINE int floor_log2(Index x) {
#ifdef __CUDA_ARCH__
  return 63 - __clzll(x);
#else
  return 63 - __builtin_clzll(static_cast<unsigned long long>(x));
#endif
}

/// The first index of `range` at which `holds` is true, or its end. `holds` must be false up to some index and true
/// from there on.
template <class Predicate>
BRDC_INLINE Index first_where(Range range, const Predicate& holds) {
  while (range.begin < range.end) {
    const Index middle = range.begin + range.size() / 2;
    if (holds(middle)) {
      range.end = middle;
    } else {
      range.begin = middle + 1;
    }
  }
  return range.begin;
}

// Most calls change nothing, and the plain read spares them the exclusive cache line.
template <class T>
BRDC_INLINE void atomic_raise(T& shared, T value) {
  if (*static_cast<volatile T*>(&shared) < value) Kokkos::atomic_fetch_max(&shared, value);
}

template <class T>
BRDC_INLINE void atomic_lower(T& shared, T value) {
  if (*static_cast<volatile T*>(&shared) > value) Kokkos::atomic_fetch_min(&shared, value);
}

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
