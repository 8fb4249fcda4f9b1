#pragma once

#include <sys/resource.h>

namespace brdc::cli {

inline double peak_resident_bytes() {
#ifdef __APPLE__
  constexpr double unit = 1;
#else
  constexpr double unit = 1024;
#endif
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return unit * static_cast<double>(usage.ru_maxrss);
}

}  // namespace brdc::cli
