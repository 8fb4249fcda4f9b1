#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <support/graded.hpp>
#include <support/inputs.hpp>
#include <support/matrices.hpp>
#include <utility>

namespace brdc::suites {
namespace {

constexpr double golden_ratio = 1.6180339887498949;
constexpr double two_pi = 6.2831853071795865;

struct Row {
  double d, e;
};

using RowFormula = Row (*)(std::int64_t i, std::int64_t n);

double golden_phase(std::int64_t i) { return std::fmod(static_cast<double>(i) * golden_ratio, 1.0); }

// A Cantor spectrum. The potential is weak, so the eigenvectors stay spread out and little deflates.
Row fibonacci(std::int64_t i, std::int64_t /*n*/) { return {golden_phase(i) < golden_ratio - 1 ? 0.25 : -0.25, 1}; }

// The almost Mathieu operator at its critical coupling: a Cantor spectrum of measure zero.
Row mathieu(std::int64_t i, std::int64_t /*n*/) { return {2 * std::cos(two_pi * golden_phase(i)), 1}; }

// A clean chain with a few impurities, each of which throws an eigenvalue four times as far as the one before.
Row outliers(std::int64_t i, std::int64_t n) {
  const std::int64_t spacing = n / 8 + 1;
  return {i % spacing == 0 ? std::pow(4.0, i / spacing + 1) : 0, 1};
}

// Three bands, some millionths wide and a distance of 1 apart.
Row bands(std::int64_t i, std::int64_t /*n*/) { return {static_cast<double>(i % 3 - 1), 0.01}; }

// A chain whose entries fall through twelve decades.
Row graded(std::int64_t i, std::int64_t n) {
  const double size = std::pow(1e-12, static_cast<double>(i) / static_cast<double>(n));
  return {2 * size, size};
}

struct GappedFamily {
  const char* name;
  RowFormula row;
};

constexpr std::array<GappedFamily, 5> gapped = {
    {{"fibonacci", fibonacci}, {"mathieu", mathieu}, {"outliers", outliers}, {"bands", bands}, {"graded", graded}}};

Matrix tabulate(RowFormula formula, std::int64_t n) {
  Matrix matrix;
  for (std::int64_t i = 0; i < n; ++i) {
    const Row row = formula(i, n);
    matrix.d.push_back(row.d);
    if (i + 1 < n) matrix.e.push_back(row.e);
  }
  return matrix;
}

// Slow gradings of a clean chain deflate least, and quick ones make every leaf uneven.
std::map<std::string, test::Grading> gradings(std::int64_t n) {
  using test::Grading;
  return {{"slope", {Grading::top, Grading::in_both, Grading::smooth, 1e250, n}},
          {"wall", {Grading::bottom, Grading::in_d, Grading::smooth, 1e30, n / 10 + 1}},
          {"peak", {Grading::middle, Grading::in_e, Grading::smooth, 1e30, n / 2 + 1}},
          {"ripples", {Grading::at_random, Grading::in_both, Grading::smooth, 1e3, 16}},
          {"scattered", {Grading::at_random, Grading::in_both, Grading::abrupt, 1e100, 1}}};
}

// The reduction takes far longer than any solve, so it is kept.
const Matrix& reduced_dense(std::int64_t n) {
  static std::map<std::int64_t, Matrix> reduced;
  if (reduced.count(n) == 0) {
    std::vector<double> dense = families::generate("normal", n * n).d;
    for (std::int64_t i = 0; i < n; ++i) dense[i * n + i] *= std::sqrt(2.0);
    reduced[n] = test::tridiagonal_form(std::move(dense), static_cast<int>(n));
  }
  return reduced[n];
}

}  // namespace

std::vector<std::string> standard_families() { return {families::names.begin(), families::names.end()}; }

std::vector<std::string> gapped_families() {
  std::vector<std::string> names(gapped.size());
  std::transform(gapped.begin(), gapped.end(), names.begin(), [](const GappedFamily& family) { return family.name; });
  return names;
}

std::vector<std::string> graded_families() {
  std::vector<std::string> names;
  for (const auto& named : gradings(1)) names.push_back(named.first);
  return names;
}

Matrix make_matrix(const Input& input) {
  if (input.family == "dense") return reduced_dense(input.n);
  for (const GappedFamily& family : gapped) {
    if (input.family == family.name) return tabulate(family.row, input.n);
  }
  for (const auto& [name, grading] : gradings(input.n)) {
    if (input.family == name) return test::graded(test::toeplitz(input.n, 2, -1), grading);
  }
  for (const test::GradedInput& everyday : test::graded_inputs()) {
    if (input.family == everyday.name) return everyday.matrix;
  }
  return families::generate(input.family, input.n);
}

}  // namespace brdc::suites
