// Gauss rules, each with the error of its integral of cos 3x.

#include <benchmark/benchmark.h>

#include <brdc/quadrature.hpp>
#include <cmath>
#include <support/views.hpp>

namespace brdc::quadrature_benchmarks {
namespace {

using Vector = test::Vector<double>;

/// Times make(nodes, weights), whose rule should give the integral `exact`.
template <class Make>
void time_rule(benchmark::State& state, long double exact, double tolerance, const Make& make) {
  const Vector nodes("nodes", state.range(0));
  const Vector weights("weights", state.range(0));
  while (state.KeepRunning()) make(nodes, weights);

  const auto x = test::to_vector(nodes);
  const auto w = test::to_vector(weights);
  long double integral = 0;
  for (std::size_t j = 0; j < x.size(); ++j) integral += w[j] * std::cos(3.0L * x[j]);
  const auto error = static_cast<double>(std::abs(integral - exact));
  state.counters["error_in_eps"] = error / std::numeric_limits<double>::epsilon();
  if (!(error <= tolerance)) state.SkipWithError("wrong integral");
}

void legendre(benchmark::State& state) {
  time_rule(state, 2 * std::sin(3.0L) / 3, 1e-13,
            [](const Vector& x, const Vector& w) { gauss_legendre(ExecutionSpace(), x, w); });
}

// The nodes of the next two are accurate against the largest of them, which grows as sqrt(2n) and as 4n.
void hermite(benchmark::State& state) {
  time_rule(state, std::sqrt(std::acos(-1.0L)) * std::exp(-2.25L), 1e-14 * std::sqrt(state.range(0)),
            [](const Vector& x, const Vector& w) { gauss_hermite(ExecutionSpace(), x, w); });
}

void laguerre(benchmark::State& state) {
  time_rule(state, 0.1L, 1e-14 * static_cast<double>(state.range(0)),
            [](const Vector& x, const Vector& w) { gauss_laguerre(ExecutionSpace(), 0, x, w); });
}

/// (1 - x²)², which has many tiny weights, none of which underflows.
void jacobi(benchmark::State& state) {
  time_rule(state, -16 * (2 * std::sin(3.0L) + 3 * std::cos(3.0L)) / 81, 1e-13,
            [](const Vector& x, const Vector& w) { gauss_jacobi(ExecutionSpace(), 2, 2, x, w); });
}

void add_orders(benchmark::internal::Benchmark* rule) {
  rule->Arg(1000)->Arg(100000)->Arg(1000000)->UseRealTime()->Unit(benchmark::kMillisecond);
}

BENCHMARK(legendre)->Name("quadrature/legendre")->Apply(add_orders);
BENCHMARK(hermite)->Name("quadrature/hermite")->Apply(add_orders);
BENCHMARK(laguerre)->Name("quadrature/laguerre")->Apply(add_orders);
BENCHMARK(jacobi)->Name("quadrature/jacobi")->Arg(1000)->Arg(100000)->UseRealTime()->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace brdc::quadrature_benchmarks
