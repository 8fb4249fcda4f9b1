#pragma once

#include <brdc/execution.hpp>
#include <type_traits>

// The spaces for which the library is compiled: X(Space) for each.
#ifdef KOKKOS_ENABLE_SERIAL
#define BRDC_IMPL_IF_SERIAL(X) X(Kokkos::Serial)
#else
#define BRDC_IMPL_IF_SERIAL(X)
#endif
#ifdef KOKKOS_ENABLE_OPENMP
#define BRDC_IMPL_IF_OPENMP(X) X(Kokkos::OpenMP)
#else
#define BRDC_IMPL_IF_OPENMP(X)
#endif
#ifdef KOKKOS_ENABLE_CUDA
#define BRDC_IMPL_IF_CUDA(X) X(Kokkos::Cuda)
#else
#define BRDC_IMPL_IF_CUDA(X)
#endif
#define BRDC_IMPL_FOR_EACH_SPACE(X) BRDC_IMPL_IF_SERIAL(X) BRDC_IMPL_IF_OPENMP(X) BRDC_IMPL_IF_CUDA(X)

namespace brdc::impl {

template <class Space>
constexpr bool is_host_space = std::is_same_v<typename Space::memory_space, Kokkos::HostSpace>;

/// The space whose compiled kernels serve Exec.
template <class Exec>
using KernelSpace = std::conditional_t<std::is_same_v<Exec, CallingThread>, Kokkos::DefaultHostExecutionSpace, Exec>;

/// Where kernels run: on an instance of Space or, if there is none, on the calling thread.
template <class Space>
struct Executor {
  const Space* instance = nullptr;
};

template <class Space>
Executor<Space> executor_of(const Space& instance) {
#define BRDC_IMPL_OR_IS(Compiled) || std::is_same_v<Space, Compiled>
  static_assert(false BRDC_IMPL_FOR_EACH_SPACE(BRDC_IMPL_OR_IS), "brdc is compiled for Serial, OpenMP and Cuda only");
#undef BRDC_IMPL_OR_IS
  return {&instance};
}

inline Executor<KernelSpace<CallingThread>> executor_of(CallingThread /*exec*/) { return {}; }

}  // namespace brdc::impl
