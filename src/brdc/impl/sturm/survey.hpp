#pragma once

// What one pass over a matrix finds: bad entries, and its scale.

#include <brdc/impl/front/tridiagonal.hpp>

namespace brdc::impl {
inline namespace BRDC_BUILD {

/// Unlike the sum itself, it cannot overflow.
template <class Scalar>
BRDC_INLINE Scalar eighth_of_row_sum(const Tridiagonal<Scalar>& matrix, Index i) {
  return matrix.coupling_below(i - 1) / 8 + abs(matrix.d(i)) / 8 + matrix.coupling_below(i) / 8;
}

template <class Scalar>
struct Survey {
  Index fault_in_d, fault_in_e;  ///< the codes of the earliest
  Scalar norm;                   ///< ‖T‖∞, which may overflow
  Scalar eighth_of_norm;         ///< which may underflow
  Scalar smallest_row;           ///< the smallest row sum that is not zero
  Scalar largest_diagonal;       ///< in size

  /// A bad d is named before any bad e.
  BRDC_INLINE Fault fault() const { return {fault_in_d != Fault::none ? fault_in_d : fault_in_e}; }
  BRDC_INLINE bool has_zero_diagonal() const { return largest_diagonal == 0; }

  static BRDC_INLINE Survey identity() { return {Fault::none, Fault::none, 0, 0, Limits<Scalar>::largest, 0}; }

  static BRDC_INLINE Survey of_row(const Tridiagonal<Scalar>& matrix, Index i) {
    Survey row = identity();
    const Fault fault = matrix.fault_in(i);
    (fault.kind() == Fault::d_not_finite ? row.fault_in_d : row.fault_in_e) = fault.code;
    row.norm = matrix.coupling_below(i - 1) + abs(matrix.d(i)) + matrix.coupling_below(i);
    row.eighth_of_norm = eighth_of_row_sum(matrix, i);
    if (row.norm > 0) row.smallest_row = row.norm;
    row.largest_diagonal = abs(matrix.d(i));
    return row;
  }

  BRDC_INLINE void join(const Survey& other) {
    *this = {min(other.fault_in_d, fault_in_d),
             min(other.fault_in_e, fault_in_e),
             max(other.norm, norm),
             max(other.eighth_of_norm, eighth_of_norm),
             min(other.smallest_row, smallest_row),
             max(other.largest_diagonal, largest_diagonal)};
  }
};

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
