#pragma once

// How a case is named, sized and timed.

#include <benchmark/benchmark.h>

#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>

namespace brdc::suites {

using Orders = std::vector<std::int64_t>;

enum class Scale { tiny, quick, full, huge };

/// The choice for a scale. The huge cases are as patient as the full ones.
template <class T>
T pick(Scale scale, T tiny, T quick, T full) {
  return scale == Scale::tiny ? tiny : scale == Scale::quick ? quick : full;
}

/// Names a matrix of inputs.hpp.
struct Input {
  std::string family;
  std::int64_t n;
};

/// What a case times. Only `run` is inside the timer.
struct Trial {
  std::function<void()> restore;  ///< renews what `run` overwrites, and waits for the device
  std::function<void()> run;      ///< returns when the device has finished
  std::function<void()> check;    ///< throws if the result is wrong
};

/// The view that a case has of Google Benchmark.
class Case {
 public:
  Case(benchmark::State& state, Scale scale) : state_(state), scale_(scale) {}

  /// Repeats the trial as often as the scale has time for. The best time, as in the paper, is the time of the case.
  void measure(const Trial& trial);

  /// Whether the latest run is the best so far. For use in Trial::check.
  bool is_best_run() const { return is_best_run_; }

  void record(const std::string& counter, double value) { state_.counters[counter] = value; }

 private:
  benchmark::State& state_;
  Scale scale_;
  bool is_best_run_ = false;
};

/// Collects the cases of one suite, as suite/method/family/n.
class Suite {
 public:
  using Body = std::function<void(Case&, const Input&)>;

  Suite(std::string name, Scale scale) : name_(std::move(name)), scale_(scale) {}

  /// A case that is there already is passed over, so that tables can ask for the same one.
  void add(const std::string& method, const Input& input, const Body& body) const;

  void add(const std::string& method, const std::vector<std::string>& families, const Orders& orders,
           const Body& body) const;

 private:
  std::string name_;
  Scale scale_;
};

/// Runs the cases that the filter selects. The methods of a suite on one input follow each other, so that they meet the
/// machine in the same state. Returns whether there was a case, and none has thrown.
bool run_cases(bool writes_json);

}  // namespace brdc::suites
