#include <array>
#include <cstdio>
#include <iostream>
#include <sstream>
#include <support/reporters.hpp>

namespace brdc::suites {
namespace {

using Reporter = benchmark::BenchmarkReporter;

/// Passes the runs on to another reporter.
class BestRuns : public Reporter {
 public:
  explicit BestRuns(Reporter* inner) : inner_(inner) {}

  bool ReportContext(const Context& context) override {
    std::stringstream notes;
    inner_->SetOutputStream(&GetOutputStream());
    inner_->SetErrorStream(&notes);
    const bool goes_on = inner_->ReportContext(context);
    inner_->SetErrorStream(&GetErrorStream());
    for (std::string line; std::getline(notes, line);) {
      const bool blames_library = line.find("built as DEBUG") != std::string::npos;
      GetErrorStream() << (blames_library
                               ? "Google Benchmark itself is a debug build. None of its code is inside a timer."
                               : line)
                       << '\n';
    }
    return goes_on;
  }

  void ReportRuns(const std::vector<Run>& given) override {
    std::vector<Run> runs = given;
    for (Run& run : runs) {
      if (const auto cpu = run.counters.extract(cpu_counter))
        run.cpu_accumulated_time = cpu.mapped() * static_cast<double>(run.iterations);
      if (dynamic_cast<benchmark::ConsoleReporter*>(inner_.get())) spell_out_counters(run);
    }
    inner_->ReportRuns(runs);
  }

  void Finalize() override { inner_->Finalize(); }

 private:
  /// The console would give 1.7e-14 as 17f, for femto.
  static void spell_out_counters(Run& run) {
    for (const auto& [name, counter] : run.counters) {
      std::array<char, 32> text{};
      std::snprintf(text.data(), text.size(), counter.value >= 1000 ? "%.0f" : "%.3g", counter.value);
      run.report_label += name + "=" + text.data() + " ";
    }
    run.counters.clear();
  }

  std::unique_ptr<Reporter> inner_;
};

}  // namespace

std::unique_ptr<Reporter> display_reporter() {
  return std::make_unique<BestRuns>(benchmark::CreateDefaultDisplayReporter());
}

std::unique_ptr<Reporter> json_reporter() { return std::make_unique<BestRuns>(new benchmark::JSONReporter); }

}  // namespace brdc::suites
