#pragma once

// Matrices that the tests of counts, subsets and certificates share.

#include <cmath>
#include <string>
#include <support/matrices.hpp>
#include <support/views.hpp>
#include <utility>

namespace brdc::test {

template <class Scalar>
constexpr Scalar infinity = std::numeric_limits<Scalar>::infinity();

template <class Scalar>
std::vector<std::pair<std::string, families::Matrix<Scalar>>> hard_matrices() {
  const Scalar eps = std::numeric_limits<Scalar>::epsilon();
  const auto tiny = by_type<Scalar>(1e-36, 1e-300);
  const auto huge = by_type<Scalar>(1e36, 1e300);
  auto perturbed_identity = toeplitz<Scalar>(100, 1, eps);
  auto graded = toeplitz<Scalar>(100, 0, 0);
  for (int i = 0; i < 100; ++i) {
    perturbed_identity.d[i] += static_cast<Scalar>(i) * eps;
    graded.d[i] = static_cast<Scalar>(std::pow(tiny, i / 50.0 - 1));
    if (i > 0) graded.e[i - 1] = -graded.d[i];
  }
  std::vector<std::pair<std::string, families::Matrix<Scalar>>> matrices = {
      {"order 1", {{7}, {}}},
      {"order 2", {{-2, 1}, {1}}},
      {"zero", toeplitz<Scalar>(9, 0, 0)},
      {"diagonal", {{3, 2, 2, 0, -1}, {0, 0, 0, 0}}},
      {"tiny", toeplitz<Scalar>(100, 2 * tiny, -tiny)},
      {"huge", toeplitz<Scalar>(100, 2 * huge, -huge)},
      {"tiny coupling", toeplitz<Scalar>(8, by_type<Scalar>(1e-20, 1e-150), by_type<Scalar>(1e-24, 1e-159))},
      {"subnormal", toeplitz<Scalar>(40, 0, by_type<Scalar>(1e-40, 1e-310))},
      {"near overflow", toeplitz<Scalar>(100, 0, by_type<Scalar>(1.6e38, 8e307))},
      {"two scales", joined(toeplitz<Scalar>(30, 2 * huge, huge), 0, toeplitz<Scalar>(30, 2 * tiny, tiny))},
      {"perturbed identity", perturbed_identity},
      {"graded", graded},
      {"weak glue", convert<Scalar>(glued_copies(wilkinson(21), 3, 1e-14))},
      {"strong glue", convert<Scalar>(glued_copies(wilkinson(21), 3, 1e14))},
      {"Clement", convert<Scalar>(clement(101))}};
  for (const auto name : families::names) matrices.emplace_back(name, convert<Scalar>(families::generate(name, 120)));
  return matrices;
}

}  // namespace brdc::test
