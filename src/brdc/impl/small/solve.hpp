#pragma once

// A subset of one small matrix, with or without vectors, by one thread or team inside a kernel. It is found in double,
// and rounded for a caller of float. All threads of a team take the same branches.

#include <brdc/impl/leaf/rational_ql.hpp>
#include <brdc/impl/small/scratch.hpp>
#include <brdc/impl/small/values.hpp>
#include <brdc/impl/vectors/audit.hpp>
#include <brdc/impl/vectors/clusters.hpp>
#include <brdc/impl/vectors/twisted.hpp>

namespace brdc::impl {
inline namespace BRDC_BUILD {

template <class Shape, class Team>
class SmallSolve {
  static constexpr bool is_alone = std::is_same_v<Team, LoneThread>;
  using Values = SmallValues<Shape>;
  /// The buffer in which Kokkos adds up the sums of a team is not aligned for SIMD registers.
  using VectorShape = std::conditional_t<is_alone, Shape, DeviceShape>;

 public:
  /// Writes nothing if it returns a fault. `vectors` is read only if the scratch has room for some.
  template <class Scalar>
  static BRDC_INLINE Fault run(const Team& team, const SmallScratch& scratch, const Tridiagonal<Scalar>& given,
                               Range wanted, const StridedView<Scalar*>& w, const StridedView<Scalar**>& vectors) {
    SmallSolve solve(team, scratch, Limits<Scalar>::epsilon);
    solve.for_each(scratch.order, [&](Index i) { solve.matrix_.set_row(given, i, 1); });
    const Fault fault = solve.find(wanted, Limits<Scalar>::largest);
    if (!fault.exists()) {
      for (Index j = 0; j < scratch.vectors; ++j) store_vector(team, solve.pairs_.vector(j), vectors, j);
      solve.for_each(wanted.size(), [&](Index j) { w(j) = static_cast<Scalar>(solve.values_(j) / solve.lift_); });
    }
    team.team_barrier();  // the caller may now use the scratch again
    return fault;
  }

 private:
  BRDC_INLINE SmallSolve(const Team& team, const SmallScratch& scratch, double epsilon)
      : team_(team),
        scratch_(scratch),
        matrix_(scratch.matrix(epsilon)),
        pairs_(scratch.pairs()),
        values_(scratch.values()) {}

  template <class Body>
  BRDC_INLINE void for_each(Index count, const Body& body) const {
    parallel_for(TeamThreadRange(team_, count), body);
    team_.team_barrier();
  }

  BRDC_INLINE void multiply_matrix(double factor) const {
    for_each(matrix_.order(), [&](Index i) {
      matrix_.d(i) *= factor;
      matrix_.e(i) *= factor;
    });
  }

  BRDC_STAGE Fault find(Range wanted, double largest) {
    const Tridiagonal<double> matrix = matrix_.tridiagonal();
    Survey<double> survey{};
    parallel_reduce(
        TeamThreadRange(team_, matrix.order()),
        [&](Index i, Survey<double>& part) { part.join(Survey<double>::of_row(matrix, i)); }, Join(survey));
    team_.team_barrier();
    if (survey.fault().exists() || wanted.size() == 0) return survey.fault();

    const Scaling scaling = Scaling::of(survey);
    lift_ = scaling.lift;
    multiply_matrix(lift_);
    survey.norm *= lift_;
    survey.smallest_row = min(survey.smallest_row * lift_, DBL_MAX);
    const bool fits = find_values(survey, scaling.scale / lift_, wanted);
    if (!fits || max(-values_(0), values_(wanted.size() - 1)) / lift_ > largest) return Fault::at(Fault::overflow, 0);
    if (pairs_.size() == 0) return {};

    multiply_matrix(scaling.scale / lift_);
    matrix_.norm = max(scaling.norm, double{ScaledMatrix::least_size});
    for_each(pairs_.size(), [&](Index j) { pairs_.values(j) = values_(j) * (scaling.scale / lift_); });
    return find_vectors() ? Fault{} : Fault::at(Fault::no_convergence, 0);
  }

  /// Returns whether the spectrum is within the range of double.
  BRDC_INLINE bool find_values(const Survey<double>& survey, double to_norm_1, Range wanted) const {
    const Index n = matrix_.order(), k = wanted.size();
    const Tridiagonal<double> matrix = matrix_.tridiagonal();
    const ScaledRows<double> rows = scratch_.rows();
    for_each(n, [&](Index i) { rows(i) = scaled_row(matrix, i, 0.0); });
    // The last bit keeps the tiny values of a zero diagonal, and makes those of a diagonal matrix exact.
    const bool trusts_newton = !survey.has_zero_diagonal() && !is_diagonal();
    const Values finder(rows, survey, trusts_newton);
    if (!(survey.norm < DBL_MAX / 2) && finder.overflows()) return false;

    // The sweeps for all values cost as much as searches for this share of them.
    constexpr Index inverse_share = Values::improved_together > 1 ? 2 : 12;
    const bool sweeps = is_alone && trusts_newton && k * inverse_share > n;
    if (sweeps) estimate(to_norm_1, survey.smallest_row, wanted);
    const Index together = sweeps ? Index{Values::improved_together} : Index{Values::searched_together};
    for_each(divide_up(k, together), [&](Index group) {
      const Range own = nth_tile(group, together, k), numbers{wanted.begin + own.begin, wanted.begin + own.end};
      sweeps ? finder.improve(numbers, &values_(own.begin)) : finder.search(numbers, &values_(own.begin));
    });
    // Close values may be out of order within their bounds, and the larger then keeps the bound of both.
    single(PerTeam(team_), [&] {
      for (Index j = 1; j < k; ++j) values_(j) = max(values_(j), values_(j - 1));
    });
    team_.team_barrier();
    return true;
  }

  BRDC_INLINE bool is_diagonal() const {
    Index i = 1;
    while (i < matrix_.order() && matrix_.e(i) == 0) ++i;
    return i >= matrix_.order();
  }

  /// Leaves estimates of the wanted values at the start of values_.
  BRDC_STAGE void estimate(double to_norm_1, double smallest_row, Range wanted) const {
    using One = Pack<double, 1>;
    constexpr int most_sweeps_per_row = 100;
    const auto n = static_cast<int>(matrix_.order());
    auto *const d = reinterpret_cast<One*>(values_.data()), *const e = reinterpret_cast<One*>(scratch_.squares());
    for (int i = 0; i < n; ++i) {
      d[i] = matrix_.d(i) * to_norm_1;
      e[i] = matrix_.e(i + 1) * to_norm_1;
    }
    estimate_eigenvalues(n, d, e, One(DBL_EPSILON * smallest_row * to_norm_1), most_sweeps_per_row);
    sort_estimates(n, d);
    for (Index j = 0; j < wanted.size(); ++j) values_(j) = d[wanted.begin + j][0] / to_norm_1;
  }

  /// Returns whether all keep the promise.
  BRDC_INLINE bool find_vectors() const {
    const View<double*> factors = scratch_.factors();
    const Index workers = scratch_.workers, each = SmallScratch::per_twist * matrix_.order();
    for_each(workers, [&](Index worker) {
      const View<double*> space = subview_of(factors, {worker * each, (worker + 1) * each});
      for (Index j = worker; j < pairs_.size(); j += workers)
        pairs_.scales(j) = twisted_vector(matrix_, pairs_.values(j), space, pairs_.vector(j));
    });
    const Clusters<VectorShape> clusters{matrix_, pairs_};
    for (Range cluster; cluster.end < pairs_.size();) {
      cluster = clusters.cluster_from(cluster.end);
      clusters.separate(team_, cluster, factors);
    }
    for (Index j = 0; j < pairs_.size(); ++j) {
      if (!keeps_promise<VectorShape>(team_, matrix_, pairs_, j)) return false;
    }
    return true;
  }

  const Team& team_;
  const SmallScratch& scratch_;
  ScaledMatrix matrix_;
  Eigenpairs pairs_;
  View<double*> values_;  // times lift_
  double lift_ = 1;
};

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
