#include <dlfcn.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <limits>
#include <stdexcept>
#include <support/lapack.hpp>

// NOLINTBEGIN(readability-identifier-naming)
extern "C" {
void dsterf_(const int* n, double* d, double* e, int* info);
void ssterf_(const int* n, float* d, float* e, int* info);
void dlasq1_(const int* n, double* d, double* e, double* work, int* info);
void dstebz_(const char* range, const char* order, const int* n, const double* vl, const double* vu, const int* il,
             const int* iu, const double* abstol, const double* d, const double* e, int* m, int* nsplit, double* w,
             int* iblock, int* isplit, double* work, int* iwork, int* info, std::size_t range_length,
             std::size_t order_length);
void dstein_(const int* n, const double* d, const double* e, const int* m, const double* w, const int* iblock,
             const int* isplit, double* z, const int* ldz, double* work, int* iwork, int* ifail, int* info);
void dstevx_(const char* jobz, const char* range, const int* n, double* d, double* e, const double* vl,
             const double* vu, const int* il, const int* iu, const double* abstol, int* m, double* w, double* z,
             const int* ldz, double* work, int* iwork, int* ifail, int* info, std::size_t jobz_length,
             std::size_t range_length);
void dstemr_(const char* jobz, const char* range, const int* n, double* d, double* e, const double* vl,
             const double* vu, const int* il, const int* iu, int* m, double* w, double* z, const int* ldz,
             const int* nzc, int* isuppz, int* tryrac, double* work, const int* lwork, int* iwork, const int* liwork,
             int* info, std::size_t jobz_length, std::size_t range_length);
void dlaed0_(const int* icompq, const int* qsiz, const int* n, double* d, double* e, double* q, const int* ldq,
             double* qstore, const int* ldqs, double* work, int* iwork, int* info);
}
// NOLINTEND(readability-identifier-naming)

