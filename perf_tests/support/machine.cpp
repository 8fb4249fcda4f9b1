#include <fstream>
#include <support/machine.hpp>

namespace brdc::suites {

std::string compiler() { return BRDC_COMPILER_ID " " BRDC_COMPILER_VERSION; }

std::string processor() {
  std::ifstream cpuinfo("/proc/cpuinfo");
  for (std::string line; std::getline(cpuinfo, line);) {
    const std::size_t colon = line.find(": ");
    if (line.rfind("model name", 0) == 0 && colon != std::string::npos) return line.substr(colon + 2);
  }
  return "unknown";
}

}  // namespace brdc::suites
