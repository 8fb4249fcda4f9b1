#pragma once

#include <limits>

namespace brdc {

/// The ends of the interval that are nodes of a rule: one in a Radau rule, and both in a Lobatto rule. Each lowers the
/// degree of the polynomials that are integrated exactly by one.
enum class FixedEnds { none, lower, upper, both };

struct RuleOptions {
  FixedEnds fixed = FixedEnds::none;
  bool normalise = false;  ///< the weights sum to 1, however large the integral of the weight function is

  /// The interval of a Legendre or Jacobi rule, where an end that is not set is -1 or 1. For gauss_quadrature, the
  /// places of the fixed nodes. Hermite and Laguerre rules refuse any ends but their own.
  double lower = -std::numeric_limits<double>::infinity();
  double upper = std::numeric_limits<double>::infinity();

  /// Hermite weights times exp(x²), and Laguerre weights times exp(x), which do not underflow. That costs O(n²).
  bool scaled = false;
};

}  // namespace brdc
