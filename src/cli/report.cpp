#include <algorithm>
#include <cli/io/memory.hpp>
#include <cli/io/number.hpp>
#include <cli/peak_memory.hpp>
#include <cli/report.hpp>
#include <cstdio>
#include <utility>

namespace brdc::cli {
namespace {

std::string report_line(std::string name, const std::string& value) {
  constexpr std::size_t name_width = 21;
  name.resize(std::max(name.size() + 1, name_width), ' ');
  return name + value + "\n";
}

}  // namespace

void say(const std::string& message) { std::fprintf(stderr, "brdc: %s\n", message.c_str()); }

void Report::add(const std::string& name, const std::string& value) { facts_ += report_line(name, value); }

void Report::add(const Statistics& statistics) {
  add("merges", std::to_string(statistics.merges));
  add("deflated", io::format_roughly(100 * statistics.deflated_share) + "%");
  add("largest active rank", std::to_string(statistics.largest_active_rank));
  add("secular roots", std::to_string(statistics.secular_roots));
  add("secular evaluations", std::to_string(statistics.secular_evaluations) + ", at most " +
                                 std::to_string(statistics.most_evaluations) + " for a root");
  add("workspace", io::format_bytes(static_cast<double>(statistics.workspace_bytes)));
}

void Report::lap(const std::string& step) {
  const auto now = std::chrono::steady_clock::now();
  const std::chrono::duration<double> elapsed = now - std::exchange(lap_start_, now);
  times_ += report_line(step + " time", std::to_string(elapsed.count()) + " s");
}

void Report::print() const {
  std::fputs((facts_ + report_line("peak memory", io::format_bytes(peak_resident_bytes())) + times_).c_str(), stderr);
}

}  // namespace brdc::cli
