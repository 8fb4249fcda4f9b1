#pragma once

// Kokkos does not check that a kernel started. One that did not, say for want of memory for its stack, would leave
// stale numbers behind and no error.

#include <brdc/error.hpp>
#include <brdc/impl/kokkos/profiling.hpp>
#include <string>

namespace brdc::impl {

/// Runs `launch`, and throws if a kernel that it queued was refused. That is known at once, without a wait.
template <class Exec, class Launch>
void checked_launch(const Exec& /*exec*/, const char* /*label*/, const Launch& launch) {
  launch();
}

#ifdef KOKKOS_ENABLE_CUDA
template <class Launch>
void checked_launch(const Kokkos::Cuda& exec, const char* label, const Launch& launch) {
  cudaGetLastError();  // an error that the caller's own code left behind is not that of this launch
  launch();
  const cudaError_t status = cudaGetLastError();
  if (status == cudaSuccess) return;
  fence(exec);  // earlier kernels may still be reading the caller's Views
  throw Error(status == cudaErrorMemoryAllocation ? ErrorCode::out_of_memory : ErrorCode::launch_failed,
              std::string("cannot launch ") + label + ": " + cudaGetErrorString(status));
}
#endif

// An unqualified call prefers these two to Kokkos's own, which take the label as a std::string.

template <class Policy, class Body, class = typename Policy::execution_space>
void parallel_for(const char* label, const Policy& policy, const Body& body) {
  checked_launch(policy.space(), label, [&] { Kokkos::parallel_for(label, policy, body); });
}

template <class Policy, class Body, class = typename Policy::execution_space>
void parallel_scan(const char* label, const Policy& policy, const Body& body) {
  checked_launch(policy.space(), label, [&] { Kokkos::parallel_scan(label, policy, body); });
}

}  // namespace brdc::impl
