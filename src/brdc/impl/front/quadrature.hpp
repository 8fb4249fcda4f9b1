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

}  // namespace brdc::impl
