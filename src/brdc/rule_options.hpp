#pragma once

#include <limits>

namespace brdc {

/// The ends of the interval that are nodes of a rule: one in a Radau rule, and both in a Lobatto rule. Each lowers the
/// degree of the polynomials that are integrated exactly by one.
enum class FixedEnds { none, lower, upper, both };

struct RuleOptions {
  FixedEnds fixed = FixedEnds::none;
  bool normalise = false;  ///< the weights sum to 1, however large the integral of the weight function is

  /// Where gauss_quadrature puts the fixed nodes. The classical weight functions have ends of their own.
  double lower = -std::numeric_limits<double>::infinity();
  double upper = std::numeric_limits<double>::infinity();
};

}  // namespace brdc
