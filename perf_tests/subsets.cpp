// Subsets beside DSTEBZ, the two methods for a subset beside each other, and the certificate.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <brdc/certificate.hpp>
#include <brdc/subset.hpp>
#include <chrono>
#include <cmath>
#include <string>
#include <support/reference.hpp>
#include <support/views.hpp>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" void dstebz_(const char* range, const char* order, const int* n, const double* vl, const double* vu,
                        const int* il, const int* iu, const double* abstol, const double* d, const double* e, int* m,
                        int* nsplit, double* w, int* iblock, int* isplit, double* work, int* iwork, int* info,
                        std::size_t range_length, std::size_t order_length);

namespace brdc::subset_benchmarks {
namespace {

/// The largest eigenvalues by DSTEBZ, at its default tolerance of eps ‖T‖. A finer one would slow it down.
class Stebz {
 public:
  explicit Stebz(int n) : n_(n), w_(n), work_(4 * w_.size()), blocks_(n), splits_(n), integer_work_(3 * w_.size()) {}

  std::vector<double> largest(const test::Matrix& matrix, int count) {
    const int first = n_ - count + 1;
    const double zero = 0;
    int found = 0;
    int split_count = 0;
    int info = 0;
    dstebz_("I", "E", &n_, &zero, &zero, &first, &n_, &zero, matrix.d.data(), matrix.e.data(), &found, &split_count,
            w_.data(), blocks_.data(), splits_.data(), work_.data(), integer_work_.data(), &info, 1, 1);
    return {w_.begin(), w_.begin() + (info == 0 ? found : 0)};
  }

 private:
  int n_;
  std::vector<double> w_, work_;
  std::vector<int> blocks_, splits_, integer_work_;
};

template <class Call>
double seconds_of(const Call& call) {
  const auto start = std::chrono::steady_clock::now();
  call();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Of the smallest and the largest of the last eigenvalues, in eps ‖T‖∞.
double error_of_largest(const test::Matrix& matrix, const std::vector<double>& w) {
  if (w.empty()) return std::numeric_limits<double>::infinity();
  const auto n = static_cast<std::int64_t>(matrix.d.size());
  const long double error =
      std::max(std::abs(w.front() - test::bisect(matrix, n - static_cast<std::int64_t>(w.size()))),
               std::abs(w.back() - test::bisect(matrix, n - 1)));
  return static_cast<double>(error / (std::numeric_limits<double>::epsilon() * test::infinity_norm(matrix)));
}

/// Runs brdc and DSTEBZ in turns, and compares their best times. The time of the case is brdc's.
void ten_largest(benchmark::State& state, const std::string& family) {
  constexpr int count = 10;
  const auto n = static_cast<int>(state.range(0));
  const test::Matrix matrix = families::generate(family, n);
  const auto d = test::to_view(matrix.d);
  const auto e = test::to_view(matrix.e);
  const test::Vector<double> w("w", count);
  Stebz stebz(n);
  std::vector<double> theirs;
  double our_best = std::numeric_limits<double>::infinity();
  double their_best = our_best;
  while (state.KeepRunning()) {
    const double seconds = seconds_of([&] { eigenvalues_by_index(ExecutionSpace(), d, e, n - count, n, w); });
    state.SetIterationTime(seconds);
    our_best = std::min(our_best, seconds);
    their_best = std::min(their_best, seconds_of([&] { theirs = stebz.largest(matrix, count); }));
  }
  const double error = error_of_largest(matrix, test::to_vector(w));
  state.counters["times_dstebz"] = their_best / our_best;
  state.counters["error"] = error;
  state.counters["dstebz_error"] = error_of_largest(matrix, theirs);
  if (!(error <= test::error_bound)) state.SkipWithError("wrong eigenvalues");
}

/// A ratio above 1 says that the full solve is the quicker way to this many eigenvalues from the middle.
template <class Scalar>
void switch_over(benchmark::State& state, const std::string& family) {
  const std::int64_t n = state.range(0);
  const std::int64_t count = state.range(1);
  const ExecutionSpace exec;
  const auto matrix = test::convert<Scalar>(families::generate(family, n));
  const auto d = test::to_view(matrix.d);
  const auto e = test::to_view(matrix.e);
  const test::Vector<Scalar> w("w", count);
  const auto time = [&](impl::SubsetMethod method) {
    return seconds_of([&] {
      impl::CompiledSubset<Scalar, ExecutionSpace>::by_index(impl::executor_of(exec),
                                                             impl::make_tridiagonal<ExecutionSpace>(d, e),
                                                             {n / 3, n / 3 + count}, {w.data(), 1}, count, method);
    });
  };
  double multisection = std::numeric_limits<double>::infinity();
  double full_solve = multisection;
  while (state.KeepRunning()) {
    multisection = std::min(multisection, time(impl::SubsetMethod::multisection));
    full_solve = std::min(full_solve, time(impl::SubsetMethod::full_solve));
  }
  state.counters["multisection_seconds"] = multisection;
  state.counters["full_solve_seconds"] = full_solve;
  state.counters["ratio"] = multisection / full_solve;
}

/// On a spectrum in closed form, so that no solve is needed.
void default_certificate(benchmark::State& state) {
  const std::int64_t n = state.range(0);
  std::vector<double> spectrum(n);
  const double angle = std::acos(-1.0) / static_cast<double>(n + 1);
  for (std::int64_t k = 0; k < n; ++k) spectrum[k] = 2 - 2 * std::cos(angle * static_cast<double>(k + 1));
  const auto d = test::to_view(std::vector<double>(n, 2));
  const auto e = test::to_view(std::vector<double>(n, 1));
  const auto w = test::to_view(spectrum);
  Certificate certificate;
  while (state.KeepRunning()) certificate = certify(ExecutionSpace(), d, e, w);
  state.counters["checked"] = static_cast<double>(certificate.checked);
  state.counters["scaled_bound"] = certificate.scaled_bound;
  if (!certificate.passed) state.SkipWithError("a right spectrum failed");
}

bool add_cases() {
  for (const auto name : families::names) {
    const std::string family(name);
    benchmark::RegisterBenchmark(("subset/ten_largest/" + family).c_str(), ten_largest, family)
        ->Arg(100000)
        ->Iterations(3)
        ->UseManualTime()
        ->Unit(benchmark::kMillisecond);
  }
  // The family that the solver finds easiest, and a typical one.
  for (const std::string family : {"uniform", "goe"}) {
    for (auto* added :
         {benchmark::RegisterBenchmark(("subset/switch_over/double/" + family).c_str(), switch_over<double>, family),
          benchmark::RegisterBenchmark(("subset/switch_over/float/" + family).c_str(), switch_over<float>, family)}) {
      added->ArgsProduct({{100, 1000, 10000, 100000}, {4, 16, 64}})->Iterations(3)->Unit(benchmark::kMillisecond);
    }
  }
  benchmark::RegisterBenchmark("certificate/default", default_certificate)
      ->Arg(20000)
      ->Arg(1000000)
      ->Arg(10000000)
      ->UseRealTime()
      ->Unit(benchmark::kMillisecond);
  return true;
}

[[maybe_unused]] const bool has_cases = add_cases();

}  // namespace
}  // namespace brdc::subset_benchmarks
