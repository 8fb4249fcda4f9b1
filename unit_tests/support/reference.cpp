#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <support/pivots.hpp>
#include <support/reference.hpp>

// NOLINTBEGIN(readability-identifier-naming)
extern "C" void dsytrd_(const char* uplo, const int* n, double* a, const int* lda, double* d, double* e, double* tau,
                        double* work, const int* lwork, int* info, std::size_t uplo_length);
extern "C" void dstedc_(const char* compz, const int* n, double* d, double* e, double* z, const int* ldz, double* work,
                        const int* lwork, int* iwork, const int* liwork, int* info, std::size_t compz_length);
// NOLINTEND(readability-identifier-naming)

namespace brdc::test {
namespace {

std::int64_t count_below(const Matrix& matrix, long double x) {
  return count_negative_pivots(
      matrix.d.size(), [&](std::size_t i) { return matrix.d[i] - x; }, matrix.e);
}

}  // namespace

bool brackets(const Matrix& matrix, std::int64_t index, long double lower, long double upper) {
  return count_below(matrix, lower) <= index && index < count_below(matrix, upper);
}

long double row_scale(const Matrix& matrix, std::size_t i) {
  long double sum = std::abs(matrix.d[i]);
  if (i > 0) sum += std::abs(matrix.e[i - 1]);
  if (i + 1 < matrix.d.size()) sum += std::abs(matrix.e[i]);
  return sum;
}

long double infinity_norm(const Matrix& matrix) {
  long double norm = 0;
  for (std::size_t i = 0; i < matrix.d.size(); ++i) norm = std::max(norm, row_scale(matrix, i));
  return norm;
}

long double bisect(const Matrix& matrix, std::int64_t index) {
  constexpr long double below_any_double = 1e-340L;
  long double upper = 2 * infinity_norm(matrix);
  long double lower = -upper;
  long double middle = 0;
  while (lower < middle && middle < upper && upper - lower > below_any_double) {
    (count_below(matrix, middle) > index ? upper : lower) = middle;
    middle = (lower + upper) / 2;
  }
  return middle;
}

long double largest_error(const Matrix& matrix, const std::vector<double>& w, std::int64_t stride) {
  if (w.size() != matrix.d.size()) throw std::invalid_argument("w and d differ in size");
  const auto n = static_cast<std::int64_t>(w.size());
  long double largest = 0;
  for (std::int64_t step = 0; n > 0 && step < n - 1 + stride; step += stride) {
    const std::int64_t k = std::min(step, n - 1);
    if (!std::isfinite(w[k])) return std::numeric_limits<long double>::infinity();
    // Two counts clear most values, and only a new record needs the bisection.
    if (largest > 0 && brackets(matrix, k, w[k] - largest, w[k] + largest)) continue;
    largest = std::max(largest, std::abs(w[k] - bisect(matrix, k)));
  }
  return largest;
}

std::int64_t first_wrong_singular_value(const Matrix& bands, const std::vector<double>& s, const Precision& precision,
                                        std::size_t stride) {
  const auto n = static_cast<std::int64_t>(s.size());
  Matrix doubled{std::vector<double>(2 * n), {}};
  for (std::int64_t k = 0; k < 2 * n - 1; ++k) doubled.e.push_back((k % 2 == 0 ? bands.d : bands.e)[k / 2]);
  const long double least = std::max(precision.least_row_share * infinity_norm(doubled) / 2, precision.smallest);
  for (std::int64_t k = n - 1; k >= 0; k -= static_cast<std::int64_t>(stride)) {
    const long double error = s[k] < least ? least : std::max<std::int64_t>(2 * n, 100) * precision.eps * s[k];
    const bool descends = s[k] >= (k + 1 < n ? s[k + 1] : 0);
    if (!descends || !brackets(doubled, 2 * n - 1 - k, s[k] - error, s[k] + error)) return k;
  }
  return -1;
}

Matrix tridiagonal_form(std::vector<double> dense, int n) {
  constexpr int widest_panel = 64;
  const int work_size = widest_panel * n;
  Matrix matrix{std::vector<double>(n), std::vector<double>(n - 1)};
  std::vector<double> reflector_scales(n);
  std::vector<double> work(work_size);
  int info = 0;
  dsytrd_("L", &n, dense.data(), &n, matrix.d.data(), matrix.e.data(), reflector_scales.data(), work.data(), &work_size,
          &info, 1);
  if (info != 0) throw std::runtime_error("DSYTRD failed");
  return matrix;
}

Eigensystem full_eigensystem(const Matrix& matrix) {
  const int n = static_cast<int>(matrix.d.size());
  const int work_size = 1 + 4 * n + n * n;
  const int integer_work_size = 3 + 5 * n;
  Eigensystem system{matrix.d, std::vector<double>(matrix.d.size() * matrix.d.size())};
  std::vector<double> e = matrix.e;
  std::vector<double> work(work_size);
  std::vector<int> integer_work(integer_work_size);
  int info = 0;
  dstedc_("I", &n, system.values.data(), e.data(), system.vectors.data(), &n, work.data(), &work_size,
          integer_work.data(), &integer_work_size, &info, 1);
  if (info != 0) throw std::runtime_error("DSTEDC failed");
  return system;
}

}  // namespace brdc::test
