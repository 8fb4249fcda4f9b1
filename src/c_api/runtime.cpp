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
#include <chrono>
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

using Clock = std::chrono::steady_clock;

/// If another process has taken a core, each kernel may wait a time slice for its last thread. Below this many rows,
/// those waits can add up to more than DSTERF takes. A device gains nothing there either.
constexpr std::int64_t fewest_rows_at_any_load = 8192;
Clock::time_point rests_until;  // only kokkos_thread touches it

/// After a job that took far too long, small ones keep off the threads, so that such waits take a hundredth of the
/// time.
void run_and_watch(std::int64_t rows, const std::function<void()>& job) {
  const Clock::time_point start = Clock::now();
  job();
  const Clock::duration taken = Clock::now() - start;
  if (rows < fewest_rows_at_any_load && taken > rows * std::chrono::microseconds(10)) rests_until = start + 100 * taken;
}

}  // namespace

bool try_with_kokkos(std::int64_t rows, const std::function<void()>& job) {
  const bool is_small = rows < fewest_rows_at_any_load;
  if (!has_kokkos_thread() || (is_small && !impl::is_host_space<ExecutionSpace>)) return false;
  const int threads = impl::threads_on_offer();
  if (!impl::outruns_calling_thread(threads)) return false;
  return kokkos_thread->try_run([&] {
    try {
      start_kokkos_once(threads);
      if (!is_usable(threads) || (is_small && Clock::now() < rests_until)) return false;
      run_and_watch(rows, job);
      // On a GPU, Kokkos 5 makes more static objects when it first launches a kernel.
      if (!std::exchange(has_run_job, true)) std::atexit(shut_down);
      return true;
    } catch (...) {
      return false;
    }
  });
}

}  // namespace brdc::c_api
