#pragma once

// What the program says on stderr.

#include <brdc/options.hpp>
#include <chrono>
#include <string>

namespace brdc::cli {

/// A line that begins with the name of the program.
void say(const std::string& message);

/// The lines of --stats.
class Report {
 public:
  void add(const std::string& name, const std::string& value);
  void add(const Statistics& statistics);

  /// Adds the time since the lap before, or since the report was made.
  void lap(const std::string& step);

  /// Ends with the times and the peak memory.
  void print() const;

 private:
  std::string facts_;
  std::string times_;
  std::chrono::steady_clock::time_point lap_start_ = std::chrono::steady_clock::now();
};

}  // namespace brdc::cli
