#pragma once

// One pass over a matrix, for bad entries and for its scale.

#include <brdc/impl/front/tridiagonal.hpp>
#include <brdc/impl/shapes/policies.hpp>
#include <brdc/impl/sturm/checks.hpp>

namespace brdc::impl {

/// A few counters that kernels update and the host reads.
template <class T, class Exec>
T* add_counters(const Exec& exec, Allocations<Exec>& allocations, const char* label, const T& start) {
  const View<T*> counters = allocations.template add<T>(label, 1);
  assign(exec, label, counters, start);
  return counters.data();
}

template <class Scalar>
struct Survey {
  Fault in_d, in_e;
  Scalar norm = 0;                                ///< ‖T‖∞, which may overflow
  Scalar eighth_of_norm = 0;                      ///< which may underflow
  Scalar smallest_row = Limits<Scalar>::largest;  ///< the smallest row sum that is not zero
};

/// Throws at a NaN or an Inf.
template <class Scalar, class Exec>
Survey<Scalar> survey_matrix(const Exec& exec, const Tridiagonal<Scalar>& matrix) {
  Allocations<Exec> allocations(exec);
  Survey<Scalar>* const total = add_counters(exec, allocations, "brdc::survey::totals", Survey<Scalar>{});
  parallel_for(
      "brdc::survey::rows", range_policy(exec, divide_up(matrix.order(), ShapeOf<Exec>::column_tile)),
      KOKKOS_LAMBDA(Index tile) {
        const Range rows = nth_tile(tile, ShapeOf<Exec>::column_tile, matrix.order());
        Survey<Scalar> part;
        for (Index i = rows.begin; i < rows.end; ++i) {
          const Scalar d = abs(matrix.d(i)), above = matrix.coupling_below(i - 1), below = matrix.coupling_below(i);
          const Fault fault = matrix.fault_in(i);
          (fault.kind() == Fault::d_not_finite ? total->in_d : total->in_e).report(fault);
          const Scalar sum = d + above + below;
          part.norm = max(sum, part.norm);
          part.eighth_of_norm = max(d / 8 + above / 8 + below / 8, part.eighth_of_norm);
          if (sum > 0) part.smallest_row = min(sum, part.smallest_row);
        }
        atomic_raise(total->norm, part.norm);
        atomic_raise(total->eighth_of_norm, part.eighth_of_norm);
        atomic_lower(total->smallest_row, part.smallest_row);
      });
  const Survey<Scalar> survey = read(exec, total);
  const Fault fault = survey.in_d.code != Fault::none ? survey.in_d : survey.in_e;
  if (fault.code != Fault::none) throw_fault(fault, sizeof(Scalar));
  return survey;
}

/// A power of two, and the norm of the matrix times it, for which neither 4 norm nor eps² norm is out of range.
template <class Scalar>
struct SafeScale {
  Scalar factor = 1;
  Scalar norm;

  explicit SafeScale(const Survey<Scalar>& survey) : norm(survey.norm) {
    constexpr Scalar magnifier = 1 / (Limits<Scalar>::epsilon * Limits<Scalar>::epsilon);
    if (norm > Limits<Scalar>::largest / 4) {
      factor = Scalar{1} / 16;
      norm = survey.eighth_of_norm / 2;
    } else if (norm < Limits<Scalar>::smallest_normal * magnifier) {
      factor = magnifier;
      norm *= magnifier;
    }
  }
};

}  // namespace brdc::impl
