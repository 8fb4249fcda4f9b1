#pragma once

#include <brdc/impl/simd/simd.hpp>
#include <utility>

namespace brdc::impl {
inline namespace BRDC_BUILD {

// Runs a statement for each register k. The first four are spelled out, because GCC unrolls a loop too late to keep the
// temporaries of a large kernel out of memory.
#define BRDC_IN_REGISTER(number, ...) \
  if constexpr (constexpr int k = number; k < Registers) __VA_ARGS__;
#define BRDC_FOR_REGISTERS(...)    \
  BRDC_IN_REGISTER(0, __VA_ARGS__) \
  BRDC_IN_REGISTER(1, __VA_ARGS__) \
  BRDC_IN_REGISTER(2, __VA_ARGS__) \
  BRDC_IN_REGISTER(3, __VA_ARGS__) \
  BRDC_UNROLL for (int k = 4; k < Registers; ++k) __VA_ARGS__

// Defines a function that applies `expression` to each register k of its arguments.
#define BRDC_REGISTERWISE(Result, signature, expression) \
  friend BRDC_INLINE Result signature {                  \
    Result result;                                       \
    BRDC_FOR_REGISTERS(result.part[k] = (expression));   \
    return result;                                       \
  }

/// One truth value for each lane of a Pack.
template <class Scalar, int Lanes, int Registers>
struct PackMask {
  using Register = Simd<Scalar, Lanes>;
  typename Register::Mask part[Registers];

  BRDC_REGISTERWISE(PackMask, operator&(const PackMask& a, const PackMask& b), a.part[k] & b.part[k])
  BRDC_REGISTERWISE(PackMask, operator|(const PackMask& a, const PackMask& b), a.part[k] | b.part[k])
  BRDC_REGISTERWISE(PackMask, operator!(const PackMask& a), Register::invert(a.part[k]))

  friend BRDC_INLINE int count(const PackMask& mask) {
    int set = 0;
    BRDC_FOR_REGISTERS(set += Register::count(mask.part[k]));
    return set;
  }

  friend BRDC_INLINE bool any(const PackMask& mask) {
    auto either = mask.part[0];
    BRDC_FOR_REGISTERS(either = either | mask.part[k]);
    return Register::any(either);
  }
};

/// Scalars that are worked on together: SIMD registers on the host, and plain scalars (Lanes = 1) on a device.
/// Several Registers give the processor independent chains to overlap. No lane's result depends on another lane.
template <class S, int Lanes, int Registers = 1>
struct Pack {
  using Scalar = S;
  using Register = Simd<Scalar, Lanes>;
  using Vector = typename Register::Vector;
  using Mask = PackMask<Scalar, Lanes, Registers>;
  static constexpr int lanes = Lanes, width = Lanes * Registers;

  static constexpr bool has_quick_reciprocal_sqrt = sizeof(Vector) == 64;
  static constexpr bool has_slow_divider = sizeof(Vector) == 64 && is_wide_divider_slow;

  Vector part[Registers];

  Pack() = default;

  BRDC_INLINE Pack(Scalar x) {  // NOLINT(google-explicit-constructor): scalars mix into formulas
    BRDC_FOR_REGISTERS(part[k] = Register::broadcast(x));
  }

  static BRDC_INLINE Pack load(const Scalar* from) {
    Pack x;
    BRDC_FOR_REGISTERS(x.part[k] = Register::load(from + k * Lanes));
    return x;
  }

  BRDC_INLINE void store(Scalar* to) const { BRDC_FOR_REGISTERS(Register::store(to + k * Lanes, part[k])); }

  /// The first entries of `range`. Lanes beyond its end are taken from `rest`.
  static BRDC_INLINE Pack load(const View<Scalar*>& from, Range range, Pack rest) {
    const Scalar* data = checked_address(from, range);
    BRDC_FOR_REGISTERS(rest.part[k] = Register::load_first(data + k * Lanes, range.size() - k * Lanes, rest.part[k]));
    return rest;
  }

  /// The same, in a walk up a long array. AMD's caches do not fetch ahead of the masked loads of AVX-512 by themselves.
  static BRDC_INLINE Pack stream(const View<Scalar*>& from, Range range, Pack rest) {
    if constexpr (is_for_amd && sizeof(Vector) == 64) {
      BRDC_FOR_REGISTERS(__builtin_prefetch(from.data() + range.begin + 8 * width + k * Lanes));
    }
    return load(from, range, rest);
  }

  /// Lanes beyond the end of `range` are dropped.
  BRDC_INLINE void store(const View<Scalar*>& to, Range range) const {
    Scalar* data = checked_address(to, range);
    BRDC_FOR_REGISTERS(Register::store_first(data + k * Lanes, range.size() - k * Lanes, part[k]));
  }

  /// The lanes of the mask, side by side from the beginning of `room`. What follows them there may be spoilt.
  BRDC_INLINE void store_where(const Mask& mask, const View<Scalar*>& to, Range room) const {
    static_assert(Registers == 1);
    Register::store_where(checked_address(to, room), room.size(), mask.part[0], part[0]);
  }

  /// Lane k gets lane k ^ Bits.
  template <int Bits>
  BRDC_INLINE Pack with_lanes_flipped() const {
    Pack x;
    BRDC_UNROLL
    for (int k = 0; k < Registers; ++k) {
      x.part[k] = part[k ^ (Bits / Lanes)];
      if constexpr (Bits % Lanes != 0)
        x.part[k] = flipped<Bits % Lanes>(x.part[k], std::make_integer_sequence<int, Lanes>());
    }
    return x;
  }

  /// 0, 1, 2, ...
  static BRDC_INLINE Pack lane_numbers() {
    Scalar numbers[width];
    BRDC_UNROLL
    for (int lane = 0; lane < width; ++lane) numbers[lane] = static_cast<Scalar>(lane);
    return load(numbers);
  }

  static BRDC_INLINE Mask first_lanes(Index count) {
    Mask mask;
    BRDC_FOR_REGISTERS(mask.part[k] = Register::first_lanes(count - k * Lanes));
    return mask;
  }

  BRDC_INLINE Scalar operator[](int lane) const {
    if constexpr (Lanes == 1) {
      return part[lane];
    } else {
      Scalar x;
      memcpy(&x, reinterpret_cast<const char*>(part) + lane * sizeof(Scalar), sizeof(Scalar));
      return x;
    }
  }

  BRDC_INLINE void set(int lane, Scalar x) {
    if constexpr (Lanes == 1) {
      part[lane] = x;
    } else {
      memcpy(reinterpret_cast<char*>(part) + lane * sizeof(Scalar), &x, sizeof(Scalar));
    }
  }

  BRDC_REGISTERWISE(Pack, operator+(const Pack& a, const Pack& b), a.part[k] + b.part[k])
  BRDC_REGISTERWISE(Pack, operator-(const Pack& a, const Pack& b), a.part[k] - b.part[k])
  BRDC_REGISTERWISE(Pack, operator*(const Pack& a, const Pack& b), a.part[k] * b.part[k])
  BRDC_REGISTERWISE(Pack, operator/(const Pack& a, const Pack& b), a.part[k] / b.part[k])
  BRDC_REGISTERWISE(Pack, operator-(const Pack& a), -a.part[k])
  BRDC_REGISTERWISE(Pack, fma(const Pack& a, const Pack& b, const Pack& c),
                    Register::fma(a.part[k], b.part[k], c.part[k]))
  BRDC_INLINE Pack& operator+=(const Pack& x) { return *this = *this + x; }
  BRDC_INLINE Pack& operator-=(const Pack& x) { return *this = *this - x; }
  BRDC_INLINE Pack& operator*=(const Pack& x) { return *this = *this * x; }

  BRDC_REGISTERWISE(Mask, operator<(const Pack& a, const Pack& b), Register::less(a.part[k], b.part[k]))
  BRDC_REGISTERWISE(Mask, operator<=(const Pack& a, const Pack& b), Register::less_equal(a.part[k], b.part[k]))
  BRDC_REGISTERWISE(Mask, operator==(const Pack& a, const Pack& b), Register::equal(a.part[k], b.part[k]))
  friend BRDC_INLINE Mask operator>(const Pack& a, const Pack& b) { return b < a; }
  friend BRDC_INLINE Mask operator>=(const Pack& a, const Pack& b) { return b <= a; }
  friend BRDC_INLINE Mask operator!=(const Pack& a, const Pack& b) { return !(a == b); }

  BRDC_REGISTERWISE(Pack, select(const Mask& mask, const Pack& a, const Pack& b),
                    Register::select(mask.part[k], a.part[k], b.part[k]))
  BRDC_REGISTERWISE(Pack, min(const Pack& a, const Pack& b), Register::min(a.part[k], b.part[k]))
  BRDC_REGISTERWISE(Pack, max(const Pack& a, const Pack& b), Register::max(a.part[k], b.part[k]))
  BRDC_REGISTERWISE(Pack, abs(const Pack& x), Register::abs(x.part[k]))
  BRDC_REGISTERWISE(Pack, sqrt(const Pack& x), Register::sqrt(x.part[k]))
  BRDC_REGISTERWISE(Pack, reciprocal_sqrt(const Pack& x), Register::reciprocal_sqrt(x.part[k]))

  BRDC_REGISTERWISE(Pack, inverse_power_of_two(const Pack& x),
                    bit_cast<Vector>(Limits<Scalar>::twice_the_bias -
                                     (bit_cast<typename Register::Bits>(x.part[k]) & Limits<Scalar>::exponent_mask)))

  /// The last bits of x, moved into the exponent field.
  BRDC_REGISTERWISE(Pack, shift_into_exponent(const Pack& x),
                    bit_cast<Vector>((bit_cast<typename Register::Bits>(x.part[k]) &
                                      (Limits<Scalar>::exponent_mask >> Limits<Scalar>::fraction_bits))
                                     << Limits<Scalar>::fraction_bits))

 private:
  /// Compilers make one shuffle of this.
  template <int Bits, int... Lane>
  static BRDC_INLINE Vector flipped(Vector x, std::integer_sequence<int, Lane...> /*lanes*/) {
    return Vector{x[Lane ^ Bits]...};
  }

  /// Shows both ends of the range to the bounds checks of Kokkos.
  static BRDC_INLINE Scalar* checked_address(const View<Scalar*>& view, Range range) {
    if (range.size() > 0) static_cast<void>(view(range.begin)), static_cast<void>(view(range.end - 1));
    return view.data() + range.begin;
  }
};

#undef BRDC_REGISTERWISE
#undef BRDC_FOR_REGISTERS
#undef BRDC_IN_REGISTER

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
