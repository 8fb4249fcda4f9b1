#pragma once

#include <brdc/impl/kokkos/math.hpp>

namespace brdc::impl {

/// The unevaluated sum head + tail, of two Scalars or two Packs.
template <class T>
struct DoubleDouble {
  T head = 0, tail = 0;

  /// Knuth's TwoSum, which is exact.
  static BRDC_INLINE DoubleDouble sum(const T& a, const T& b) {
    const T head = a + b, from_b = head - a;
    return {head, (a - (head - from_b)) + (b - from_b)};
  }

  BRDC_INLINE void add_exactly(const T& term) {
    const DoubleDouble heads = sum(head, term);
    *this = {heads.head, tail + heads.tail};
  }

  /// Dekker's Fast2Sum, which is exact if |term| <= |head|, and otherwise no worse than a plain sum.
  BRDC_INLINE void add_quickly(const T& term) {
    const T before = head;
    head += term;
    tail += term - (head - before);
  }

  /// With only as much in the tail as the head cannot hold.
  BRDC_INLINE DoubleDouble normalised() const { return sum(head, tail); }
  BRDC_INLINE T rounded() const { return head + tail; }

  static BRDC_INLINE DoubleDouble identity() { return {}; }
  BRDC_INLINE void join(const DoubleDouble& other) {
    add_exactly(other.head);
    tail += other.tail;
  }
};

}  // namespace brdc::impl
