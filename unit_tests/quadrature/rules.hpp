#pragma once

// Rules on the host, and their comparison with a reference.

#include <gtest/gtest.h>

#include <algorithm>
#include <brdc/quadrature.hpp>
#include <cmath>
#include <quadrature/references.hpp>
#include <support/verdicts.hpp>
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

template <class Scalar>
Verdict ascend(const std::vector<Scalar>& nodes) {
  for (std::size_t j = 1; j < nodes.size(); ++j) {
    if (!(nodes[j - 1] <= nodes[j])) return testing::AssertionFailure() << "node " << j << " is out of order";
  }
  return testing::AssertionSuccess();
}

/// The rule that make(nodes, weights) fills in. Its nodes must ascend.
template <class Scalar = double, class Make>
HostRule<Scalar> rule_of(std::size_t n, const Make& make) {
  const Vector<Scalar> nodes("nodes", n);
  const Vector<Scalar> weights("weights", n);
  make(nodes, weights);
  EXPECT_TRUE(ascend(to_vector(nodes)));
  return {to_vector(nodes), to_vector(weights)};
}

/// The relative error that a weight may have before it is rounded to its type: the lesser of `most` and of `factor`
/// times the manual's eps (n + ‖T‖ / gap).
struct WeightError {
  double most;
  double factor = error_bound;
};

/// Compares every stride-th point with reference(j). Nodes are held to the solver's bound, taken of the largest node.
/// No two may be that close, because a reference that starts from a node cannot tell that another is missing.
template <class Scalar, class Reference>
Verdict has_points(const HostRule<Scalar>& rule, WeightError allowed, std::size_t stride, const Reference& reference) {
  constexpr Precision precision = precision_of<Scalar>;
  const std::size_t n = rule.nodes.size();
  const long double reach = std::max(std::abs(reference(0).node), std::abs(reference(n - 1).node));
  const long double node_tolerance = error_bound * precision.eps * reach;
  std::vector<long double> gaps(n + 1, HUGE_VAL);
  for (std::size_t j = 1; j < n; ++j) {
    gaps[j] = rule.nodes[j] - rule.nodes[j - 1];
    if (!(gaps[j] > 2 * node_tolerance)) return testing::AssertionFailure() << "node " << j << " is too low";
  }
  for (std::size_t j = 0; j < n; j += stride) {
    const Point point = reference(j);
    const long double estimate = precision_of<double>.eps * (n + reach / std::min(gaps[j], gaps[j + 1]));
    const long double error = std::min<long double>(allowed.most, allowed.factor * estimate);
    const long double weight_tolerance = (error + precision.eps / 2) * point.weight + precision.smallest;
    if (std::abs(rule.nodes[j] - point.node) <= node_tolerance &&
        std::abs(rule.weights[j] - point.weight) <= weight_tolerance) {
      continue;
    }
    return testing::AssertionFailure() << "point " << j << " is (" << rule.nodes[j] << ", " << rule.weights[j]
                                       << ") for (" << point.node << ", " << point.weight << ")";
  }
  return testing::AssertionSuccess();
}

}  // namespace brdc::test
