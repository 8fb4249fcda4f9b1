#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <support/reference.hpp>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" void dstedc_(const char* compz, const int* n, double* d, double* e, double* z, const int* ldz, double* work,
                        const int* lwork, int* iwork, const int* liwork, int* info, std::size_t compz_length);

namespace brdc::test {
namespace {

std::int64_t count_below(const Matrix& matrix, long double x) {
  constexpr long double tiny = 1e-2000L;
  std::int64_t count = 0;
  long double pivot = 1;
  for (std::size_t i = 0; i < matrix.d.size(); ++i) {
    const long double coupling = i > 0 ? matrix.e[i - 1] : 0;
    pivot = (matrix.d[i] - x) - coupling * coupling / pivot;
    if (std::abs(pivot) < tiny) pivot = tiny;
    count += pivot < 0 ? 1 : 0;
  }
  return count;
}

}  // namespace

bool brackets(const Matrix& matrix, std::int64_t index, long double lower, long double upper) {
  return count_below(matrix, lower) <= index && index < count_below(matrix, upper);
}

long double infinity_norm(const Matrix& matrix) {
  long double norm = 0;
  for (std::size_t i = 0; i < matrix.d.size(); ++i) {
    long double sum = std::abs(matrix.d[i]);
    if (i > 0) sum += std::abs(matrix.e[i - 1]);
    if (i + 1 < matrix.d.size()) sum += std::abs(matrix.e[i]);
    norm = std::max(norm, sum);
  }
  return norm;
}

long double bisect(const Matrix& matrix, std::int64_t index) {
  long double upper = 2 * infinity_norm(matrix);
  long double lower = -upper;
  for (int step = 0; step < std::numeric_limits<long double>::digits + 4; ++step) {
    const long double middle = (lower + upper) / 2;
    (count_below(matrix, middle) > index ? upper : lower) = middle;
  }
  return (lower + upper) / 2;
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
