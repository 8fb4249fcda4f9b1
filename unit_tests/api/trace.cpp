#include <Kokkos_Core.hpp>
#include <api/trace.hpp>
#include <support/views.hpp>
#include <utility>

namespace brdc::test {
namespace {

namespace tools = Kokkos::Tools::Experimental;

// The callbacks are plain function pointers.
Trace recorded;
int global_fences = 0;

void record_kernel(const char* label, std::uint32_t instance, std::uint64_t* /*handle*/) {
  recorded.kernels.push_back({label, instance});
}

void record_fence(const char* label, std::uint32_t instance, std::uint64_t* /*handle*/) {
  // Kokkos fences around each callback for a kernel or a region.
  if (std::string(label).rfind("Kokkos::Tools::", 0) != 0) recorded.fences.push_back({label, instance});
}

#if KOKKOS_VERSION < 30500
/// This Kokkos reports no fences, but a global one reaches every back end, so we register one that counts.
struct FenceCounter : Kokkos::Impl::ExecSpaceInitializerBase {
  void initialize(const Kokkos::InitArguments& /*arguments*/) override {}
  void finalize(bool /*all_spaces*/) override {}
  void fence() override { ++global_fences; }
  void print_configuration(std::ostream& /*out*/, bool /*detail*/) override {}
};

void watch_global_fences() { Kokkos::Impl::initialize_space_factory<FenceCounter>("999_FenceCounter"); }
#else
void watch_global_fences() {
  tools::set_begin_fence_callback([](const char* /*label*/, std::uint32_t instance, std::uint64_t* /*handle*/) {
    if (tools::identifier_from_devid(instance).instance_id == 0) ++global_fences;
  });
}
#endif

}  // namespace

std::uint64_t bytes_of(const std::vector<Event>& events) {
  std::uint64_t bytes = 0;
  for (const Event& event : events) bytes += event.bytes;
  return bytes;
}

Recorder::Recorder() {
  using Kokkos::Tools::SpaceHandle;
  let_kokkos_allocate_its_scratch();
  tools::pause_tools();
  tools::set_begin_parallel_for_callback(record_kernel);
  tools::set_begin_parallel_reduce_callback(record_kernel);
  tools::set_begin_parallel_scan_callback(record_kernel);
  tools::set_begin_fence_callback(record_fence);
  tools::set_push_region_callback([](const char* label) {
    recorded.regions.push_back({label});
    ++recorded.open_regions;
  });
  tools::set_pop_region_callback([] { --recorded.open_regions; });
  tools::set_allocate_data_callback([](SpaceHandle, const char* label, const void*, std::uint64_t bytes) {
    // On a device, Kokkos 5 reports scratch memory of no bytes at every launch of teams.
    if (bytes > 0) recorded.allocations.push_back({label, 0, bytes});
  });
  tools::set_begin_deep_copy_callback(
      [](SpaceHandle, const char* label, const void*, SpaceHandle, const char*, const void*, std::uint64_t bytes) {
        recorded.copies.push_back({label, 0, bytes});
      });
}

Recorder::~Recorder() { tools::resume_tools(); }

Trace Recorder::trace_of(const std::function<void()>& call) const {
  recorded = {};
  call();
  return std::exchange(recorded, {});
}

int count_global_fences(const std::function<void()>& call) {
  tools::pause_tools();
  watch_global_fences();
  global_fences = 0;
  call();
  tools::resume_tools();
  return global_fences;
}

}  // namespace brdc::test
