// The life of Kokkos in someone else's process.
//
// Only a Kokkos that nobody else can reach is used. The program may yet initialise its own, or finalise it, or be
// calling us from one of its kernels, and each of these ends in an abort or a deadlock if that Kokkos is also ours.
//
// It lives on a thread of its own, because a back end keeps its settings and its pool by thread. So the program's stay
// as they are, also across a fork, and Kokkos 3 is always called by the thread that started it.

#include "runtime.hpp"

#include <unistd.h>

#include <brdc/impl/kokkos/quiet_start.hpp>
#include <cstdlib>
#include <utility>

#include "linkage.hpp"
#include "service_thread.hpp"

namespace brdc::c_api {
namespace {

// Both are zero until the constructors of this library have run. The thread is never deleted, because calls may still
// come while the program exits.
const pid_t home_process = getpid();
ServiceThread* const kokkos_thread = new (std::nothrow) ServiceThread;

/// The child of a fork has none of the threads.
bool has_kokkos_thread() { return kokkos_thread && getpid() == home_process; }

// Only kokkos_thread touches these.
bool start_was_tried = false, has_run_job = false;
int started_threads = 0;

void finalize_kokkos() {
  if (started_threads > 0 && Kokkos::is_initialized()) Kokkos::finalize();
}

void shut_down() {
  if (has_kokkos_thread()) kokkos_thread->stop(finalize_kokkos);
}

// Keeps a late first call from starting a Kokkos whose static objects are gone.
const struct ShutDownOnUnload {
  ~ShutDownOnUnload() { shut_down(); }
} shut_down_on_unload;

void start_kokkos_once(int threads) {
  if (start_was_tried) return;
  start_was_tried = true;
  if (!is_private_kokkos(reinterpret_cast<const void*>(&Kokkos::is_initialized))) return;
  if (!impl::start_kokkos_quietly(threads)) return;
  started_threads = threads;
  std::atexit(shut_down);  // now, so that it runs before the static objects that Kokkos has just made are destroyed
}

/// A pool cannot shrink, so it rests while the program asks for fewer threads than it has.
bool is_usable(int threads) {
  return started_threads > 0 && Kokkos::is_initialized() &&
         (!impl::is_host_space<ExecutionSpace> || started_threads <= threads);
}

}  // namespace

bool try_with_kokkos(const std::function<void()>& job) {
  if (!has_kokkos_thread()) return false;
  const int threads = impl::threads_on_offer();
  if (!impl::outruns_calling_thread(threads)) return false;
  return kokkos_thread->try_run([&job, threads] {
    try {
      start_kokkos_once(threads);
      if (!is_usable(threads)) return false;
      job();
      // On a GPU, Kokkos 5 makes more static objects when it first launches a kernel.
      if (!std::exchange(has_run_job, true)) std::atexit(shut_down);
      return true;
    } catch (...) {
      return false;
    }
  });
}

}  // namespace brdc::c_api
