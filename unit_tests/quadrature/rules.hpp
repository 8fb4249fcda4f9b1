#pragma once

// Rules on the host, and their comparison with a reference.

#include <gtest/gtest.h>

#include <algorithm>
#include <brdc/quadrature.hpp>
#include <cmath>
#include <quadrature/references.hpp>
#include <support/views.hpp>

namespace brdc::test {

template <class Scalar = double>
struct HostRule {
  std::vector<Scalar> nodes, weights;

  template <class Function>
  double integrate(const Function& f) const {
    long double sum = 0;
    for (std::size_t j = 0; j < nodes.size(); ++j) sum += weights[j] * f(static_cast<long double>(nodes[j]));
    return static_cast<double>(sum);
  }
};

/// The rule that make(nodes, weights) fills in.
template <class Scalar = double, class Make>
HostRule<Scalar> rule_of(std::size_t n, const Make& make) {
  const Vector<Scalar> nodes("nodes", n);
  const Vector<Scalar> weights("weights", n);
  make(nodes, weights);
  return {to_vector(nodes), to_vector(weights)};
}

/// Compares every stride-th point with reference(j). Nodes are held to the solver's bound, taken of the largest
/// node, and weights to the relative tolerance, give or take their rounding when they underflow.
template <class Scalar, class Reference>
void expect_points(const HostRule<Scalar>& rule, double tolerance, std::size_t stride, const Reference& reference) {
  using Limits = std::numeric_limits<Scalar>;
  const long double reach = std::max<long double>({1, -rule.nodes.front(), rule.nodes.back()});
  for (std::size_t j = 0; j < rule.nodes.size(); j += stride) {
    const Point point = reference(j);
    ASSERT_LE(std::abs(rule.nodes[j] - point.node), error_bound * Limits::epsilon() * reach) << "node " << j;
    ASSERT_LE(std::abs(rule.weights[j] - point.weight), tolerance * point.weight + Limits::denorm_min())
        << "weight " << j << " is " << rule.weights[j] << " for " << point.weight;
  }
}

}  // namespace brdc::test
