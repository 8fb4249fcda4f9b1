#pragma once

// Starts Kokkos inside a program that knows nothing of it.

#include <brdc/impl/kokkos/spaces.hpp>

#if KOKKOS_VERSION >= 30700
#define KOKKOS_IMPL_PUBLIC_INCLUDE
#include <impl/Kokkos_ExecSpaceManager.hpp>
#undef KOKKOS_IMPL_PUBLIC_INCLUDE
#endif
#ifdef KOKKOS_ENABLE_OPENMP
#include <omp.h>
#endif

namespace brdc::impl {

/// How many threads the program would give to a parallel region that began here.
inline int threads_on_offer() {
#ifdef KOKKOS_ENABLE_OPENMP
  if (omp_get_level() == 0) return omp_get_max_threads();
#endif
  return 1;
}

/// Whether ExecutionSpace, given that many host threads, has more to offer than the calling thread.
constexpr bool outruns_calling_thread([[maybe_unused]] int threads) {
#ifdef KOKKOS_ENABLE_OPENMP
  if (std::is_same_v<ExecutionSpace, Kokkos::OpenMP>) return threads > 1;
#endif
  return !is_host_space<ExecutionSpace>;
}

/// Kokkos aborts if it was built for a device that is missing, or if it has run before.
inline bool kokkos_can_start() {
#ifdef KOKKOS_ENABLE_CUDA
  int devices = 0;
  if (cudaGetDeviceCount(&devices) != cudaSuccess || devices == 0) return false;
#endif
#if KOKKOS_VERSION >= 30700
  if (Kokkos::is_finalized()) return false;
#endif
  return !Kokkos::is_initialized();
}

/// Kokkos::initialize without its first step, which reads the KOKKOS_ variables of the environment. Those are meant for
/// the program's own Kokkos: a bad one would abort, and a profiling tool would be started and stopped twice.
/// This changes the OpenMP settings of the thread that calls it.
inline void start_kokkos_quietly([[maybe_unused]] int threads) {
#ifdef KOKKOS_ENABLE_OPENMP
  omp_set_dynamic(0);  // the kernels of Kokkos count on every thread of its pool
  omp_set_num_threads(threads);
#endif
#if KOKKOS_VERSION >= 30700
  const auto settings = Kokkos::InitializationSettings().set_disable_warnings(true);
#else
  Kokkos::InitArguments settings;
  settings.disable_warnings = true;
#endif
  Kokkos::Impl::pre_initialize(settings);
  Kokkos::Impl::ExecSpaceManager::get_instance().initialize_spaces(settings);
  Kokkos::Impl::post_initialize(settings);
}

}  // namespace brdc::impl
