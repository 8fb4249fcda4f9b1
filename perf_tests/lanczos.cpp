// Lanczos on a two-dimensional Laplacian. The counter `products` is the time of a step in bare matrix-vector products.

#include <brdc/config.hpp>

#ifdef BRDC_ENABLE_KOKKOS_KERNELS

#include <benchmark/benchmark.h>

#include <lanczos/matrices.hpp>

namespace brdc::suites::lanczos {
namespace {

template <class Scalar>
double seconds_for_product(const test::Sparse<Scalar>& a) {
  constexpr int repeats = 20;
  const test::Vector<Scalar> x("x", a.numRows()), y("y", a.numRows());
  double best = HUGE_VAL;
  for (int repeat = 0; repeat < repeats; ++repeat) {
    const Kokkos::Timer timer;
    impl::kernels::spmv(ExecutionSpace(), a, x, y);
    Kokkos::fence();
    best = std::min(best, timer.seconds());
  }
  return best;
}

/// Times run(a, spectrum), which returns its number of steps, or 0 if its result is wrong.
template <class Scalar, class Run>
void time_on_grid(benchmark::State& state, const Run& run) {
  const int side = static_cast<int>(state.range(0));
  const auto a = test::laplacian(side, side).matrix<Scalar>();
  const std::vector<double> spectrum = test::laplacian_spectrum(side, side);
  const double product = seconds_for_product(a);
  for ([[maybe_unused]] const auto iteration : state) {
    const Kokkos::Timer timer;
    const auto steps = static_cast<double>(run(a, spectrum));
    if (steps == 0) {
      state.SkipWithError("the result does not match the closed form");
      break;
    }
    state.counters["steps"] = steps;
    state.counters["products"] = timer.seconds() / steps / product;
  }
}

template <class Scalar>
void ends(benchmark::State& state) {
  time_on_grid<Scalar>(state, [](const auto& a, const auto& spectrum) {
    const RitzValues ritz = ritz_values(ExecutionSpace(), a, {10'000, 1e-6});
    return std::abs(ritz.smallest.value - spectrum.front()) <= ritz.smallest.bound ? ritz.steps : 0;
  });
}

/// A run far longer than the order of the operator, in which the solve of T is a large share of the work.
void long_run(benchmark::State& state) {
  time_on_grid<double>(state, [&](const auto& a, const auto& spectrum) {
    const RitzValues ritz = ritz_values(ExecutionSpace(), a, {5 * a.numRows()});
    state.counters["distinct"] = static_cast<double>(ritz.distinct.size());
    return std::abs(ritz.largest.value - spectrum.back()) <= ritz.largest.bound ? ritz.steps : 0;
  });
}

void density(benchmark::State& state) {
  time_on_grid<double>(state, [](const auto& a, const auto& /*spectrum*/) {
    const SpectralDensity result = spectral_density(ExecutionSpace(), a);
    const SpectralDensity::Estimate mean = result.mean([](double x) { return x; });
    return std::abs(mean.value - 4) <= 4 * mean.standard_error ? result.offsets.back() : 0;
  });
}

void once(benchmark::internal::Benchmark* entry) {
  entry->ArgName("side")->Iterations(1)->UseRealTime()->Unit(benchmark::kMillisecond);
}

BENCHMARK(ends<double>)->Name("lanczos/ends")->Apply(once)->Arg(200);
// On a larger grid, the rounding of float exceeds the gap between the two smallest eigenvalues.
BENCHMARK(ends<float>)->Name("lanczos/ends_float")->Apply(once)->Arg(50);
BENCHMARK(long_run)->Name("lanczos/long_run")->Apply(once)->Arg(40);
BENCHMARK(density)->Name("lanczos/density")->Apply(once)->Arg(200);

}  // namespace
}  // namespace brdc::suites::lanczos

#endif
