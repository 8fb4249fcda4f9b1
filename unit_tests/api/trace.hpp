#pragma once

// What a call asks of Kokkos, as Kokkos Tools sees it.

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace brdc::test {

struct Event {
  std::string label;
  std::uint32_t instance = 0;  ///< of a kernel or a fence
  std::uint64_t bytes = 0;     ///< of an allocation or a copy
};

struct Trace {
  std::vector<Event> kernels, regions, allocations, copies, fences;
  int open_regions = 0;
};

std::uint64_t bytes_of(const std::vector<Event>& events);

/// Records while it lives. Any other tool is set aside meanwhile, so workspaces must not outlive it or predate it.
class Recorder {
 public:
  Recorder();
  Recorder(const Recorder&) = delete;
  Recorder& operator=(const Recorder&) = delete;
  ~Recorder();

  Trace trace_of(const std::function<void()>& call) const;
};

/// How often the call fences all instances. As with a Recorder, any other tool is set aside.
int count_global_fences(const std::function<void()>& call);

}  // namespace brdc::test
