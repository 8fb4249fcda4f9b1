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
void find_subset(const Exec& exec, const Tridiagonal<Scalar>& matrix, const Survey<Scalar>& survey, Range wanted,
                 SubsetMethod method, Confines<Scalar> confines, StridedView<Scalar*> w) {
  if (wanted.size() == 0) return;
  const bool prefers_multisection = method == SubsetMethod::cheaper
                                        ? multisection_is_cheaper<Scalar, ShapeOf<Exec>>(matrix.order(), wanted.size())
                                        : method == SubsetMethod::multisection;
  // Whether a spectrum overflows is for the solver to say, so that the error does not depend on the subset.
  const bool multisects = prefers_multisection && survey.norm < Limits<Scalar>::largest / 2;

  Allocations<Exec> allocations(exec);
  const auto values =
      allocations.template add<Scalar>("brdc::subset::values", multisects ? wanted.size() : matrix.order());
  if (multisects) {
    multisect(exec, matrix, survey, wanted.begin, values);
  } else {
    solve(exec, make_problem<Exec>(matrix.d, matrix.e, values));
    if (survey.has_zero_diagonal()) finish_small_values(exec, matrix, survey, wanted.begin, subview_of(values, wanted));
  }
  const Index first = multisects ? 0 : wanted.begin;
  parallel_for(
      "brdc::subset::store", range_policy(exec, wanted.size()),
      KOKKOS_LAMBDA(Index k) { w(k) = confines(values(first + k)); });
  fence(exec);
}

template <class Scalar, class Exec>
Range CompiledSubset<Scalar, Exec>::locate(const Exec& exec, const Tridiagonal<Scalar>& matrix, Scalar lower,
                                           Scalar upper) {
  check_interval(lower, upper);
  return on_usable_space(exec, [&](const auto& space) {
    const ScopedRegion region(space, "brdc::count::interval");
    survey_matrix(space, matrix);
    return indices_in_interval(space, matrix, lower, upper);
  });
}

template <class Scalar, class Exec>
void CompiledSubset<Scalar, Exec>::by_index(const Exec& exec, const Tridiagonal<Scalar>& matrix, Range wanted,
                                            const StridedView<Scalar*>& w, SubsetMethod method) {
  check_index_range(wanted.begin, wanted.end, matrix.order());
  check_extent("w", extent(w), wanted.size());
  on_usable_space(exec, [&](const auto& space) {
    const ScopedRegion region(space, "brdc::subset::by_index");
    find_subset(space, matrix, survey_matrix(space, matrix), wanted, method, Confines<Scalar>{}, w);
  });
}

template <class Scalar, class Exec>
Index CompiledSubset<Scalar, Exec>::in_interval(const Exec& exec, const Tridiagonal<Scalar>& matrix, Scalar lower,
                                                Scalar upper, const StridedView<Scalar*>& w) {
  check_interval(lower, upper);
  return on_usable_space(exec, [&](const auto& space) {
    const ScopedRegion region(space, "brdc::subset::in_interval");
    const Survey<Scalar> survey = survey_matrix(space, matrix);
    const Range wanted = indices_in_interval(space, matrix, lower, upper);
    check_room("w", extent(w), "entries", wanted.size());
    find_subset(space, matrix, survey, wanted, SubsetMethod::cheaper, Confines<Scalar>::of_interval(lower, upper), w);
    return wanted.size();
  });
}

}  // namespace brdc::impl
