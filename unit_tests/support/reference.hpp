#pragma once

// References that share no code with the library.

#include <cstdint>
#include <families/families.hpp>
#include <limits>
#include <vector>

namespace brdc::test {

/// The promised bound on the error of an eigenvalue, in units of eps ‖T‖∞.
constexpr double error_bound = 16;

using Matrix = families::Matrix<double>;

template <class To, class From>
families::Matrix<To> convert(const families::Matrix<From>& matrix) {
  return {{matrix.d.begin(), matrix.d.end()}, {matrix.e.begin(), matrix.e.end()}};
}

long double infinity_norm(const Matrix& matrix);

/// The eigenvalue with the given index, from 0, by Sturm bisection in long double.
long double bisect(const Matrix& matrix, std::int64_t index);

/// max |w[k] - λ_k| over every stride-th k and the last, by Sturm bisection in long double from a bracket around w[k].
long double largest_error(const Matrix& matrix, const std::vector<double>& w, std::int64_t stride = 1);

/// The same in units of eps ‖T‖∞, to compare with error_bound. A unit is no finer than the spacing of subnormals.
template <class Scalar>
double scaled_error(const families::Matrix<Scalar>& matrix, const std::vector<Scalar>& w, std::int64_t stride = 1) {
  using Limits = std::numeric_limits<Scalar>;
  const Matrix wide = convert<double>(matrix);
  const long double unit = std::max<long double>(Limits::epsilon() * infinity_norm(wide), Limits::denorm_min());
  return static_cast<double>(largest_error(wide, {w.begin(), w.end()}, stride) / unit);
}

struct Eigensystem {
  std::vector<double> values;
  std::vector<double> vectors;  ///< by columns

  double entry(std::int64_t row, std::int64_t column) const { return vectors[column * values.size() + row]; }
};

/// By LAPACK's DSTEDC.
Eigensystem full_eigensystem(const Matrix& matrix);

}  // namespace brdc::test
