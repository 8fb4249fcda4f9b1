#pragma once

// One pass over a matrix, for bad entries and for its scale.

#include <brdc/impl/front/tridiagonal.hpp>
#include <brdc/impl/shapes/policies.hpp>
#include <brdc/impl/sturm/checks.hpp>

namespace brdc::impl {

/// For a reduction over the rows, whose teams then join their results by atomics.
constexpr Index rows_per_team = 2048;

/// A few counters that kernels update and the host reads.
template <class T, class Exec>
T* add_counters(const Exec& exec, Allocations<Exec>& allocations, const char* label, const T& start) {
  const View<T*> counters = allocations.template add<T>(label, 1);
  assign(exec, label, counters, start);
  return counters.data();
}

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

  bool has_zero_diagonal() const { return largest_diagonal == 0; }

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

/// Throws at a NaN or an Inf.
template <class Scalar, class Exec>
Survey<Scalar> survey_matrix(const Exec& exec, const Tridiagonal<Scalar>& matrix) {
  Allocations<Exec> allocations(exec);
  Survey<Scalar>* const total = add_counters(exec, allocations, "brdc::survey::totals", Survey<Scalar>::identity());
  parallel_for(
      "brdc::survey::rows", team_policy(exec, divide_up(matrix.order(), rows_per_team)),
      KOKKOS_LAMBDA(const TeamOf<Exec>& team) {
        const Range rows = nth_tile(team.league_rank(), rows_per_team, matrix.order());
        Survey<Scalar> tile{};
        parallel_reduce(
            TeamThreadRange(team, rows.begin, rows.end),
            [&](Index i, Survey<Scalar>& part) { part.join(Survey<Scalar>::of_row(matrix, i)); }, Join(tile));
        single(PerTeam(team), [&] {
          atomic_lower(total->fault_in_d, tile.fault_in_d);
          atomic_lower(total->fault_in_e, tile.fault_in_e);
          atomic_raise(total->norm, tile.norm);
          atomic_raise(total->eighth_of_norm, tile.eighth_of_norm);
          atomic_lower(total->smallest_row, tile.smallest_row);
          atomic_raise(total->largest_diagonal, tile.largest_diagonal);
        });
      });
  const Survey<Scalar> survey = read(exec, total);
  const Fault fault{survey.fault_in_d != Fault::none ? survey.fault_in_d : survey.fault_in_e};
  if (fault.code != Fault::none) throw_fault(fault, sizeof(Scalar));
  return survey;
}

}  // namespace brdc::impl
