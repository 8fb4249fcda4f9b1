#pragma once

// Fences and regions that Kokkos Tools see under our labels, on every version of Kokkos.

#include <brdc/impl/kokkos/spaces.hpp>

namespace brdc::impl {

template <class Exec>
void fence(const Exec& exec) {
  const char* label = "brdc::instance::fence";
#if KOKKOS_VERSION < 30500
  // This Kokkos does not tell the tools of a fence.
  std::uint64_t handle = 0;
  const bool is_watched = Kokkos::Tools::profileLibraryLoaded();
  if (is_watched) Kokkos::Tools::beginFence(label, Kokkos::Tools::Experimental::device_id(exec), &handle);
  exec.fence();
  if (is_watched) Kokkos::Tools::endFence(handle);
#else
  exec.fence(label);
#endif
}

inline void fence(CallingThread /*exec*/) {}

/// Kokkos::Profiling::ScopedRegion, which came with Kokkos 4.1.
template <class Exec>
class ScopedRegion {
 public:
  ScopedRegion(const Exec& /*exec*/, const char* label) {
    if (!is_calling_thread<Exec>) Kokkos::Profiling::pushRegion(label);
  }
  ScopedRegion(const ScopedRegion&) = delete;
  ScopedRegion& operator=(const ScopedRegion&) = delete;
  ~ScopedRegion() {
    if (!is_calling_thread<Exec>) Kokkos::Profiling::popRegion();
  }
};

}  // namespace brdc::impl
