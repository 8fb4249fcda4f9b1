#pragma once

// Starts Kokkos inside a program that knows nothing of it.

#include <brdc/impl/kokkos/spaces.hpp>
#include <brdc/impl/kokkos/usable_device.hpp>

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

/// Kokkos::initialize without its first step, which reads the KOKKOS_ variables of the environment. Those are meant for
/// the program's own Kokkos: a bad one would abort, and a profiling tool would be started and stopped twice.
/// No public call does that, so this is brdc's one use of Kokkos::Impl.
template <class Settings>
void initialize_without_environment(const Settings& settings) {
  static_assert(KOKKOS_VERSION < 60000,
                "libbrdc_c starts Kokkos through Kokkos::Impl, which is known up to version 5: check this function "
                "against Kokkos::initialize, or build with BRDC_ENABLE_C_LIBRARIES=OFF");
  Kokkos::Impl::pre_initialize(settings);
  Kokkos::Impl::ExecSpaceManager::get_instance().initialize_spaces(settings);
  Kokkos::Impl::post_initialize(settings);
}

/// Returns false where Kokkos would abort: if it has run before, or has no device that it can use.
/// This changes the OpenMP settings of the thread that calls it.
inline bool start_kokkos_quietly([[maybe_unused]] int threads) {
#if KOKKOS_VERSION >= 30700
  if (Kokkos::is_finalized()) return false;
#endif
  if (Kokkos::is_initialized()) return false;
  const std::optional<int> device = usable_device();
  if (!device) return false;

#ifdef KOKKOS_ENABLE_OPENMP
  omp_set_dynamic(0);  // the kernels of Kokkos count on every thread of its pool
  omp_set_num_threads(threads);
#endif
#if KOKKOS_VERSION >= 30700
  const auto settings = Kokkos::InitializationSettings().set_disable_warnings(true).set_device_id(*device);
#else
  Kokkos::InitArguments settings;
  settings.disable_warnings = true;
  settings.device_id = *device;
#endif
  initialize_without_environment(settings);
  return true;
}

}  // namespace brdc::impl
