// Golub and Welsch: the nodes of a Gauss rule are the eigenvalues of the Jacobi matrix, and each weight is the mass
// times the squared first entry of a unit eigenvector. Rules are made in double, and rounded for a caller of float.

#include <brdc/impl/quadrature/recurrences.hpp>
#include <brdc/impl/quadrature/tiny_weights.hpp>
#include <brdc/impl/quadrature/weight_functions.hpp>

namespace brdc::impl {

/// An even weight function gets an exactly symmetric rule, the mean of the draft and its mirror image.
template <class Scalar>
struct StoreRule {
  Draft draft;
  bool is_even;
  Rule<Scalar> rule;

  KOKKOS_FUNCTION void operator()(Index j) const {
    const Index mirror = rule.n - 1 - j;
    const double one = min(draft.weights[j], draft.weights[mirror]);
    const double other = max(draft.weights[j], draft.weights[mirror]);
    rule.nodes[j] = static_cast<Scalar>(is_even ? (draft.nodes[j] - draft.nodes[mirror]) / 2 : draft.nodes[j]);
    rule.weights[j] = static_cast<Scalar>(is_even ? one + (other - one) / 2 : draft.weights[j]);
  }
};

template <class Scalar>
struct FlagOverflow {
  Slice<double> nodes;
  bool* overflows;

  KOKKOS_FUNCTION void operator()(Index /*item*/) const {
    *overflows = max(-nodes[0], nodes[nodes.size - 1]) > Limits<Scalar>::largest;
  }
};

namespace {

template <class Scalar, class Space>
void check_nodes_fit(Executor<Space> executor, Slice<double> nodes) {
  const Tally<bool, Space> overflows(executor, "brdc::quadrature::overflows", false);
  Launcher<Space>(executor).for_each("brdc::quadrature::check", 1, FlagOverflow<Scalar>{nodes, overflows.data()});
  if (overflows.read()) throw Error(ErrorCode::overflow, "the nodes overflow: one lies outside the range of float");
}

template <class Space>
void solve_for_first_row(Executor<Space> executor, const Tridiagonal<double>& matrix, const Draft& draft) {
  const Scratch<double, Space> last(executor, "brdc::quadrature::last_row", matrix.n);
  Problem<double> problem;
  problem.extents.rows = matrix.n;
  problem.d = matrix.d;
  problem.e = matrix.e;
  problem.w = {draft.nodes.data, 1};
  problem.wants_boundary_rows = true;
  problem.first = {draft.weights.data, 1};
  problem.last = {last.slice().data, 1};
  solve_in_scratch(executor, problem);
}

template <class Scalar, class Space, class Recurrence>
void make_gauss_rule(Executor<Space> executor, const Recurrence& recurrence, double mass, bool is_even,
                     const Rule<Scalar>& rule) {
  check_mass_fits(mass, Limits<Scalar>::largest);
  const Index n = rule.n;
  if (n == 0) return;
  const Launcher<Space> launcher(executor);
  const typename Launcher<Space>::Region region(launcher, "brdc::quadrature::rule");
  const Scratch<double, Space> scratch(executor, "brdc::quadrature::draft", 4 * n);
  const JacobiMatrix jacobi{scratch.slice().part(0, n), scratch.slice().part(n, n)};
  const Draft draft{scratch.slice().part(2 * n, n), scratch.slice().part(3 * n, n), mass};

  launcher.for_each("brdc::quadrature::fill", n, FillJacobiMatrix<Recurrence>{recurrence, jacobi});
  const Tridiagonal<double> matrix = jacobi.tridiagonal();
  const double norm = survey_matrix(executor, matrix).norm;
  solve_for_first_row(executor, matrix, draft);
  if constexpr (std::is_same_v<Scalar, float>) check_nodes_fit<Scalar>(executor, draft.nodes);
  finish_weights(executor, matrix, norm, draft);
  launcher.for_each("brdc::quadrature::store", n, StoreRule<Scalar>{draft, is_even, rule});
  launcher.fence();
}

}  // namespace

template <class Scalar, class Space>
void CompiledQuadrature<Scalar, Space>::from_matrix(Executor<Space> executor, const Tridiagonal<Scalar>& matrix,
                                                    double mass, const Rule<Scalar>& rule) {
  check_mass(mass);
  make_gauss_rule(executor, GivenRecurrence<Scalar>{matrix}, mass, false, rule);
}

template <class Scalar, class Space>
void CompiledQuadrature<Scalar, Space>::classical(Executor<Space> executor, const WeightFunction& function,
                                                  const Rule<Scalar>& rule) {
  const auto [family, alpha, beta] = function;
  switch (family) {
    case WeightFunction::Family::hermite:
      return make_gauss_rule(executor, HermiteRecurrence{}, hermite_mass(), true, rule);
    case WeightFunction::Family::laguerre:
      return make_gauss_rule(executor, LaguerreRecurrence{alpha}, laguerre_mass(alpha), false, rule);
    case WeightFunction::Family::jacobi:
      return make_gauss_rule(executor, JacobiRecurrence{alpha, beta}, jacobi_mass(alpha, beta), alpha == beta, rule);
  }
}

#define BRDC_INSTANTIATE(Space)                     \
  template struct CompiledQuadrature<float, Space>; \
  template struct CompiledQuadrature<double, Space>;
BRDC_IMPL_FOR_EACH_SPACE(BRDC_INSTANTIATE)
#undef BRDC_INSTANTIATE

}  // namespace brdc::impl
