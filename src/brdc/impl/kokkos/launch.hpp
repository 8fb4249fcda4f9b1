#pragma once

// Kokkos does not check that a kernel started. One that did not, say for want of memory for its stack, would leave
// stale numbers behind and no error.

#include <brdc/error.hpp>
#include <brdc/impl/kokkos/profiling.hpp>
#include <optional>
#include <string>

namespace brdc::impl {

struct Refusal {
  ErrorCode code;
  const char* reason;
};

/// The latest error of a GPU's runtime on this thread, which is then cleared.
template <class Exec>
std::optional<Refusal> take_refusal(const Exec& /*exec*/) {
  return {};
}

#ifdef KOKKOS_ENABLE_CUDA
inline std::optional<Refusal> take_refusal(const Kokkos::Cuda& /*exec*/) {
  const cudaError_t status = cudaGetLastError();
  if (status == cudaSuccess) return {};
  return Refusal{status == cudaErrorMemoryAllocation ? ErrorCode::out_of_memory : ErrorCode::launch_failed,
                 cudaGetErrorString(status)};
}
#endif

#ifdef BRDC_ENABLE_HIP
inline std::optional<Refusal> take_refusal(const Kokkos::HIP& /*exec*/) {
  const hipError_t status = hipGetLastError();
  if (status == hipSuccess) return {};
  return Refusal{status == hipErrorOutOfMemory ? ErrorCode::out_of_memory : ErrorCode::launch_failed,
                 hipGetErrorString(status)};
}
#endif

/// Runs `launch`, and throws if a kernel that it queued was refused. That is known at once, without a wait.
template <class Exec, class Launch>
void checked_launch(const Exec& exec, const char* label, const Launch& launch) {
  take_refusal(exec);  // an error that the caller's own code left behind is not that of this launch
  launch();
  const std::optional<Refusal> refusal = take_refusal(exec);
  if (!refusal) return;
  fence(exec);  // earlier kernels may still be reading the caller's Views
  throw Error(refusal->code, std::string("cannot launch ") + label + ": " + refusal->reason);
}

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
