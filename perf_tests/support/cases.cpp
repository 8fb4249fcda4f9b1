#include <algorithm>
#include <chrono>
#include <ctime>
#include <exception>
#include <iostream>
#include <limits>
#include <map>
#include <support/cases.hpp>
#include <support/reporters.hpp>

namespace brdc::suites {
namespace {

using Clock = std::chrono::steady_clock;

struct Entry {
  std::string name;
  Input input;
  Suite::Body body;
  Scale scale;
};

// A turn holds all the methods of a suite on one input.
std::vector<std::vector<Entry>> turns;
std::map<std::string, std::size_t> turn_of_input;

double seconds_since(Clock::time_point start) { return std::chrono::duration<double>(Clock::now() - start).count(); }

// The first run pays for fresh pages and cold caches, so a case that is not slow gets a few, even past its budget.
bool has_time_for_another(Scale scale, std::int64_t runs, double spent) {
  constexpr int fewest_runs = 3;
  const double budget = pick(scale, 0.0, 0.05, 0.1);
  const double patience = pick(scale, 0.01, 0.3, 0.5);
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
      const std::clock_t cpu_start = std::clock();
      const Clock::time_point start = Clock::now();
      trial.run();
      const double seconds = seconds_since(start);
      is_best_run_ = seconds < best;
      if (is_best_run_) {
        record(cpu_counter, static_cast<double>(std::clock() - cpu_start) / CLOCKS_PER_SEC);
        best = seconds;
      }
      spent += seconds;
      trial.check();
    } while (has_time_for_another(scale_, ++runs, spent));
    state_.SetIterationTime(best);
    record("runs", static_cast<double>(runs));
  }
}

void Suite::add(const std::string& method, const Input& input, const Body& body) const {
  const std::string suffix = "/" + input.family + "/" + std::to_string(input.n);
  const auto [place, is_new] = turn_of_input.emplace(name_ + suffix, turns.size());
  if (is_new) turns.emplace_back();
  std::vector<Entry>& turn = turns[place->second];
  const std::string name = name_ + "/" + method + suffix;
  if (std::any_of(turn.begin(), turn.end(), [&](const Entry& entry) { return entry.name == name; })) return;
  turn.push_back({name, input, body, scale_});
}

void Suite::add(const std::string& method, const std::vector<std::string>& families, const Orders& orders,
                const Body& body) const {
  for (const std::string& family : families) {
    for (const std::int64_t n : orders) add(method, Input{family, n}, body);
  }
}

bool run_cases(bool writes_json) {
  int checked = 0, failed = 0;
  for (const std::vector<Entry>& turn : turns) {
    for (const Entry& entry : turn) {
      const auto run = [&](benchmark::State& state) {
        try {
          Case current(state, entry.scale);
          entry.body(current, entry.input);
          ++checked;
        } catch (const std::exception& error) {
          ++failed;
          state.SkipWithError(error.what());
        }
      };
      auto* registered = benchmark::RegisterBenchmark(entry.name.c_str(), run);
      registered->Iterations(1)->UseManualTime()->Unit(benchmark::kMillisecond);
    }
  }
  const auto display = display_reporter(), file = writes_json ? json_reporter() : nullptr;
  const std::size_t cases = benchmark::RunSpecifiedBenchmarks(display.get(), file.get());
  if (checked + failed > 0)
    std::cerr << "The result of every run was checked: " << checked << " cases passed, and " << failed << " failed.\n";
  return cases > 0 && failed == 0;
}

}  // namespace brdc::suites
