#pragma once

// The compiled functions behind quadrature.hpp.

#include <brdc/impl/front/arguments.hpp>
#include <brdc/rule_options.hpp>

namespace brdc::impl {

template <class Scalar>
struct Rule {
  StridedView<Scalar*> nodes, weights;
  RuleOptions options;
};

struct WeightFunction {
  enum class Family { hermite, laguerre, jacobi } family;
  double alpha = 0;
  double beta = 0;
};

template <class Scalar, class Exec>
struct CompiledQuadrature {
  static void from_matrix(const Exec& exec, const Tridiagonal<Scalar>& matrix, double mass, const Rule<Scalar>& rule);
  static void classical(const Exec& exec, const WeightFunction& function, const Rule<Scalar>& rule);
};

template <class Exec, class Nodes, class Weights>
Rule<ScalarOf<Nodes>> make_rule(const Nodes& nodes, const Weights& weights, const RuleOptions& options) {
  using Scalar = ScalarOf<Nodes>;
  static_assert(std::is_same_v<Scalar, float> || std::is_same_v<Scalar, double>, "brdc: use float or double");
  check_extent("weights", extent(weights), extent(nodes));
  return {as_vector<Scalar, Exec>(nodes), as_vector<Scalar, Exec>(weights), options};
}

template <class Exec, class Nodes, class Weights>
void classical_rule(const Exec& exec, const WeightFunction& function, const Nodes& nodes, const Weights& weights,
                    const RuleOptions& options) {
  CompiledQuadrature<ScalarOf<Nodes>, Exec>::classical(exec, function, make_rule<Exec>(nodes, weights, options));
}

}  // namespace brdc::impl
