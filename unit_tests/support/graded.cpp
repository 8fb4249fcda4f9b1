#include <array>
#include <cmath>
#include <families/random.hpp>
#include <support/graded.hpp>
#include <support/matrices.hpp>
#include <utility>

namespace brdc::test {
namespace {

std::int64_t distance_from(Grading::Place place, std::int64_t i, std::int64_t n) {
  if (place == Grading::top) return i;
  if (place == Grading::bottom) return n - 1 - i;
  return place == Grading::middle ? std::abs(i - n / 2) : std::min(i, n - 1 - i);
}

/// The factor of row i is the ratio to the power heights[i], which lies in [0, 1].
std::vector<double> heights_of(const Grading& grading, std::int64_t n, std::uint64_t seed) {
  const auto in_widths = [&](std::int64_t rows) {
    const std::int64_t covered = grading.change == Grading::smooth ? rows : rows - rows % grading.width;
    return static_cast<double>(covered) / static_cast<double>(grading.width);
  };
  families::Random random(seed);
  double from = 0;
  double to = random.unit();
  std::vector<double> heights(n);
  for (std::int64_t i = 0; i < n; ++i) {
    if (grading.place == Grading::at_random) {
      if (i % grading.width == 0) from = std::exchange(to, random.unit());
      heights[i] = from + (to - from) * in_widths(i % grading.width);
    } else {
      heights[i] = std::max(0.0, 1 - in_widths(distance_from(grading.place, i, n)));
    }
  }
  return heights;
}

/// -u'' / 2 + V u at n points inside (a, b), with u = 0 at both ends.
Matrix schroedinger(double (*potential)(double), double a, double b, std::int64_t n) {
  const double h = (b - a) / static_cast<double>(n + 1);
  Matrix matrix = toeplitz(n, 1 / (h * h), -0.5 / (h * h));
  for (std::int64_t i = 0; i < n; ++i) matrix.d[i] += potential(a + static_cast<double>(i + 1) * h);
  return matrix;
}

double lennard_jones(double x) { return 400 * (std::pow(x, -12) - std::pow(x, -6)); }

double morse(double x) { return 10 * std::pow(std::expm1(-x), 2); }

}  // namespace

std::string Grading::name() const {
  constexpr std::array places = {"at the top", "at the bottom", "in the middle", "at both ends", "at random"};
  constexpr std::array diagonals = {"d", "e", "d and e"};
  return std::string(diagonals[entries]) + " large " + places[place] +
         (change == smooth ? ", smoothly" : ", abruptly") + ", by 10^" + std::to_string(std::log10(ratio)) + " in " +
         std::to_string(width) + " rows";
}

Matrix graded(Matrix matrix, const Grading& grading, std::uint64_t seed) {
  const auto n = static_cast<std::int64_t>(matrix.d.size());
  const std::vector<double> heights = heights_of(grading, n, seed);
  for (std::int64_t i = 0; i < n; ++i) {
    if (grading.entries != Grading::in_e) matrix.d[i] *= std::pow(grading.ratio, heights[i]);
    if (grading.entries != Grading::in_d && i > 0) {
      matrix.e[i - 1] *= std::pow(grading.ratio, (heights[i - 1] + heights[i]) / 2);
    }
  }
  return matrix;
}

std::vector<Grading> all_gradings(double ratio, std::int64_t width) {
  std::vector<Grading> gradings;
  for (const auto place : {Grading::top, Grading::bottom, Grading::middle, Grading::both_ends, Grading::at_random}) {
    for (const auto entries : {Grading::in_d, Grading::in_e, Grading::in_both}) {
      for (const auto change : {Grading::smooth, Grading::abrupt}) {
        gradings.push_back({place, entries, change, ratio, width});
      }
    }
  }
  return gradings;
}

Matrix hydrogen(std::int64_t n, double least_radius) {
  const double h = std::log(50 / least_radius) / static_cast<double>(n - 1);
  const auto radius = [&](std::int64_t i) { return least_radius * std::exp(static_cast<double>(i) * h); };
  Matrix matrix = toeplitz(n, 0, 0);
  for (std::int64_t i = 0; i < n; ++i) {
    const double r = radius(i);
    matrix.d[i] = (1 / (h * h) + 0.125) / (r * r) - 1 / r;
    if (i > 0) matrix.e[i - 1] = -0.5 / (h * h * radius(i - 1) * r);
  }
  return matrix;
}

Matrix penalty_boundary(std::int64_t n) { return joined(toeplitz(1, 1e12, 0), -1, toeplitz(n - 1, 2, -1)); }

Matrix lognormal(std::int64_t n) {
  Matrix matrix = toeplitz(n, 0, 0);
  for (int k = 0; k < n; ++k) {
    matrix.d[k] = (std::exp(k + 1) + std::expm1(k)) * std::exp(k - 0.5);
    if (k > 0) matrix.e[k - 1] = std::sqrt(std::expm1(k)) * std::exp(1.5 * k - 1);
  }
  return matrix;
}

std::vector<double> mixed_covariance() {
  const auto scale = [](int i) { return std::pow(10.0, 4.5 - 9.0 * i / (covariance_order - 1)); };
  std::vector<double> dense;
  for (int j = 0; j < covariance_order; ++j) {
    for (int i = 0; i < covariance_order; ++i) dense.push_back(std::ldexp(scale(i) * scale(j), -std::abs(i - j)));
  }
  return dense;
}

std::vector<GradedInput> graded_inputs() {
  return {{"three_rows", {{1e16, 2, 2}, {-1, -1}}, {1, 3}},
          {"hydrogen", hydrogen(1000, 1e-6), {-0.50000624, -0.12500652}},
          {"lennard_jones", schroedinger(lennard_jones, 0, 5, 500), {-66.282414, -23.003260, -4.146194}},
          {"morse", schroedinger(morse, -20, 20, 1000), {2.1102142, 5.5805523}},
          {"penalty", penalty_boundary(1000), {9.869596e-6, 3.947829e-5}},
          {"covariance", tridiagonal_form(mixed_covariance(), covariance_order), {7.455927e-10}},
          {"lognormal", lognormal(20), {1.1704725}}};
}

}  // namespace brdc::test
