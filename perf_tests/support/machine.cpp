#include <cstdlib>
#include <fstream>
#include <map>
#include <support/machine.hpp>

namespace brdc::suites {
namespace {

/// Of the first processor in /proc/cpuinfo, or empty.
std::string cpu_info(const std::string& key) {
  std::ifstream cpuinfo("/proc/cpuinfo");
  for (std::string line; std::getline(cpuinfo, line);) {
    const std::size_t colon = line.find(": ");
    if (line.rfind(key + "\t", 0) == 0 && colon != std::string::npos) return line.substr(colon + 2);
  }
  return "";
}

std::string generation(const std::string& vendor, int family, int model) {
  const std::map<int, const char*> xeons = {
      {63, "Haswell"},          {79, "Broadwell"},       {85, "Skylake or Cascade Lake"}, {106, "Ice Lake"},
      {143, "Sapphire Rapids"}, {173, "Granite Rapids"}, {207, "Emerald Rapids"}};
  if (vendor == "GenuineIntel" && family == 6 && xeons.count(model) > 0) return xeons.at(model);
  if (vendor == "AuthenticAMD" && family == 23) return model < 0x30 ? "Zen" : "Zen 2";
  if (vendor == "AuthenticAMD" && family == 25) return model / 0x10 == 1 || model >= 0x60 ? "Zen 4" : "Zen 3";
  if (vendor == "AuthenticAMD" && family == 26) return "Zen 5";
  return "family " + std::to_string(family) + ", model " + std::to_string(model);
}

}  // namespace

std::string compiler() { return BRDC_COMPILER_ID " " BRDC_COMPILER_VERSION; }

// A virtual machine often gives a whole line of processors one name.
std::string processor() {
  const std::string name = cpu_info("model name"), family = cpu_info("cpu family");
  if (family.empty()) return name.empty() ? "unknown" : name;
  return name + ", " +
         generation(cpu_info("vendor_id"), std::atoi(family.c_str()), std::atoi(cpu_info("model").c_str()));
}

}  // namespace brdc::suites
