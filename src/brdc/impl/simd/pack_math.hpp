#pragma once

// Functions of Packs that are more than one instruction.

#include <brdc/impl/simd/pack.hpp>
#include <type_traits>

namespace brdc::impl {
inline namespace BRDC_BUILD {

/// The k-th of the narrower packs, or masks, that make up a wide one.
template <class Part, class Whole>
BRDC_INLINE Part part_of(const Whole& whole, int k) {
  constexpr int registers = std::extent_v<decltype(Part::part)>;
  Part part;
  BRDC_UNROLL
  for (int r = 0; r < registers; ++r) part.part[r] = whole.part[k * registers + r];
  return part;
}

template <class Whole, class Scalar, int Lanes, int Registers>
BRDC_INLINE void set_part(Whole& whole, int k, const Pack<Scalar, Lanes, Registers>& part) {
  BRDC_UNROLL
  for (int r = 0; r < Registers; ++r) whole.part[k * Registers + r] = part.part[r];
}

/// Adds the registers of x into one.
template <class Scalar, int Lanes, int Registers>
BRDC_INLINE Pack<Scalar, Lanes> fold(const Pack<Scalar, Lanes, Registers>& x) {
  Pack<Scalar, Lanes> folded;
  folded.part[0] = x.part[0];
  BRDC_UNROLL
  for (int k = 1; k < Registers; ++k) folded.part[0] += x.part[k];
  return folded;
}

template <class Scalar, int Lanes, int Registers>
BRDC_INLINE Scalar sum_of_lanes(const Pack<Scalar, Lanes, Registers>& x) {
  return Simd<Scalar, Lanes>::sum(fold(x).part[0]);
}

/// Lane k gets the sum of the lanes of packs[k]. Two packs share each shuffle.
template <class P, int Count = P::width>
BRDC_INLINE P sums_of_lanes(const P* packs) {
  if constexpr (Count == 1) {
    return packs[0];
  } else {
    constexpr int half = Count / 2;
    const P lower = sums_of_lanes<P, half>(packs), upper = sums_of_lanes<P, half>(packs + half);
    const auto is_lower = P::lane_numbers() < P::lane_numbers().template with_lanes_flipped<half>();
    return select(is_lower, lower, upper) + select(is_lower, upper, lower).template with_lanes_flipped<half>();
  }
}

/// a / b to two roundings, for loops that would wait for the divider. Its bits do not depend on the width of the pack.
/// It may be NaN where b is zero or infinite.
template <class P>
BRDC_INLINE P quotient(const P& a, const P& b) {
  if constexpr (is_wide_divider_slow) {
    P guess;
    BRDC_UNROLL
    for (int k = 0; k < P::width / P::lanes; ++k) guess.part[k] = guess_reciprocal(b.part[k]);
    const P defect = fma(-b, guess, 1), first = a * guess;
    const bool is_double = sizeof(typename P::Scalar) == sizeof(double);
    return fma(first, is_double ? fma(defect, fma(defect, defect, defect), defect) : defect, first);
  } else {
    return a / b;
  }
}

template <class Scalar, int Lanes, int Registers>
BRDC_INLINE Pack<Scalar, Lanes, Registers> exp(const Pack<Scalar, Lanes, Registers>& x) {
  using P = Pack<Scalar, Lanes, Registers>;
  constexpr bool is_double = sizeof(Scalar) == sizeof(double);
  constexpr int degree = is_double ? 13 : 7;
  // Adding this rounds to an integer, and leaves it in the last bits with the bias of an exponent.
  constexpr auto rounder = static_cast<Scalar>(is_double ? 0x1.8p52 + 1023 : 0x1.8p23 + 127);
  // log 2 in two parts, of which the first is short enough for exact multiples.
  constexpr auto log2_head = static_cast<Scalar>(0.693359375);
  constexpr auto log2_tail = static_cast<Scalar>(-2.1219444005469058277e-4);

  const P shifted = fma(x, static_cast<Scalar>(1.4426950408889634074), rounder);
  const P twos = shifted - rounder;
  const P rest = fma(twos, -log2_tail, fma(twos, -log2_head, x));
  double factorial = 1;
  BRDC_UNROLL
  for (int k = 2; k <= degree; ++k) factorial *= k;
  P series = static_cast<Scalar>(1 / factorial);
  BRDC_UNROLL
  for (int k = degree; k > 0; --k) {
    factorial /= k;
    series = fma(series, rest, static_cast<Scalar>(1 / factorial));
  }
  return series * shift_into_exponent(shifted);
}

/// Lane by lane: for rare paths.
template <class Scalar, int Lanes, int Registers>
BRDC_INLINE Pack<Scalar, Lanes, Registers> log(Pack<Scalar, Lanes, Registers> x) {
  for (int lane = 0; lane < Lanes * Registers; ++lane) x.set(lane, log(x[lane]));
  return x;
}

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
