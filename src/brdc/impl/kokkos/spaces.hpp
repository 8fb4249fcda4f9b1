#pragma once

// The execution spaces for which the library is compiled.

#include <brdc/execution.hpp>
#include <type_traits>

#ifdef KOKKOS_ENABLE_SERIAL
#define BRDC_IMPL_IF_SERIAL(X) X(Kokkos::Serial)
#else
#define BRDC_IMPL_IF_SERIAL(X)
#endif
#ifdef KOKKOS_ENABLE_OPENMP
#include <omp.h>
#define BRDC_IMPL_IF_OPENMP(X) X(Kokkos::OpenMP)
#else
#define BRDC_IMPL_IF_OPENMP(X)
#endif
#ifdef KOKKOS_ENABLE_THREADS
#define BRDC_IMPL_IF_THREADS(X) X(Kokkos::Threads)
#else
#define BRDC_IMPL_IF_THREADS(X)
#endif
#ifdef KOKKOS_ENABLE_CUDA
#define BRDC_IMPL_IF_CUDA(X) X(Kokkos::Cuda)
#else
#define BRDC_IMPL_IF_CUDA(X)
#endif
#ifdef BRDC_ENABLE_HIP
#define BRDC_IMPL_IF_HIP(X) X(Kokkos::HIP)
#else
#define BRDC_IMPL_IF_HIP(X)
#endif
#define BRDC_IMPL_FOR_EACH_SPACE(X) \
  X(brdc::CallingThread)            \
  BRDC_IMPL_IF_SERIAL(X) BRDC_IMPL_IF_OPENMP(X) BRDC_IMPL_IF_THREADS(X) BRDC_IMPL_IF_CUDA(X) BRDC_IMPL_IF_HIP(X)

namespace brdc::impl {

#define BRDC_IMPL_OR_IS(Space) || std::is_same_v<Exec, Space>
template <class Exec>
constexpr bool is_compiled_space = false BRDC_IMPL_FOR_EACH_SPACE(BRDC_IMPL_OR_IS);
#undef BRDC_IMPL_OR_IS

template <class Exec>
constexpr bool is_calling_thread = std::is_same_v<Exec, CallingThread>;

template <class Exec>
constexpr bool is_host_space = std::is_same_v<typename Exec::memory_space, Kokkos::HostSpace>;

/// Whether Exec is that of a GPU whose kernels are not in the library.
template <class Exec>
constexpr bool is_unserved_gpu() {
  if constexpr (Kokkos::is_execution_space<Exec>::value) {
    return !is_compiled_space<Exec> && !is_host_space<Exec>;
  } else {
    return false;
  }
}

template <class Exec, class MemorySpace>
constexpr bool can_access =
    Kokkos::SpaceAccessibility<std::conditional_t<is_calling_thread<Exec>, Kokkos::HostSpace, Exec>,
                               MemorySpace>::accessible;

template <class Exec>
int concurrency(const Exec& exec) {
  return exec.concurrency();
}

inline int concurrency(CallingThread /*exec*/) { return 1; }

/// Inside a parallel region, even one of a single thread, Kokkos may hold a lock that a launch would wait for, and so
/// would the fence with which it frees a View. Before Kokkos 4, only the thread that started it can launch on OpenMP.
template <class Exec>
bool can_launch_from_this_thread() {
#ifdef KOKKOS_ENABLE_OPENMP
#if KOKKOS_VERSION < 40000
  if (std::is_same_v<Exec, Kokkos::OpenMP> && Kokkos::OpenMP::in_parallel()) return false;
#endif
  return omp_get_level() == 0;
#else
  return true;
#endif
}

/// Returns call(exec), or call(CallingThread()) where a host space cannot be used.
template <class Exec, class Call>
auto on_usable_space(const Exec& exec, const Call& call) {
  if constexpr (is_host_space<Exec> && !is_calling_thread<Exec>) {
    if (!can_launch_from_this_thread<Exec>()) return call(CallingThread());
  }
  return call(exec);
}

#ifdef KOKKOS_ENABLE_THREADS
/// No kernel is compiled for Threads. But it is the default space of such a Kokkos, so programs do pass it.
template <class Call>
auto on_usable_space(const Kokkos::Threads& /*exec*/, const Call& call) {
  return call(CallingThread());
}
#endif

}  // namespace brdc::impl
