#pragma once

// The kernels that go once over the rows of a matrix: its survey, its scaling, and the counts at the ends of an
// interval.

#include <brdc/impl/shapes/policies.hpp>
#include <brdc/impl/sturm/checks.hpp>
#include <brdc/impl/sturm/count.hpp>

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

template <class Scalar, class Exec>
Survey<Scalar> survey_rows(const Context<Exec>& context, const Tridiagonal<Scalar>& matrix) {
  const Exec& exec = context.exec;
  Allocations allocations(context);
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
  return read(exec, total);
}

/// Throws at a NaN or an Inf.
template <class Scalar, class Exec>
Survey<Scalar> survey_matrix(const Context<Exec>& context, const Tridiagonal<Scalar>& matrix) {
  const Survey<Scalar> survey = survey_rows(context, matrix);
  if (survey.fault().exists()) throw_fault(survey.fault(), sizeof(Scalar));
  return survey;
}

template <class Scalar, class Exec>
void scale_rows(const Exec& exec, const Tridiagonal<Scalar>& matrix, const ScaledRows<Scalar>& rows,
                Scalar least_eighth = 0) {
  parallel_for(
      "brdc::count::scale", range_policy(exec, matrix.order()),
      KOKKOS_LAMBDA(Index i) { rows(i) = scaled_row(matrix, i, least_eighth); });
}

/// The indices of the eigenvalues in (lower, upper].
template <class Scalar, class Exec>
Range indices_in_interval(const Context<Exec>& context, const Tridiagonal<Scalar>& matrix, Scalar lower, Scalar upper) {
  const Exec& exec = context.exec;
  using Pack = CountPack<Scalar, ShapeOf<Exec>>;
  Allocations allocations(context);
  const auto rows = allocations.template add<ScaledRow<Scalar>>("brdc::count::rows", matrix.order());
  scale_rows(exec, matrix, rows);
  Range* const indices = allocations.template add<Range>("brdc::count::indices", 1).data();
  parallel_for(
      "brdc::count::ends", range_policy(exec, divide_up(2, Pack::width)), KOKKOS_LAMBDA(Index pack) {
        count_pack<Pack>(
            rows, pack, 2, [&](Index j) { return j == 0 ? lower : upper; },
            [&](Index j, Index count) { (j == 0 ? indices->begin : indices->end) = count; });
      });
  return read(exec, indices);
}

}  // namespace brdc::impl
