#include <cmath>
#include <families/families.hpp>
#include <families/random.hpp>
#include <stdexcept>
#include <string>

namespace brdc::families {
namespace {

/// Rows count from 1. They are drawn in order, d before e.
template <class Diagonal, class OffDiagonal>
Matrix<double> tabulate(std::int64_t n, Diagonal diagonal, OffDiagonal off_diagonal) {
  Matrix<double> matrix;
  matrix.d.reserve(n);
  matrix.e.reserve(n);
  for (std::int64_t i = 1; i <= n; ++i) {
    matrix.d.push_back(diagonal(i));
    if (i < n) matrix.e.push_back(off_diagonal(i));
  }
  return matrix;
}

Matrix<double> clustered(std::int64_t n) {
  constexpr std::uint64_t step = 0xd72065cf0b26ab5;  // 0.33 radians
  return tabulate(
      n, [n](std::int64_t i) { return 1 + 1e-12 * (static_cast<double>(2 * i - n - 1) / 2); },
      [](std::int64_t i) { return 1e-4 * (1 + 0.1 * cosine(step * static_cast<std::uint64_t>(i))); });
}

/// Distributed as the tridiagonal form of a dense Gaussian matrix (Dumitriu and Edelman).
Matrix<double> goe(std::int64_t n, Random& random) {
  return tabulate(
      n, [&](std::int64_t) { return std::sqrt(2.0) * random.normal(); },
      [&](std::int64_t i) { return random.chi(n - i); });
}

[[noreturn]] void reject_family(std::string_view family) {
  std::string message = "there is no family '" + std::string(family) + "'; choose from";
  for (const std::string_view name : names) message.append(name == names.front() ? " " : ", ").append(name);
  throw std::invalid_argument(message);
}

}  // namespace

Matrix<double> generate(std::string_view family, std::int64_t n, std::uint64_t seed) {
  if (n < 0) throw std::invalid_argument("n is " + std::to_string(n) + ", but cannot be negative");
  Random random(seed);
  const auto constant = [](double value) { return [value](std::int64_t) { return value; }; };
  const auto uniform = [&](std::int64_t) { return random.uniform(-1, 1); };
  const auto normal = [&](std::int64_t) { return random.normal(); };
  const auto weak_coupling = [&](std::int64_t) { return random.uniform(0.1, 0.3); };
  const auto hermite_coupling = [](std::int64_t i) { return std::sqrt(static_cast<double>(i) / 2); };

  if (family == "uniform") return tabulate(n, uniform, weak_coupling);
  if (family == "normal") return tabulate(n, normal, weak_coupling);
  if (family == "toeplitz") return tabulate(n, constant(2), constant(0.25));
  if (family == "clustered") return clustered(n);
  if (family == "goe") return goe(n, random);
  if (family == "hermite") return tabulate(n, constant(0), hermite_coupling);
  reject_family(family);
}

}  // namespace brdc::families
