#pragma once

// A Sturm count in twice the precision of double, for the rare value that is too close to a bound for a plain count.

#include <brdc/impl/sturm/scaled_rows.hpp>

namespace brdc::impl {

/// The number head + tail.
struct Twofold {
  double head, tail;

  static BRDC_INLINE Twofold sum(double a, double b) {
    const double head = a + b, from_b = head - a;
    return {head, (a - (head - from_b)) + (b - from_b)};
  }

  /// a b / divisor. These fma must be fused even where that is slow.
  static BRDC_INLINE Twofold quotient(double a, double b, Twofold divisor) {
    const double product = a * b, head = product / divisor.head;
    const double remainder = ::fma(-head, divisor.head, product) + ::fma(a, b, -product) - head * divisor.tail;
    return {head, remainder / divisor.head};
  }
};

/// As count_up_to, for one point.
template <class Scalar>
BRDC_STAGE Index count_precisely(const Tridiagonal<Scalar>& matrix, const ScaledRows<Scalar>& rows, double raise,
                                 double x) {
  constexpr double tiny = 0x1p-200, huge = 0x1p200;
  Index count = 0;
  Twofold pivot{1, 0};
  for (Index i = 0; i < extent(rows); ++i) {
    const ScaledRow<Scalar>& row = rows(i);
    const double above = matrix.coupling_below(i - 1);
    const Twofold shifted = Twofold::sum(min(max(x * row.scale, -huge), huge), -row.diagonal);
    const Twofold quotient = Twofold::quotient(above * rows(max<Index>(i - 1, 0)).scale, above * row.scale, pivot);
    const Twofold heads = Twofold::sum(shifted.head, -quotient.head);
    pivot = Twofold::sum(heads.head, heads.tail + shifted.tail - quotient.tail - raise * row.unit);
    if (abs(pivot.head) < tiny) pivot = {-copysign(tiny, raise), 0};  // a value on its bound is within it
    if (pivot.head > 0) ++count;
  }
  return count;
}

}  // namespace brdc::impl
