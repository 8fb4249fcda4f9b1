#pragma once

// The functions of brdc.h for Gauss rules. They throw where those return a status.

#include <brdc/brdc.h>

#include <brdc/quadrature.hpp>

#include "arrays.hpp"

namespace brdc::c_api {

inline RuleOptions options_of(int flags) {
  constexpr int ends = BRDC_FIX_LOWER | BRDC_FIX_UPPER;
  static_assert(BRDC_FIX_LOWER == static_cast<int>(FixedEnds::lower) && ends == static_cast<int>(FixedEnds::both));
  if ((flags & ~(ends | BRDC_NORMALISE | BRDC_SCALED)) != 0)
    refuse("flags", std::to_string(flags) + ", which is unknown");
  RuleOptions options{static_cast<FixedEnds>(flags & ends), (flags & BRDC_NORMALISE) != 0};
  options.scaled = (flags & BRDC_SCALED) != 0;
  return options;
}

template <class Scalar>
void gauss_rule(Index n, int family, double alpha, double beta, int flags, Scalar* nodes, Scalar* weights) {
  check_count("n", n);
  if (family < BRDC_JACOBI || family > BRDC_HERMITE) refuse("family", std::to_string(family) + ", which is unknown");
  if (family == BRDC_HERMITE && alpha != 0) refuse("alpha", "not 0, but a Hermite rule has none");
  if (family != BRDC_JACOBI && beta != 0) refuse("beta", "not 0, but only a Jacobi rule has it");
  const RuleOptions options = options_of(flags);
  const auto x = array("nodes", nodes, n), w = array("weights", weights, n);
  check_apart(x, w);
  run(
      [&](const auto& exec, Scalar* at_x, Scalar* at_w) {
        if (family == BRDC_HERMITE) return gauss_hermite(exec, x.vector(at_x), w.vector(at_w), options);
        if (family == BRDC_LAGUERRE) return gauss_laguerre(exec, alpha, x.vector(at_x), w.vector(at_w), options);
        gauss_jacobi(exec, alpha, beta, x.vector(at_x), w.vector(at_w), options);
      },
      x, w);
}

template <class Scalar>
void gauss_quadrature(Index n, const Scalar* d, const Scalar* e, double mass, int flags, double lower, double upper,
                      Scalar* nodes, Scalar* weights) {
  const Matrix matrix(n, d, e);
  RuleOptions options = options_of(flags);
  options.lower = lower;
  options.upper = upper;
  const auto x = array("nodes", nodes, n), w = array("weights", weights, n);
  check_apart(x, w);
  matrix.solve(
      [&](const auto& exec, auto diagonal, auto beside, Scalar* at_x, Scalar* at_w) {
        brdc::gauss_quadrature(exec, diagonal, beside, mass, x.vector(at_x), w.vector(at_w), options);
      },
      x, w);
}

}  // namespace brdc::c_api
