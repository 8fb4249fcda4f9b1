#include <cmath>
#include <numeric>
#include <support/eigenpairs.hpp>
#include <support/matrices.hpp>

namespace brdc::test {
namespace {

void raise_to(double& largest, long double error) {
  largest = std::isnan(error) ? HUGE_VAL : std::max(largest, static_cast<double>(error));
}

long double wide_dot(const double* a, const double* b, std::size_t n) {
  long double sum = 0;
  for (std::size_t i = 0; i < n; ++i) sum += static_cast<long double>(a[i]) * b[i];
  return sum;
}

}  // namespace

VectorErrors errors_of(const Matrix& matrix, const Eigensystem& pairs, Precision precision) {
  const std::size_t n = matrix.d.size();
  const long double m = std::max<std::size_t>(n, 100), unit = precision.unit(matrix);
  VectorErrors errors{0, 0};
  for (std::size_t j = 0; j < pairs.values.size(); ++j) {
    const double* v = &pairs.vectors[j * n];
    long double squares = 0;
    for (std::size_t i = 0; i < n; ++i) {
      long double residual = (static_cast<long double>(matrix.d[i]) - pairs.values[j]) * v[i];
      if (i > 0) residual += static_cast<long double>(matrix.e[i - 1]) * v[i - 1];
      if (i + 1 < n) residual += static_cast<long double>(matrix.e[i]) * v[i + 1];
      squares += residual * residual;
    }
    raise_to(errors.residual, std::sqrt(squares) / (m * unit));
    for (std::size_t other = 0; other <= j; ++other) {
      const long double excess = wide_dot(v, &pairs.vectors[other * n], n) - (other == j ? 1 : 0);
      raise_to(errors.orthogonality, std::abs(excess) / (m * precision.eps));
    }
  }
  return errors;
}

double distance_from_eigenvector(const Matrix& matrix, std::int64_t index, const double* vector) {
  const std::size_t n = matrix.d.size();
  const long double x = bisect(matrix, index) * (1 + 0x1p-60L);
  std::vector<long double> pivots(n), exact(n);
  for (std::size_t i = 0; i < n; ++i) {
    pivots[i] = matrix.d[i] - x - (i > 0 ? matrix.e[i - 1] / pivots[i - 1] * matrix.e[i - 1] : 0);
    if (pivots[i] == 0) pivots[i] = 0x1p-70L * row_scale(matrix, i);
    exact[i] = 1 + std::sin(i);
  }
  for (int step = 0; step < 4; ++step) {
    for (std::size_t i = 1; i < n; ++i) exact[i] -= matrix.e[i - 1] / pivots[i - 1] * exact[i - 1];
    for (std::size_t i = n; i-- > 0;) exact[i] = (exact[i] - (i + 1 < n ? matrix.e[i] * exact[i + 1] : 0)) / pivots[i];
    const long double length = std::sqrt(std::inner_product(exact.begin(), exact.end(), exact.begin(), 0.0L));
    for (long double& entry : exact) entry /= length;
  }
  const long double sign = std::copysign(1.0L, std::inner_product(exact.begin(), exact.end(), vector, 0.0L));
  long double squares = 0;
  for (std::size_t i = 0; i < n; ++i) squares += std::pow(vector[i] - sign * exact[i], 2);
  return static_cast<double>(std::sqrt(squares));
}

Matrix slepian(std::int64_t n) {
  Matrix matrix = toeplitz(n, 0, 0);
  const auto order = static_cast<double>(n);
  for (std::int64_t k = 0; k < n; ++k) {
    const auto row = static_cast<double>(k);
    matrix.d[k] = std::pow((order - 1 - 2 * row) / 2, 2) * std::cos(8 * std::acos(-1.0) / order);
    if (k > 0) matrix.e[k - 1] = row * (order - row) / 2;
  }
  return matrix;
}

}  // namespace brdc::test
