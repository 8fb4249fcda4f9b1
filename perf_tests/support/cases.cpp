#include <chrono>
#include <exception>
#include <limits>
#include <set>
#include <support/cases.hpp>

namespace brdc::suites {
namespace {

using Clock = std::chrono::steady_clock;

int failures = 0;

double seconds_since(Clock::time_point start) { return std::chrono::duration<double>(Clock::now() - start).count(); }

// The first run pays for fresh pages and cold caches, so a case that is not slow gets a few, even past its budget.
bool has_time_for_another(Scale scale, std::int64_t runs, double spent) {
  constexpr int fewest_runs = 3;
  const double budget = pick(scale, 0.0, 0.08, 0.4);
  const double patience = pick(scale, 0.01, 0.5, 2.0);
  return spent < (runs < fewest_runs ? patience : budget);
}

}  // namespace

// Google Benchmark's own repetition would report a mean, and would set a case up again for every guess at a count.
void Case::measure(const Trial& trial) {
  for ([[maybe_unused]] const auto iteration : state_) {
    double best = std::numeric_limits<double>::infinity();
    double spent = 0;
    std::int64_t runs = 0;
    do {
      trial.restore();
      const Clock::time_point start = Clock::now();
      trial.run();
      const double seconds = seconds_since(start);
      is_best_run_ = seconds < best;
      if (is_best_run_) best = seconds;
      spent += seconds;
      trial.check();
    } while (has_time_for_another(scale_, ++runs, spent));
    state_.SetIterationTime(best);
    record("runs", static_cast<double>(runs));
  }
}

void Suite::add(const std::string& method, const Input& input, const Body& body) const {
  static std::set<std::string> registered;
  const std::string name = name_ + "/" + method + "/" + input.family + "/" + std::to_string(input.n);
  if (!registered.insert(name).second) return;
  const auto run = [input, body, scale = scale_](benchmark::State& state) {
    try {
      Case current(state, scale);
      body(current, input);
    } catch (const std::exception& error) {
      ++failures;
      state.SkipWithError(error.what());
    }
  };
  benchmark::RegisterBenchmark(name.c_str(), run)->Iterations(1)->UseManualTime()->Unit(benchmark::kMillisecond);
}

void Suite::add(const std::string& method, const std::vector<std::string>& families, const Orders& orders,
                const Body& body) const {
  for (const std::string& family : families) {
    for (const std::int64_t n : orders) add(method, Input{family, n}, body);
  }
}

int failed_cases() { return failures; }

}  // namespace brdc::suites
