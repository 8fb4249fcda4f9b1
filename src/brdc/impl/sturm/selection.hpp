#pragma once

// Subsets: the choice between multisection and the full solve, and the way of the values into w.

#include <brdc/impl/front/arguments.hpp>
#include <brdc/impl/front/subset.hpp>
#include <brdc/impl/sturm/confines.hpp>
#include <brdc/impl/sturm/finish.hpp>
#include <brdc/impl/sturm/multisection.hpp>

namespace brdc::impl {

/// The rule lies between the break-even points of an easy and a typical matrix in the benchmark switch_over. It
/// leaves out the number of threads, because the two methods round differently.
template <class Scalar, class Shape>
bool multisection_is_cheaper(Index n, Index wanted) {
  const Index most_in_double = min<Index>(n / 32, 4 * floor_log2(n));
  const Index most = std::is_same_v<Scalar, float> ? 2 * most_in_double : most_in_double;
  return wanted <= most && n <= RecurrenceShape<Shape>::longest_multisection;
}

template <class Scalar, class Exec>
void find_subset(const Context<Exec>& context, const Tridiagonal<Scalar>& matrix, const Survey<Scalar>& survey,
                 Range wanted, SubsetMethod method, Confines<Scalar> confines, StridedView<Scalar*> w) {
  const Exec& exec = context.exec;
  if (wanted.size() == 0) return;
  const bool prefers_multisection = method == SubsetMethod::cheaper
                                        ? multisection_is_cheaper<Scalar, ShapeOf<Exec>>(matrix.order(), wanted.size())
                                        : method == SubsetMethod::multisection;
  // Whether a spectrum overflows is for the solver to say, so that the error does not depend on the subset.
  const bool multisects = prefers_multisection && survey.norm < Limits<Scalar>::largest / 2;

  Allocations allocations(context);
  const auto values =
      allocations.template add<Scalar>("brdc::subset::values", multisects ? wanted.size() : matrix.order());
  if (multisects) {
    multisect(allocations.rest(), matrix, survey, wanted.begin, values);
  } else {
    CompiledSolver<Scalar, Exec>::solve(allocations.rest(), make_problem<Exec>(matrix.d, matrix.e, values));
    if (survey.has_zero_diagonal())
      finish_small_values(allocations.rest(), matrix, survey, wanted.begin, subview_of(values, wanted));
  }
  const Index first = multisects ? 0 : wanted.begin;
  parallel_for(
      "brdc::subset::store", range_policy(exec, wanted.size()),
      KOKKOS_LAMBDA(Index k) { w(k) = confines(values(first + k)); });
  fence(exec);
}

/// What a subset of one matrix needs of a Solver.
inline Capacity subset_needs(Index order, Index values) {
  Capacity needs;
  needs.order = order;
  needs.values = max<Index>(values, 1);
  return needs;
}

template <class Scalar, class Exec>
Index CompiledSubset<Scalar, Exec>::bytes(const Exec& exec, const Capacity& capacity) {
  if (capacity.values == 0) return 0;
  const Index n = capacity.order,
              probes = probe_packs<Scalar>(exec, capacity.values) * CountPack<Scalar, ShapeOf<Exec>>::width;
  const Index for_counts = Arena::bytes_for<ScaledRow<Scalar>>(n) + Arena::bytes_for<Bracket>(capacity.values) +
                           Arena::bytes_for<Probe>(probes) + Arena::bytes_for<Survey<Scalar>>(1);
  return Arena::bytes_for<Scalar>(n) + max(for_counts, CompiledSolver<Scalar, Exec>::bytes({n}));
}

template <class Scalar, class Exec>
Range CompiledSubset<Scalar, Exec>::locate(const Context<Exec>& context, const Tridiagonal<Scalar>& matrix,
                                           Scalar lower, Scalar upper) {
  check_interval(lower, upper);
  context.arena.require(subset_needs(matrix.order(), 1));
  return in_usable_context(context, [&](const auto& usable) {
    const ScopedRegion region(usable.exec, "brdc::count::interval");
    survey_matrix(usable, matrix);
    return indices_in_interval(usable, matrix, lower, upper);
  });
}

template <class Scalar, class Exec>
void CompiledSubset<Scalar, Exec>::by_index(const Context<Exec>& context, const Tridiagonal<Scalar>& matrix,
                                            Range wanted, const StridedView<Scalar*>& w, SubsetMethod method) {
  check_index_range(wanted.begin, wanted.end, matrix.order());
  check_extent("w", extent(w), wanted.size());
  context.arena.require(subset_needs(matrix.order(), wanted.size()));
  in_usable_context(context, [&](const auto& usable) {
    const ScopedRegion region(usable.exec, "brdc::subset::by_index");
    find_subset(usable, matrix, survey_matrix(usable, matrix), wanted, method, Confines<Scalar>{}, w);
  });
}

template <class Scalar, class Exec>
Index CompiledSubset<Scalar, Exec>::in_interval(const Context<Exec>& context, const Tridiagonal<Scalar>& matrix,
                                                Scalar lower, Scalar upper, const StridedView<Scalar*>& w) {
  check_interval(lower, upper);
  context.arena.require(subset_needs(matrix.order(), 1));
  return in_usable_context(context, [&](const auto& usable) {
    const ScopedRegion region(usable.exec, "brdc::subset::in_interval");
    const Survey<Scalar> survey = survey_matrix(usable, matrix);
    const Range wanted = indices_in_interval(usable, matrix, lower, upper);
    check_room("w", extent(w), "entries", wanted.size());
    context.arena.require(subset_needs(matrix.order(), wanted.size()));
    find_subset(usable, matrix, survey, wanted, SubsetMethod::cheaper, Confines<Scalar>::of_interval(lower, upper), w);
    return wanted.size();
  });
}

}  // namespace brdc::impl
