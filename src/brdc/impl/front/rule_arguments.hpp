#pragma once

// Checks of the Views that get a Gauss rule.

#include <brdc/impl/front/arguments.hpp>
#include <brdc/impl/front/quadrature.hpp>

namespace brdc::impl {

template <class Scalar, class Exec, class Nodes, class Weights>
Rule<Scalar> checked_rule(const Nodes& nodes, const Weights& weights, const RuleOptions& options) {
  check_plain_call<Exec>();
  const auto own_nodes = as_vector<argument::Nodes, Scalar, Exec>(nodes);
  const auto own_weights = as_vector<argument::Weights, Scalar, Exec>(weights);
  check_extent("weights", extent(own_weights), extent(own_nodes));
  check_outputs(Output("nodes", own_nodes), Output("weights", own_weights));
  return {own_nodes, own_weights, options};
}

template <class Exec, class Nodes, class Weights>
void fill_classical_rule(const Exec& exec, const WeightFunction& function, const Nodes& nodes, const Weights& weights,
                         const RuleOptions& options) {
  using Scalar = ScalarOf<Nodes>;
  static_assert(is_compiled_scalar<Scalar>, "brdc: nodes must hold float or double");
  CompiledQuadrature<Scalar, Exec>::classical(exec, function, checked_rule<Scalar, Exec>(nodes, weights, options));
}

}  // namespace brdc::impl
