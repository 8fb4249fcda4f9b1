#pragma once

// A Sturm count in double-double, for the rare value that is too close to a bound for a plain count.

#include <brdc/impl/simd/double_double.hpp>
#include <brdc/impl/sturm/scaled_rows.hpp>

namespace brdc::impl {

/// a b / divisor. These fma must be fused even where that is slow.
BRDC_INLINE DoubleDouble<double> precise_quotient(double a, double b, DoubleDouble<double> divisor) {
  const double product = a * b, head = product / divisor.head;
  const double remainder = ::fma(-head, divisor.head, product) + ::fma(a, b, -product) - head * divisor.tail;
  return {head, remainder / divisor.head};
}

/// As count_up_to, for one point.
template <class Scalar>
BRDC_STAGE Index count_precisely(const Tridiagonal<Scalar>& matrix, const ScaledRows<Scalar>& rows, double raise,
                                 double x) {
  using Precise = DoubleDouble<double>;
  constexpr double tiny = 0x1p-200, huge = 0x1p200;
  Index count = 0;
  Precise pivot{1, 0};
  for (Index i = 0; i < extent(rows); ++i) {
    const ScaledRow<Scalar>& row = rows(i);
    const double above = matrix.coupling_below(i - 1);
    const Precise shifted = Precise::sum(min(max(x * row.scale, -huge), huge), -row.diagonal);
    const Precise quotient = precise_quotient(above * rows(max<Index>(i - 1, 0)).scale, above * row.scale, pivot);
    const Precise heads = Precise::sum(shifted.head, -quotient.head);
    pivot = Precise::sum(heads.head, heads.tail + shifted.tail - quotient.tail - raise * row.unit);
    if (abs(pivot.head) < tiny) pivot = {-copysign(tiny, raise), 0};  // a value on its bound is within it
    if (pivot.head > 0) ++count;
  }
  return count;
}

}  // namespace brdc::impl
