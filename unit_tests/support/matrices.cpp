#include <cmath>
#include <random>
#include <support/matrices.hpp>

namespace brdc::test {
namespace {

/// The Fibonacci chain: its spectrum is a Cantor set, and no eigenvector is localised.
Matrix fibonacci_chain(std::int64_t n, double potential) {
  const double golden = (std::sqrt(5.0) - 1) / 2;
  Matrix matrix = toeplitz(n, 0, 1);
  for (std::int64_t i = 0; i < n; ++i)
    matrix.d[i] = potential * (std::floor((i + 2) * golden) - std::floor((i + 1) * golden));
  return matrix;
}

/// The Jacobi matrix of the Julia set of x² - c, a Cantor set for c > 2 (Bellissard, Bessis and Moussa).
Matrix julia_set(std::int64_t n, double c) {
  std::vector<double> squares(n, 0.0);
  Matrix matrix = toeplitz(n, 0, 0);
  for (std::int64_t i = 1; i < n; ++i) {
    squares[i] = i % 2 == 1 ? c - squares[i - 1] : squares[i / 2] / squares[i - 1];
    matrix.e[i - 1] = std::sqrt(squares[i]);
  }
  return matrix;
}

Matrix tight_bands(std::int64_t n) {
  Matrix matrix = toeplitz(n, 0, 0.02);
  for (std::int64_t i = 0; i < n; ++i) matrix.d[i] = static_cast<double>(i % 3);
  return matrix;
}

Matrix outliers(std::int64_t n) {
  Matrix matrix = toeplitz(n, 0, 1);
  for (int k = 1; k < 8; ++k) matrix.d[k * n / 8] = std::pow(-3.0, k);
  return matrix;
}

Matrix graded_chain(std::int64_t n, double decades) {
  Matrix matrix = toeplitz(n, 0, 0);
  for (std::int64_t i = 0; i + 1 < n; ++i) matrix.e[i] = std::pow(10.0, -decades * i / n);
  return matrix;
}

}  // namespace

std::vector<long double> toeplitz_spectrum(std::int64_t n, long double d, long double e) {
  const long double step = std::acos(-1.0L) / (n + 1);
  std::vector<long double> values(n);
  for (std::int64_t k = 0; k < n; ++k) values[k] = d - 2 * std::abs(e) * std::cos((k + 1) * step);
  return values;
}

Matrix clement(std::int64_t n) {
  Matrix matrix = toeplitz(n, 0, 0);
  for (std::int64_t i = 1; i < n; ++i) matrix.e[i - 1] = std::sqrt(static_cast<double>(i * (n - i)));
  return matrix;
}

Matrix wilkinson(std::int64_t n) {
  const std::int64_t middle = n / 2;
  Matrix matrix = toeplitz(n, 0, 1);
  for (std::int64_t i = 0; i < n; ++i) matrix.d[i] = static_cast<double>(std::abs(i - middle));
  return matrix;
}

Matrix glued_copies(const Matrix& block, int copies, double glue) {
  Matrix matrix;
  for (int copy = 0; copy < copies; ++copy) matrix = joined(std::move(matrix), glue, block);
  return matrix;
}

Matrix scaled(Matrix matrix, double factor) {
  for (double& entry : matrix.d) entry *= factor;
  for (double& entry : matrix.e) entry *= factor;
  return matrix;
}

Matrix with_random_signs(Matrix matrix, std::uint64_t seed) {
  std::mt19937_64 bits(seed);
  for (double& entry : matrix.e) entry *= bits() % 2 == 0 ? 1 : -1;
  return matrix;
}

// Each value enters as a new first row. One rotation gives the first row its new weights, and the bulge that this
// makes is chased off the end.
Matrix with_spectrum(const std::vector<double>& values, const std::vector<double>& first_row) {
  const std::size_t n = values.size();
  Matrix matrix{values, std::vector<double>(n, 0.0)};
  auto& [d, e] = matrix;
  double weight = first_row.back();
  for (std::size_t top = n - 1; top-- > 0;) {
    double bulge = weight;
    weight = first_row[top];
    for (std::size_t i = top; i + 1 < n && bulge != 0; ++i) {
      double& above = i == top ? weight : e[i - 1];
      const double length = std::hypot(above, bulge);
      const double c = above / length;
      const double s = bulge / length;
      const double transfer = s * s * (d[i + 1] - d[i]) + 2 * c * s * e[i];
      above = length;
      e[i] = c * s * (d[i + 1] - d[i]) + (c * c - s * s) * e[i];
      d[i] += transfer;
      d[i + 1] -= transfer;
      bulge = s * e[i + 1];
      e[i + 1] *= c;
    }
  }
  e.pop_back();
  return matrix;
}

std::vector<NamedMatrix> gapped_matrices(std::int64_t n) {
  return {{"weak Fibonacci chain", fibonacci_chain(n, 1)},
          {"strong Fibonacci chain", fibonacci_chain(n, 8)},
          {"Julia set", julia_set(n, 3)},
          {"thin Julia set", julia_set(n, 30)},
          {"tight bands", tight_bands(n)},
          {"outliers", outliers(n)},
          {"graded over 3 decades", graded_chain(n, 3)},
          {"graded over 20 decades", graded_chain(n, 20)}};
}

}  // namespace brdc::test
