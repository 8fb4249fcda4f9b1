#pragma once

// Matrices and checks that the tests of counts, subsets and certificates share.

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <support/reference.hpp>
#include <support/views.hpp>
#include <utility>

namespace brdc::test {

using Scalars = testing::Types<float, double>;

template <class Scalar>
constexpr Scalar infinity = std::numeric_limits<Scalar>::infinity();

/// One number for float and one for double, whose ranges differ.
template <class Scalar>
Scalar by_type(double for_float, double for_double) {
  return static_cast<Scalar>(std::is_same_v<Scalar, float> ? for_float : for_double);
}

template <class Scalar>
families::Matrix<Scalar> constant_matrix(std::int64_t n, Scalar d, Scalar e) {
  return {std::vector<Scalar>(n, d), std::vector<Scalar>(n - 1, e)};
}

template <class Scalar>
families::Matrix<Scalar> glue(families::Matrix<Scalar> top, Scalar link, const families::Matrix<Scalar>& bottom) {
  top.d.insert(top.d.end(), bottom.d.begin(), bottom.d.end());
  top.e.push_back(link);
  top.e.insert(top.e.end(), bottom.e.begin(), bottom.e.end());
  return top;
}

template <class Scalar>
families::Matrix<Scalar> glued_wilkinson(Scalar link) {
  auto block = constant_matrix<Scalar>(21, 0, 1);
  for (int i = 0; i < 21; ++i) block.d[i] = static_cast<Scalar>(std::abs(i - 10));
  return glue(glue(block, link, block), link, block);
}

/// Its eigenvalues are -(n - 1), -(n - 3), ..., n - 1.
template <class Scalar>
families::Matrix<Scalar> clement(int n) {
  auto matrix = constant_matrix<Scalar>(n, 0, 0);
  for (int i = 1; i < n; ++i) matrix.e[i - 1] = static_cast<Scalar>(std::sqrt(i * (n - i)));
  return matrix;
}

template <class Scalar>
std::vector<std::pair<std::string, families::Matrix<Scalar>>> hard_matrices() {
  const Scalar eps = std::numeric_limits<Scalar>::epsilon();
  const auto tiny = by_type<Scalar>(1e-36, 1e-300);
  const auto huge = by_type<Scalar>(1e36, 1e300);
  auto perturbed_identity = constant_matrix<Scalar>(100, 1, eps);
  auto graded = constant_matrix<Scalar>(100, 0, 0);
  for (int i = 0; i < 100; ++i) {
    perturbed_identity.d[i] += static_cast<Scalar>(i) * eps;
    graded.d[i] = static_cast<Scalar>(std::pow(tiny, i / 50.0 - 1));
    if (i > 0) graded.e[i - 1] = -graded.d[i];
  }
  std::vector<std::pair<std::string, families::Matrix<Scalar>>> matrices = {
      {"order 1", {{7}, {}}},
      {"order 2", {{-2, 1}, {1}}},
      {"zero", constant_matrix<Scalar>(9, 0, 0)},
      {"diagonal", {{3, 2, 2, 0, -1}, {0, 0, 0, 0}}},
      {"tiny", constant_matrix<Scalar>(100, 2 * tiny, -tiny)},
      {"huge", constant_matrix<Scalar>(100, 2 * huge, -huge)},
      {"tiny coupling", constant_matrix(8, by_type<Scalar>(1e-20, 1e-150), by_type<Scalar>(1e-24, 1e-159))},
      {"subnormal", constant_matrix<Scalar>(40, 0, by_type<Scalar>(1e-40, 1e-310))},
      {"near overflow", constant_matrix<Scalar>(100, 0, by_type<Scalar>(1.6e38, 8e307))},
      {"two scales", glue<Scalar>(constant_matrix<Scalar>(30, 2 * huge, huge), 0, constant_matrix(30, 2 * tiny, tiny))},
      {"perturbed identity", perturbed_identity},
      {"graded", graded},
      {"weak glue", glued_wilkinson(static_cast<Scalar>(1e-14))},
      {"strong glue", glued_wilkinson(static_cast<Scalar>(1e14))},
      {"Clement", clement<Scalar>(101)}};
  for (const auto name : families::names) matrices.emplace_back(name, convert<Scalar>(families::generate(name, 120)));
  return matrices;
}

/// eps ‖T‖∞, and no less than the spacing of subnormals.
template <class Scalar>
long double error_unit(const families::Matrix<Scalar>& matrix) {
  using Limits = std::numeric_limits<Scalar>;
  return std::max<long double>(Limits::epsilon() * infinity_norm(convert<double>(matrix)), Limits::denorm_min());
}

template <class Scalar>
HostSpan<const Scalar> span_of(const std::vector<Scalar>& values) {
  return HostSpan<const Scalar>(values.data(), values.size());
}

}  // namespace brdc::test
