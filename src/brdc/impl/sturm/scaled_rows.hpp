#pragma once

// The matrix as Sturm counts read it. Row and column i are both scaled by the root of a power of two, the reciprocal of
// their largest entry. That is a congruence, so it keeps the counts and changes no rounding, and blocks near 1e300 and
// near 1e-300 can stand in one matrix.

#include <brdc/impl/sturm/survey.hpp>

namespace brdc::impl {

/// A normal power of two that brings `size` close to 1, or as close as one can.
template <class Scalar>
BRDC_INLINE Scalar normaliser(Scalar size) {
  using Bits = typename Limits<Scalar>::Bits;
  constexpr Scalar smallest = Limits<Scalar>::smallest_normal;
  constexpr Bits mask = Limits<Scalar>::exponent_mask;
  constexpr Bits twice_the_bias = mask - (Bits{1} << Limits<Scalar>::fraction_bits);
  return bit_cast<Scalar>(twice_the_bias - (bit_cast<Bits>(min(max(size, smallest), 1 / smallest)) & mask));
}

template <class Scalar>
struct ScaledRow {
  Scalar scale;
  Scalar diagonal;
  Scalar squared_coupling;  ///< to the row above
};

template <class Scalar>
using ScaledRows = View<ScaledRow<Scalar>*>;

/// The scaled rows of factor T, for a factor that is a power of two. T must be finite.
template <class Scalar, class Exec>
ScaledRows<Scalar> scale_rows(const Exec& exec, Allocations<Exec>& allocations, const Tridiagonal<Scalar>& matrix,
                              Scalar factor = 1) {
  const auto rows = allocations.template add<ScaledRow<Scalar>>("brdc::count::rows", matrix.order());
  parallel_for(
      "brdc::count::scale", range_policy(exec, matrix.order()), KOKKOS_LAMBDA(Index i) {
        const auto scale_of = [&](Index row) {
          return normaliser(factor *
                            max(abs(matrix.d(row)), max(matrix.coupling_below(row - 1), matrix.coupling_below(row))));
        };
        const Scalar scale = scale_of(i);
        const Scalar above = factor * matrix.coupling_below(i - 1);
        rows(i) = {scale, factor * matrix.d(i) * scale, i == 0 ? 0 : (above * scale_of(i - 1)) * (above * scale)};
      });
  return rows;
}

}  // namespace brdc::impl