namespace brdc::suites {
namespace {

int to_lapack_integer(std::int64_t value) {
  if (value <= std::numeric_limits<int>::max()) return static_cast<int>(value);
  throw std::length_error(std::to_string(value) + " is too large for LAPACK's 32-bit integers");
}

void check_info(const char* routine, int info) {
  if (info != 0) throw std::runtime_error(std::string(routine) + " returned INFO = " + std::to_string(info));
}

// The sizes that DLAED0 documents for ICOMPQ = 0.
std::int64_t levels(std::int64_t n) { return static_cast<std::int64_t>(std::ceil(std::log2(n))); }
std::int64_t laed0_reals(std::int64_t n) { return 1 + 3 * n + 2 * n * levels(n) + 3 * n * n; }
std::int64_t laed0_integers(std::int64_t n) { return 6 + 6 * n + 5 * n * levels(n); }

}  // namespace

std::string lapack_library() {
  Dl_info origin{};
  const void* routine = dlsym(RTLD_DEFAULT, "dsterf_");
  if (routine == nullptr || dladdr(routine, &origin) == 0) return "a static library";
  return std::filesystem::weakly_canonical(origin.dli_fname).filename().string();
}

void sterf(std::int64_t n, double* d, double* e) {
  const int order = to_lapack_integer(n);
  int info = 0;
  dsterf_(&order, d, e, &info);
  check_info("DSTERF", info);
}

void sterf(std::int64_t n, float* d, float* e) {
  const int order = to_lapack_integer(n);
  int info = 0;
  ssterf_(&order, d, e, &info);
  check_info("SSTERF", info);
}

void lasq1(families::Matrix<double>& bands) {
  const int n = to_lapack_integer(bands.d.size());
  std::vector<double> work(4 * bands.d.size());
  bands.e.resize(n);
  int info = 0;
  dlasq1_(&n, bands.d.data(), bands.e.data(), work.data(), &info);
  check_info("DLASQ1", info);
}

Stebz::Stebz(std::int64_t n)
    : n_(to_lapack_integer(n)), w_(n), work_(4 * n), blocks_(n), splits_(n), integer_work_(3 * n) {}

std::vector<double> Stebz::largest(const families::Matrix<double>& matrix, int count) {
  const int first = n_ - count + 1;
  const double zero = 0;
  int found = 0;
  int split_count = 0;
  int info = 0;
  dstebz_("I", "E", &n_, &zero, &zero, &first, &n_, &zero, matrix.d.data(), matrix.e.data(), &found, &split_count,
          w_.data(), blocks_.data(), splits_.data(), work_.data(), integer_work_.data(), &info, 1, 1);
  check_info("DSTEBZ", info);
  return {w_.begin(), w_.begin() + found};
}

Stevx::Stevx(std::int64_t capacity)
    : capacity_(to_lapack_integer(capacity)),
      w_(capacity),
      work_(5 * capacity),
      integer_work_(5 * capacity),
      failures_(capacity) {}

void Stevx::lowest(int n, double* d, double* e, int count, double* w, double* vectors) {
  const double zero = 0;
  const int first = 1;
  int found = 0, info = 0;
  dstevx_("V", "I", &n, d, e, &zero, &zero, &first, &count, &zero, &found, w_.data(), vectors, &capacity_, work_.data(),
          integer_work_.data(), failures_.data(), &info, 1, 1);
  check_info("DSTEVX", info);
  std::copy_n(w_.begin(), count, w);
}

void stein(const families::Matrix<double>& matrix, std::int64_t begin, std::vector<double>& w, double* vectors) {
  const std::size_t rows = matrix.d.size();
  const int n = to_lapack_integer(rows), first = to_lapack_integer(begin + 1),
            last = to_lapack_integer(begin + w.size());
  const double zero = 0;
  std::vector<double> values(rows), work(5 * rows);
  std::vector<int> blocks(rows), splits(rows), integer_work(3 * rows), failures(w.size());
  int found = 0, split_count = 0, info = 0;
  dstebz_("I", "B", &n, &zero, &zero, &first, &last, &zero, matrix.d.data(), matrix.e.data(), &found, &split_count,
          values.data(), blocks.data(), splits.data(), work.data(), integer_work.data(), &info, 1, 1);
  check_info("DSTEBZ", info);
  dstein_(&n, matrix.d.data(), matrix.e.data(), &found, values.data(), blocks.data(), splits.data(), vectors, &n,
          work.data(), integer_work.data(), failures.data(), &info);
  check_info("DSTEIN", info);
  std::copy_n(values.begin(), w.size(), w.begin());
}

void stemr(families::Matrix<double> matrix, std::int64_t begin, std::vector<double>& w, double* vectors) {
  const std::size_t rows = matrix.d.size();
  const int n = to_lapack_integer(rows), count = to_lapack_integer(w.size());
  const int first = to_lapack_integer(begin + 1), last = first + count - 1;
  const int reals = to_lapack_integer(18 * rows), integers = to_lapack_integer(10 * rows);
  const double zero = 0;
  matrix.e.resize(rows);
  std::vector<double> values(rows), work(reals);
  std::vector<int> supports(2 * w.size()), integer_work(integers);
  int found = 0, tries_relative_accuracy = 0, info = 0;
  dstemr_("V", "I", &n, matrix.d.data(), matrix.e.data(), &zero, &zero, &first, &last, &found, values.data(), vectors,
          &n, &count, supports.data(), &tries_relative_accuracy, work.data(), &reals, integer_work.data(), &integers,
          &info, 1, 1);
  check_info("DSTEMR", info);
  std::copy_n(values.begin(), w.size(), w.begin());
}

Laed0::Laed0(std::int64_t n)
    : n_(to_lapack_integer(n)),
      work_(new double[to_lapack_integer(laed0_reals(n))]),
      integer_work_(laed0_integers(n)) {}

double Laed0::workspace_bytes(std::int64_t n) {
  return static_cast<double>(laed0_reals(n) * sizeof(double) + laed0_integers(n) * sizeof(int));
}

void Laed0::solve(double* d, double* e) {
  double norm = std::abs(d[n_ - 1]);
  for (int i = 0; i + 1 < n_; ++i) norm = std::max({norm, std::abs(d[i]), std::abs(e[i])});
  const auto scale_down = [norm](double x) { return x / norm; };
  std::transform(d, d + n_, d, scale_down);
  std::transform(e, e + n_ - 1, e, scale_down);

  const int values_only = 0;
  double no_vectors = 0;
  int info = 0;
  dlaed0_(&values_only, &n_, &n_, d, e, &no_vectors, &n_, &no_vectors, &n_, work_.get(), integer_work_.data(), &info);
  check_info("DLAED0", info);
  std::transform(d, d + n_, d, [norm](double x) { return x * norm; });
}

}  // namespace brdc::suites
