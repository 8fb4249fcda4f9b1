#pragma once

#include <brdc/impl/simd/pack_math.hpp>

namespace brdc::impl {

/// How many values of the same group come before value j, in a stable sort.
template <class P>
BRDC_INLINE P rank_in_group(int order, const P* groups, const P* values, int j) {
  P rank = 0;
  for (int i = 0; i < j; ++i) rank += select((groups[i] == groups[j]) & (values[i] <= values[j]), P(1), P(0));
  for (int i = j + 1; i < order; ++i) rank += select((groups[i] == groups[j]) & (values[i] < values[j]), P(1), P(0));
  return rank;
}

/// Small matrices, one to a lane, as they were before any sweep. Each is a direct sum of runs, which zeros in e keep
/// apart and which may have been scaled unlike. A sweep leaves the eigenvalues of a run in the rows of that run.
template <class P, int Capacity>
struct LeafEntries {
  using Scalar = typename P::Scalar;

  int order;
  P d[Capacity];
  P above[Capacity];       ///< the coupling to the row above
  P unit[Capacity];        ///< of errors: eps times the scale that the row has in its block, before any tear
  P run[Capacity];         ///< its number
  P least_unit[Capacity];  ///< in the run of the row

  /// A pivot is kept from zero by this share of its row's unit, which is far below the bound.
  static constexpr Scalar least_pivot = Scalar(1) / 64;

  /// `e[i]` couples the rows i and i + 1.
  BRDC_INLINE LeafEntries(int rows, const P* diagonal, const P* e, const P* scales) : order(rows) {
    constexpr Scalar lowest = Limits<Scalar>::smallest_normal / least_pivot;  // so that no pivot is subnormal
    for (int i = 0; i < order; ++i) {
      d[i] = diagonal[i];
      above[i] = i > 0 ? e[i - 1] : P(0);
      unit[i] = max(scales[i] * Limits<Scalar>::epsilon, P(lowest));
      run[i] = i > 0 ? run[i - 1] + select(above[i] == 0, P(1), P(0)) : P(0);
      least_unit[i] = i > 0 ? select(above[i] == 0, unit[i], min(unit[i], least_unit[i - 1])) : unit[i];
    }
    for (int i = order - 1; i > 0; --i) least_unit[i - 1] = select(above[i] == 0, least_unit[i - 1], least_unit[i]);
  }

  BRDC_INLINE P run_of(int i) const { return run[i]; }
  BRDC_INLINE P rank_of(const P* values, int j) const { return rank_in_group(order, run, values, j); }
  BRDC_INLINE P least_unit_of(int i) const { return least_unit[i]; }

  /// Whether row i is a run by itself, and so its own eigenvalue.
  BRDC_INLINE auto is_alone(int i) const { return (above[i] == 0) & (above[i + 1 < order ? i + 1 : 0] == 0); }
};

}  // namespace brdc::impl
