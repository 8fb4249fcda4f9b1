#pragma once

// Subsets: the choice between multisection and the full solve, and the way of the values into w.

#include <brdc/impl/sturm/multisection.hpp>
#include <brdc/subset.hpp>

namespace brdc::impl {

/// The rule lies between the break-even points of an easy and a typical matrix in the benchmark subset/switch_over. It
/// leaves out the number of threads, because the two methods round differently.
template <class Scalar, class Shape>
bool multisection_is_cheaper(Index n, Index wanted) {
  const Index most_in_double = min<Index>(n / 32, 4 * floor_log2(n));
  const Index most = std::is_same_v<Scalar, float> ? 2 * most_in_double : most_in_double;
  return wanted <= most && n <= RecurrenceShape<Shape>::longest_multisection;
}

/// The closed interval into which results are moved.
template <class Scalar>
struct Confines {
  Scalar lowest = -Limits<Scalar>::largest;
  Scalar highest = Limits<Scalar>::largest;
};

template <class Scalar>
struct StoreSubset {
  Slice<Scalar> values;
  Confines<Scalar> confines;
  Operand<Scalar> w;

  KOKKOS_FUNCTION void operator()(Index k) const { w[k] = min(max(values[k], confines.lowest), confines.highest); }
};

template <class Scalar, class Space>
void solve_in_full(Executor<Space> executor, const Tridiagonal<Scalar>& matrix, Slice<Scalar> values) {
  Problem<Scalar> problem;
  problem.extents.rows = matrix.n;
  problem.d = matrix.d;
  problem.e = matrix.e;
  problem.w = {values.data, 1};
  solve_in_scratch(executor, problem);
}

template <class Scalar, class Space>
void find_subset(Executor<Space> executor, const Tridiagonal<Scalar>& matrix, const Survey<Scalar>& survey,
                 Range wanted, SubsetMethod method, Confines<Scalar> confines, Operand<Scalar> w) {
  if (wanted.size() == 0) return;
  const bool prefers_multisection = method == SubsetMethod::cheaper
                                        ? multisection_is_cheaper<Scalar, ShapeOf<Space>>(matrix.n, wanted.size())
                                        : method == SubsetMethod::multisection;
  // Whether a spectrum overflows is for the solver to say, so that the error does not depend on the subset.
  const bool multisects = prefers_multisection && survey.norm < Limits<Scalar>::largest / 2;

  const Scratch<Scalar, Space> values(executor, "brdc::subset::values", multisects ? wanted.size() : matrix.n);
  if (multisects) {
    multisect(executor, matrix, survey, wanted.begin, values.slice());
  } else {
    solve_in_full(executor, matrix, values.slice());
  }
  const Slice<Scalar> found = values.slice().part(multisects ? 0 : wanted.begin, wanted.size());
  const Launcher<Space> launcher(executor);
  launcher.for_each("brdc::subset::store", found.size, StoreSubset<Scalar>{found, confines, w});
  launcher.fence();
}

template <class Scalar, class Space>
Index CompiledSubset<Scalar, Space>::count(Executor<Space> executor, const Tridiagonal<Scalar>& matrix, Scalar lower,
                                           Scalar upper) {
  check_interval(lower, upper);
  const typename Launcher<Space>::Region region(Launcher<Space>(executor), "brdc::count::interval");
  survey_matrix(executor, matrix);
  return indices_in_interval(executor, matrix, lower, upper).size();
}

template <class Scalar, class Space>
void CompiledSubset<Scalar, Space>::by_index(Executor<Space> executor, const Tridiagonal<Scalar>& matrix, Range wanted,
                                             Operand<Scalar> w, Index w_extent, SubsetMethod method) {
  check_index_range(wanted.begin, wanted.end, matrix.n);
  check_extent("w", w_extent, wanted.size());
  const typename Launcher<Space>::Region region(Launcher<Space>(executor), "brdc::subset::by_index");
  find_subset(executor, matrix, survey_matrix(executor, matrix), wanted, method, Confines<Scalar>{}, w);
}

/// The counts alone decide which eigenvalues are in. The solver may put one of them a rounding error outside the
/// interval, and it is moved back.
template <class Scalar, class Space>
Index CompiledSubset<Scalar, Space>::in_interval(Executor<Space> executor, const Tridiagonal<Scalar>& matrix,
                                                 Scalar lower, Scalar upper, Operand<Scalar> w, Index w_extent) {
  check_interval(lower, upper);
  const typename Launcher<Space>::Region region(Launcher<Space>(executor), "brdc::subset::in_interval");
  const Survey<Scalar> survey = survey_matrix(executor, matrix);
  const Range wanted = indices_in_interval(executor, matrix, lower, upper);
  check_room(w_extent, wanted.size());
  const Confines<Scalar> confines{std::nextafter(lower, upper), upper};
  find_subset(executor, matrix, survey, wanted, SubsetMethod::cheaper, confines, w);
  return wanted.size();
}

}  // namespace brdc::impl
