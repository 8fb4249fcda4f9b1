#pragma once

// The vector lanes of a GPU thread, which are neighbours in a warp.

#include <brdc/impl/kokkos/lone_thread.hpp>
#include <brdc/impl/kokkos/spaces.hpp>

namespace brdc::impl {

/// 32 on NVIDIA's GPUs, and 64 on most of AMD's.
template <class Exec>
int warp_width() {
  if constexpr (is_host_space<Exec>) {
    return 1;
  } else {
    return Kokkos::TeamPolicy<Exec>::vector_length_max();
  }
}

/// Every lane of this thread finishes its loads and stores before any goes on. Kokkos has no such call, and only on
/// CUDA do its `single` and its vector loops end in one.
template <class Team>
BRDC_INLINE void lane_barrier([[maybe_unused]] const Team& team) {
#if defined(__CUDA_ARCH__)
  single(PerThread(team), [] {});
#elif defined(__HIP_DEVICE_COMPILE__)
  __builtin_amdgcn_fence(__ATOMIC_RELEASE, "wavefront");
  __builtin_amdgcn_wave_barrier();
  __builtin_amdgcn_fence(__ATOMIC_ACQUIRE, "wavefront");
#endif
}

}  // namespace brdc::impl
