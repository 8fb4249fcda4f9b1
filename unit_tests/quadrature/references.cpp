#include <cmath>
#include <quadrature/references.hpp>
#include <utility>

namespace brdc::test {
namespace {

struct ValueAndSlope {
  long double value, slope;
};

/// Polishes the guess, and gives the node and the slope there.
template <class Polynomial>
std::pair<long double, long double> newton(long double x, const Polynomial& polynomial) {
  for (int step = 0; step < 2; ++step) {
    const ValueAndSlope at_x = polynomial(x);
    x -= at_x.value / at_x.slope;
  }
  return {x, polynomial(x).slope};
}

long double laguerre_polynomial(int n, long double alpha, long double x) {
  long double previous = 0;
  long double value = 1;
  for (int k = 0; k < n; ++k) {
    previous = std::exchange(value, ((2 * k + 1 + alpha - x) * value - (k + alpha) * previous) / (k + 1));
  }
  return value;
}

long double jacobi_polynomial(int n, long double a, long double b, long double x) {
  if (n == 0) return 1;
  long double previous = 1;
  long double value = (a - b + (a + b + 2) * x) / 2;
  for (int k = 2; k <= n; ++k) {
    const long double s = 2 * k + a + b;
    const long double sum =
        (s - 1) * (s * (s - 2) * x + a * a - b * b) * value - 2 * (k + a - 1) * (k + b - 1) * s * previous;
    previous = std::exchange(value, sum / (2 * k * (k + a + b) * (s - 2)));
  }
  return value;
}

}  // namespace

Point hermite_point(int n, long double guess) {
  const auto [node, slope] = newton(guess, [n](long double x) {
    long double previous = 0;
    long double value = std::pow(std::acos(-1.0L), -0.25L);
    for (int k = 1; k <= n; ++k) {
      previous = std::exchange(value, std::sqrt(2.0L / k) * x * value - std::sqrt((k - 1.0L) / k) * previous);
    }
    return ValueAndSlope{value, std::sqrt(2.0L * n) * previous};
  });
  return {node, 2 / (slope * slope)};
}

Point laguerre_point(int n, long double alpha, long double guess) {
  const auto [node, slope] = newton(guess, [=](long double x) {
    return ValueAndSlope{laguerre_polynomial(n, alpha, x), -laguerre_polynomial(n - 1, alpha + 1, x)};
  });
  return {node, std::exp(std::lgamma(n + alpha + 1) - std::lgamma(n + 1.0L)) / (node * slope * slope)};
}

Point jacobi_point(int n, long double alpha, long double beta, long double guess) {
  const auto [node, slope] = newton(guess, [=](long double x) {
    return ValueAndSlope{jacobi_polynomial(n, alpha, beta, x),
                         (n + alpha + beta + 1) / 2 * jacobi_polynomial(n - 1, alpha + 1, beta + 1, x)};
  });
  const long double gammas = std::lgamma(n + alpha + 1) + std::lgamma(n + beta + 1) -
                             std::lgamma(n + alpha + beta + 1) - std::lgamma(n + 1.0L);
  return {node, std::exp(gammas) * std::pow(2.0L, alpha + beta + 1) / ((1 - node) * (1 + node) * slope * slope)};
}

Point twisted_point(const Matrix& matrix, std::int64_t k) {
  const auto n = static_cast<std::int64_t>(matrix.d.size());
  const long double x = bisect(matrix, k);
  const auto pivot = [&](std::int64_t i, long double e, long double before) {
    const long double value = matrix.d[i] - x - e * e / before;
    return value == 0 ? 1e-1000L : value;
  };
  std::vector<long double> down(n, pivot(0, 0, 1));
  std::vector<long double> up(n, pivot(n - 1, 0, 1));
  for (std::int64_t i = 1; i < n; ++i) down[i] = pivot(i, matrix.e[i - 1], down[i - 1]);
  for (std::int64_t i = n - 2; i >= 0; --i) up[i] = pivot(i, matrix.e[i], up[i + 1]);

  const auto mismatch = [&](std::int64_t i) { return std::abs(down[i] + up[i] - (matrix.d[i] - x)); };
  std::int64_t twist = 0;
  for (std::int64_t i = 1; i < n; ++i) twist = mismatch(i) < mismatch(twist) ? i : twist;

  long double squared_length = 1;
  long double last = 1;
  long double first = 1;
  for (std::int64_t i = twist + 1; i < n; ++i) {
    last *= matrix.e[i - 1] / up[i];
    squared_length += last * last;
  }
  for (std::int64_t i = twist - 1; i >= 0; --i) {
    first *= matrix.e[i] / down[i];
    squared_length += first * first;
  }
  return {x, first * first / squared_length};
}

}  // namespace brdc::test
