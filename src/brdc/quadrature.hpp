#pragma once

// Gauss rules: the sum of weights(j) f(nodes(j)) is the integral of f against a weight function, exactly if f is a
// polynomial of degree below 2n. n is the extent of nodes, which ascend. Tiny weights keep their relative accuracy.
// RuleOptions turns each into a Radau or Lobatto rule.

#include <brdc/impl/front/rule_arguments.hpp>
#include <brdc/rule_options.hpp>

namespace brdc {

/// The rule of the weight function whose integral is `mass`, and whose orthonormal polynomials obey
/// x p_k = e(k - 1) p_(k-1) + d(k) p_k + e(k) p_(k+1).
template <class Exec, class D, class E, class Nodes, class Weights>
void gauss_quadrature(const Exec& exec, const D& d, const E& e, double mass, const Nodes& nodes, const Weights& weights,
                      const RuleOptions& options = {}) {
  using Scalar = impl::ScalarOf<D>;
  const auto matrix = impl::make_tridiagonal<Exec>(d, e);
  const auto own_nodes = impl::as_vector<impl::argument::Nodes, Scalar, Exec>(nodes);
  impl::check_extent("nodes", impl::extent(own_nodes), impl::extent(matrix.d));
  impl::CompiledQuadrature<Scalar, Exec>::from_matrix(exec, matrix, mass,
                                                      impl::checked_rule<Scalar, Exec>(own_nodes, weights, options));
}

/// (1 - x)^alpha (1 + x)^beta on [-1, 1], for alpha, beta > -1.
template <class Exec, class Nodes, class Weights>
void gauss_jacobi(const Exec& exec, double alpha, double beta, const Nodes& nodes, const Weights& weights,
                  const RuleOptions& options = {}) {
  impl::fill_classical_rule(exec, {impl::WeightFunction::Family::jacobi, alpha, beta}, nodes, weights, options);
}

/// 1 on [-1, 1].
template <class Exec, class Nodes, class Weights>
void gauss_legendre(const Exec& exec, const Nodes& nodes, const Weights& weights, const RuleOptions& options = {}) {
  gauss_jacobi(exec, 0, 0, nodes, weights, options);
}

/// exp(-x²) on the real line.
template <class Exec, class Nodes, class Weights>
void gauss_hermite(const Exec& exec, const Nodes& nodes, const Weights& weights, const RuleOptions& options = {}) {
  impl::fill_classical_rule(exec, {impl::WeightFunction::Family::hermite}, nodes, weights, options);
}

/// x^alpha exp(-x) on [0, ∞), for alpha > -1.
template <class Exec, class Nodes, class Weights>
void gauss_laguerre(const Exec& exec, double alpha, const Nodes& nodes, const Weights& weights,
                    const RuleOptions& options = {}) {
  impl::fill_classical_rule(exec, {impl::WeightFunction::Family::laguerre, alpha}, nodes, weights, options);
}

}  // namespace brdc
