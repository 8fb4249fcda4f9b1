// Eigenvectors of a subset. They are made in double, and rounded for a caller of float.

#include <brdc/impl/front/arguments.hpp>
#include <brdc/impl/front/subset.hpp>
#include <brdc/impl/sturm/confines.hpp>
#include <brdc/impl/sturm/finish.hpp>
#include <brdc/impl/vectors/audit.hpp>
#include <brdc/impl/vectors/clusters.hpp>
#include <brdc/impl/vectors/twisted.hpp>

namespace brdc::impl {

template <class Scalar, class Exec>
void copy_matrix(const Exec& exec, const Tridiagonal<Scalar>& from, double factor, const ScaledMatrix& to) {
  parallel_for(
      "brdc::vectors::scale", range_policy(exec, from.order()), KOKKOS_LAMBDA(Index i) {
        to.d(i) = factor * from.d(i);
        to.e(i + 1) = i + 1 < from.order() ? factor * from.e(i) : 0;
        if (i == 0) to.e(0) = 0;
      });
}

template <class Exec>
void scale_values(const Exec& exec, const View<double*>& from, double factor, const View<double*>& to) {
  parallel_for(
      "brdc::vectors::scale_values", range_policy(exec, extent(from)),
      KOKKOS_LAMBDA(Index j) { to(j) = factor * from(j); });
}

/// The sign goes by an entry that is large enough not to be noise, but not by the largest, which symmetry may repeat.
/// One kernel writes both outputs, so that a failed launch leaves both untouched.
template <class Scalar, class Exec>
void store_pairs(const Exec& exec, const Eigenpairs& pairs, const View<double*>& lifted_values, double lift,
                 Confines<Scalar> confines, const StridedView<Scalar*>& w, const StridedView<Scalar**>& vectors) {
  parallel_for(
      "brdc::vectors::store", team_policy(exec, pairs.size()), KOKKOS_LAMBDA(const TeamOf<Exec>& team) {
        const Index j = team.league_rank(), n = extent(vectors);
        const View<double*> v = pairs.vector(j);
        const double least = reduce_terms<Largest<double>>(team, n, [&](Index i) { return abs(v(i)); }) / 100;
        const Index first =
            n - reduce_terms<Largest<Index>>(team, n, [&](Index i) { return abs(v(i)) >= least ? n - i : 0; });
        const double sign = copysign(1.0, v(first));
        parallel_for(TeamThreadRange(team, n), [&](Index i) { vectors(i, j) = static_cast<Scalar>(sign * v(i)) + 0; });
        single(PerTeam(team), [&] { w(j) = confines(static_cast<Scalar>(lifted_values(j) / lift)); });
      });
}

template <class Scalar, class Exec>
void find_eigenpairs(const Exec& exec, const Tridiagonal<Scalar>& given, Range wanted, Confines<Scalar> confines,
                     const StridedView<Scalar*>& w, const StridedView<Scalar**>& vectors) {
  const ScopedRegion region(exec, "brdc::vectors::subset");
  const Survey<Scalar> survey = survey_matrix(exec, given);
  const Index n = given.order(), k = wanted.size();
  if (k == 0) return;
  const double scale = normaliser<double>(survey.norm);
  const double norm = is_finite(survey.norm) ? scale * survey.norm : 8 * scale * survey.eighth_of_norm;

  Allocations<Exec> allocations(exec);
  const auto small = allocations.template add<double>("brdc::vectors::matrix", 2 * n + 1 + 4 * k);
  const auto list = [&](Index number) { return subview_of(small, {number * k, (number + 1) * k}); };
  const ScaledMatrix matrix{subview_of(small, {4 * k, 4 * k + n}), subview_of(small, {4 * k + n, extent(small)}),
                            max(norm, ScaledMatrix::least_size), Limits<Scalar>::epsilon};

  // The values need a matrix that has lost no row to underflow, and must not be subnormal themselves.
  const double lift = max(scale, 1.0);
  const View<double*> values = list(0);
  copy_matrix(exec, given, lift, matrix);
  const Tridiagonal<double> lifted{matrix.d, subview_of(matrix.e, {1, n + 1})};
  CompiledSubset<double, Exec>::by_index(exec, lifted, wanted, values);
  // A value from the full solve would give another vector than the same value from multisection.
  finish_values(exec, lifted, survey_matrix(exec, lifted), wanted.begin, values);
  if (std::is_same_v<Scalar, float> &&
      max(-read(exec, values.data()), read(exec, values.data() + k - 1)) / lift > Limits<Scalar>::largest) {
    throw_fault(Fault::at(Fault::overflow, 0), sizeof(Scalar));
  }

  const Index stride = divide_up(n, Eigenpairs::padding) * Eigenpairs::padding;
  const Index workers = min<Index>(k, concurrency(exec));
  const Eigenpairs pairs{list(1), list(2), list(3),
                         allocations.template add<double>("brdc::vectors::entries", k * stride), stride};
  const FactorSpace space{
      allocations.template add<double>("brdc::vectors::factors", workers * FactorSpace::per_row * n), workers};
  copy_matrix(exec, given, scale, matrix);
  scale_values(exec, values, scale / lift, pairs.values);
  find_twisted_vectors(exec, matrix, space, pairs);
  separate_clusters(exec, matrix, space, pairs);
  if (const Index failure = first_failure(exec, allocations, matrix, pairs); failure < k) {
    throw Error(ErrorCode::no_convergence, "eigenvector " + std::to_string(wanted.begin + failure) +
                                               " (from 0) did not reach the promised accuracy");
  }

  store_pairs(exec, pairs, values, lift, confines, w, vectors);
  fence(exec);
}

template <class Scalar, class Exec>
void CompiledVectors<Scalar, Exec>::by_index(const Exec& exec, const Tridiagonal<Scalar>& matrix, Range wanted,
                                             const StridedView<Scalar*>& w, const StridedView<Scalar**>& vectors) {
  check_index_range(wanted.begin, wanted.end, matrix.order());
  check_extent("w", extent(w), wanted.size());
  check_extent("vectors", extent(vectors, 0), matrix.order(), "rows");
  check_extent("vectors", extent(vectors, 1), wanted.size(), "columns");
  on_usable_space(exec,
                  [&](const auto& space) { find_eigenpairs(space, matrix, wanted, Confines<Scalar>{}, w, vectors); });
}

template <class Scalar, class Exec>
Index CompiledVectors<Scalar, Exec>::in_interval(const Exec& exec, const Tridiagonal<Scalar>& matrix, Scalar lower,
                                                 Scalar upper, const StridedView<Scalar*>& w,
                                                 const StridedView<Scalar**>& vectors) {
  check_extent("vectors", extent(vectors, 0), matrix.order(), "rows");
  const Range wanted = CompiledSubset<Scalar, Exec>::locate(exec, matrix, lower, upper);
  check_room("w", extent(w), "entries", wanted.size());
  check_room("vectors", extent(vectors, 1), "columns", wanted.size());
  on_usable_space(exec, [&](const auto& space) {
    find_eigenpairs(space, matrix, wanted, Confines<Scalar>::of_interval(lower, upper), w, vectors);
  });
  return wanted.size();
}

#define BRDC_INSTANTIATE(Exec)                  \
  template struct CompiledVectors<float, Exec>; \
  template struct CompiledVectors<double, Exec>;
BRDC_IMPL_FOR_EACH_SPACE(BRDC_INSTANTIATE)
#undef BRDC_INSTANTIATE

}  // namespace brdc::impl
