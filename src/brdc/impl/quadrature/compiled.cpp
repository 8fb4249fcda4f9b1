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
    const Index mirror = extent(rule.nodes) - 1 - j;
    const double one = min(draft.weights(j), draft.weights(mirror));
    const double other = max(draft.weights(j), draft.weights(mirror));
    rule.nodes(j) = static_cast<Scalar>(is_even ? (draft.nodes(j) - draft.nodes(mirror)) / 2 : draft.nodes(j));
    rule.weights(j) = static_cast<Scalar>(is_even ? one + (other - one) / 2 : draft.weights(j));
  }
};

namespace {

template <class Scalar, class Exec, class Recurrence>
void make_rule_on(const Exec& exec, const Recurrence& recurrence, double mass, bool is_even, const Rule<Scalar>& rule) {
  check_mass_fits(mass, Limits<Scalar>::largest);
  const Index n = extent(rule.nodes);
  if (n == 0) return;
  const ScopedRegion region(exec, "brdc::quadrature::rule");
  Allocations<Exec> allocations(exec);
  const auto arrays = allocations.template add<double>("brdc::quadrature::draft", 5 * n);
  const auto array = [&](Index k) { return subview_of(arrays, {k * n, (k + 1) * n}); };
  const JacobiMatrix jacobi{array(0), array(1)};
  const Draft draft{array(2), array(3), mass};

  parallel_for("brdc::quadrature::fill", range_policy(exec, n), FillJacobiMatrix<Recurrence>{recurrence, jacobi});
  const Tridiagonal<double> matrix = jacobi.tridiagonal();
  const double norm = survey_matrix(exec, matrix).norm;
  solve(exec, with_boundary_rows<Exec>(make_problem<Exec>(jacobi.d, jacobi.e, draft.nodes), draft.nodes, draft.weights,
                                       array(4)));
  if (std::is_same_v<Scalar, float> &&
      max(-read(exec, draft.nodes.data()), read(exec, draft.nodes.data() + n - 1)) > Limits<Scalar>::largest) {
    throw Error(ErrorCode::overflow, "the nodes overflow: one lies outside the range of float");
  }
  finish_weights(exec, matrix, norm, draft);
  parallel_for("brdc::quadrature::store", range_policy(exec, n), StoreRule<Scalar>{draft, is_even, rule});
  fence(exec);
}

template <class Exec, class... Arguments>
void make_gauss_rule(const Exec& exec, const Arguments&... arguments) {
  on_usable_space(exec, [&](const auto& space) { make_rule_on(space, arguments...); });
}

}  // namespace

template <class Scalar, class Exec>
void CompiledQuadrature<Scalar, Exec>::from_matrix(const Exec& exec, const Tridiagonal<Scalar>& matrix, double mass,
                                                   const Rule<Scalar>& rule) {
  check_mass(mass);
  make_gauss_rule(exec, GivenRecurrence<Scalar>{matrix}, mass, false, rule);
}

template <class Scalar, class Exec>
void CompiledQuadrature<Scalar, Exec>::classical(const Exec& exec, const WeightFunction& function,
                                                 const Rule<Scalar>& rule) {
  const auto [family, alpha, beta] = function;
  switch (family) {
    case WeightFunction::Family::hermite:
      return make_gauss_rule(exec, HermiteRecurrence{}, hermite_mass(), true, rule);
    case WeightFunction::Family::laguerre:
      return make_gauss_rule(exec, LaguerreRecurrence{alpha}, laguerre_mass(alpha), false, rule);
    case WeightFunction::Family::jacobi:
      return make_gauss_rule(exec, JacobiRecurrence{alpha, beta}, jacobi_mass(alpha, beta), alpha == beta, rule);
  }
}

#define BRDC_INSTANTIATE(Exec)                     \
  template struct CompiledQuadrature<float, Exec>; \
  template struct CompiledQuadrature<double, Exec>;
BRDC_IMPL_FOR_EACH_SPACE(BRDC_INSTANTIATE)
#undef BRDC_INSTANTIATE

}  // namespace brdc::impl
