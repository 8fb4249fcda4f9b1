#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cli/io/error.hpp>
#include <cli/io/memory.hpp>
#include <cstdio>
#include <fstream>
#include <limits>

namespace brdc::io {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();

/// The bytes in a line such as "VmSize: 120 kB". Zero on a system that lacks the file.
double listed_bytes(const char* path, const std::string& key) {
  std::ifstream file(path);
  double kilobytes = 0;
  for (std::string word; file >> word;) {
    if (word == key && file >> kilobytes) break;
  }
  return 1024 * kilobytes;
}

double machine_limit() {
  const double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  return bytes > 0 ? bytes : unlimited;
}

/// The least limit of a control group and its ancestors.
double least_group_limit(const std::string& root, std::string group, const char* file) {
  double least = unlimited;
  while (true) {
    double bytes = 0;
    if (std::ifstream(root + group + file) >> bytes) least = std::min(least, bytes);
    const std::size_t slash = group.rfind('/');
    if (slash == std::string::npos) return least;
    group.erase(slash);
  }
}

/// Containers and batch systems set this one, and kill a process that exceeds it.
double control_group_limit() {
  double least = unlimited;
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::string group = line.substr(line.rfind(':') + 1);
    if (line.rfind("0::", 0) == 0) {
      least = std::min(least, least_group_limit("/sys/fs/cgroup", group, "/memory.max"));
    } else if (line.find(":memory:") != std::string::npos) {
      least = std::min(least, least_group_limit("/sys/fs/cgroup/memory", group, "/memory.limit_in_bytes"));
    }
  }
  return least;
}

double left_of_resource(int resource, const char* usage_key) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return unlimited;
  return static_cast<double>(limit.rlim_cur) - listed_bytes("/proc/self/status", usage_key);
}

}  // namespace

double memory_limit() {
  const double physical = std::min(machine_limit(), control_group_limit()) +
                          listed_bytes("/proc/meminfo", "SwapTotal:") - listed_bytes("/proc/self/status", "VmRSS:");
  return std::max(
      0.0, std::min({physical, left_of_resource(RLIMIT_AS, "VmSize:"), left_of_resource(RLIMIT_DATA, "VmData:")}));
}

std::string format_bytes(double bytes) {
  constexpr const char* units[] = {"bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};
  std::size_t unit = 0;
  for (; bytes >= 1024 && unit + 1 < std::size(units); ++unit) bytes /= 1024;
  char text[32];
  std::snprintf(text, sizeof text, "%.4g %s", bytes, units[unit]);
  return text;
}

std::string describe_shortage(const std::string& what, double needed, double limit) {
  return what + " needs " + format_bytes(needed) + " of memory, but at most " + format_bytes(limit) + " is available";
}

void require_memory(const std::string& what, double needed) {
  const double limit = memory_limit();
  if (needed > limit) throw Error(describe_shortage(what, needed, limit));
}

}  // namespace brdc::io
