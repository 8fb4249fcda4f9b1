// The C libraries in someone else's process. Each test is a program of its own, which must end well and say nothing.

#include <dlfcn.h>
#include <gtest/gtest.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef _OPENMP
#include <omp.h>
#endif

#include <atomic>
#include <brdc/execution.hpp>
#include <brdc/impl/kokkos/spaces.hpp>
#include <brdc/impl/kokkos/usable_device.hpp>
#include <cfenv>
#include <filesystem>
#include <fstream>
#include <thread>

#include "calls.hpp"

namespace brdc::test {
namespace {

#ifdef __SANITIZE_ADDRESS__
constexpr bool has_address_sanitizer = true;
#else
constexpr bool has_address_sanitizer = false;
#endif

void require(bool condition, const char* what) {
  if (condition) return;
  std::fprintf(stderr, "not so: %s\n", what);
  std::_Exit(1);
}

/// The matrix falls into small blocks, which keeps the many large calls cheap.
void solve_and_check(int n = large_order, double d = 2) {
  auto matrix = toeplitz(n, d);
  for (int i = small_order; i < n; i += small_order) matrix.e[i - 1] = 0;
  require(sterf(matrix) == 0 && is_toeplitz_spectrum(matrix.d, small_order, d), "the eigenvalues are right");
}

void run_as_main(void (*program)()) {
  constexpr unsigned seconds_until_hung = 240;
  alarm(seconds_until_hung);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  unsetenv("OMP_PROC_BIND");  // Kokkos would warn of that
#ifdef _OPENMP
  omp_set_num_threads(2);
#endif
  program();
  std::exit(0);
}

void expect_quiet_success(void (*program)()) { EXPECT_EXIT(run_as_main(program), testing::ExitedWithCode(0), "^$"); }

void start_own_kokkos() {
  setenv("KOKKOS_DISABLE_WARNINGS", "1", 1);
  Kokkos::initialize();
}

void use_own_kokkos() {
  const Kokkos::View<int*> ones("ones", 100);
  Kokkos::deep_copy(ones, 1);
  require(Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), ones)(99) == 1, "the program's Kokkos works");
}

struct SolveInKernel {
  void operator()(int /*index*/) const { solve_and_check(); }
};

TEST(HostProgram, StartsItsKokkosFirst) {
  expect_quiet_success([] {
    start_own_kokkos();
    solve_and_check();
    use_own_kokkos();
    const SolveInKernel solve;
    Kokkos::parallel_for(Kokkos::RangePolicy<Kokkos::DefaultHostExecutionSpace>(0, 2), solve);
    Kokkos::finalize();
    solve_and_check();
  });
}

TEST(HostProgram, StartsItsKokkosLater) {
  expect_quiet_success([] {
    solve_and_check();
    require(!Kokkos::is_initialized(), "the program's Kokkos is left alone");
    start_own_kokkos();
    use_own_kokkos();
    solve_and_check();
    Kokkos::finalize();
  });
}

TEST(HostProgram, HasFinalisedItsKokkos) {
  expect_quiet_success([] {
    start_own_kokkos();
    Kokkos::finalize();
    solve_and_check();
  });
}

TEST(HostProgram, HasSettingsThatKokkosWouldRefuse) {
  expect_quiet_success([] {
    setenv("KOKKOS_NUM_THREADS", "many", 1);
    setenv("KOKKOS_PROFILE_LIBRARY", "no-such-tool.so", 1);
    setenv("KOKKOS_PRINT_CONFIGURATION", "1", 1);
    solve_and_check();
  });
}

TEST(HostProgram, NamesADeviceThatIsNotThere) {
  expect_quiet_success([] {
    setenv("KOKKOS_VISIBLE_DEVICES", "99", 1);
    solve_and_check();
  });
}

TEST(VisibleDevices, AreNoneIfKokkosWouldAbortOnTheList) {
  EXPECT_EQ(impl::visible_devices(2, nullptr), (std::vector<int>{0, 1}));
  EXPECT_EQ(impl::visible_devices(4, "3,1"), (std::vector<int>{3, 1}));
  for (const char* list : {"", "all", "-1", "2", "0,2"}) EXPECT_TRUE(impl::visible_devices(2, list).empty()) << list;
}

TEST(HostProgram, CallsFromManyThreads) {
  expect_quiet_success([] {
    std::vector<std::thread> threads(8);
    for (std::size_t t = 0; t < threads.size(); ++t) {
      threads[t] = std::thread([t] {
        for (const int n : {large_order, 500}) solve_and_check(n, 2.0 + t);
      });
    }
    for (auto& thread : threads) thread.join();
    solve_and_check();  // the thread that called first is gone
  });
}

TEST(HostProgram, Forks) {
  expect_quiet_success([] {
    solve_and_check();
    if (fork() == 0) {
      alarm(120);
      solve_and_check();
#ifdef _OPENMP
      // This hangs if the parent's thread has ever led a parallel region.
#pragma omp parallel
      solve_and_check(small_order);
#endif
      // The sanitizer takes what the parent's other threads own for leaks, and Kokkos warns of the parent's device.
      if (has_address_sanitizer || !impl::is_host_space<ExecutionSpace>) std::_Exit(0);
      std::exit(0);
    }
    int status = -1;
    wait(&status);
    require(status == 0, "the child ends well");
    solve_and_check();
  });
}

TEST(HostProgram, CallsFirstWhileItExits) {
  expect_quiet_success([] { std::atexit([] { solve_and_check(); }); });
}

TEST(HostProgram, CallsAgainWhileItExits) {
  expect_quiet_success([] {
    std::atexit([] { solve_and_check(); });
    solve_and_check();
  });
}

TEST(HostProgram, ExitsWhileAnotherThreadSolves) {
  expect_quiet_success([] {
    static std::atomic<int> solves = 0;
    std::thread([] {
      for (;; ++solves) solve_and_check();
    }).detach();
    while (solves < 2) std::this_thread::sleep_for(std::chrono::milliseconds(1));
  });
}

TEST(HostProgram, KeepsItsFloatingPointState) {
  expect_quiet_success([] {
    for (const int n : {9, small_order, large_order}) {
      auto plain = families::generate(n < large_order ? "goe" : "uniform", n), strict = plain;
      require(sterf(plain) == 0, "the call succeeds");
      std::feclearexcept(FE_ALL_EXCEPT);
      std::fesetround(FE_UPWARD);
#ifdef __GLIBC__
      feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW);
#endif
      require(sterf(strict) == 0 && std::fetestexcept(FE_ALL_EXCEPT) == 0, "no flag is raised");
      const volatile double tiny = 1e-30;
      require(1 + tiny > 1, "the rounding mode is kept");
      std::fesetenv(FE_DFL_ENV);
      require(strict.d == plain.d, "the rounding mode does not change the result");
    }
  });
}

#ifdef __linux__
TEST(HostProgram, IsOutOfMemory) {
  if (has_address_sanitizer) GTEST_SKIP() << "the sanitizer cannot run under a limit on memory";
  expect_quiet_success([] {
    constexpr int n = 1 << 20;
    auto matrix = toeplitz<double>(n, 2, 0);
    matrix.e[0] = 1;

    rlim_t pages = 0;
    std::ifstream("/proc/self/statm") >> pages;
    const rlim_t bytes = pages * sysconf(_SC_PAGESIZE) + (1 << 20);
    const rlimit limit{bytes, bytes};
    require(setrlimit(RLIMIT_AS, &limit) == 0, "memory is limited");
    require(brdc_eigenvalues_f64(n, matrix.d.data(), matrix.e.data(), matrix.d.data()) == BRDC_OUT_OF_MEMORY,
            "the C interface reports it");
    require(sterf(matrix) == 0 && matrix.d.front() == 1 && matrix.d.back() == 3, "the stand-in still answers");
  });
}
#endif

#ifdef _OPENMP
TEST(HostProgram, CallsInsideAParallelRegion) {
  expect_quiet_success([] {
    for (int round = 0; round < 2; ++round) {
#pragma omp parallel num_threads(3)
      solve_and_check(large_order, 2.0 + omp_get_thread_num());
      solve_and_check();
    }
  });
}

TEST(HostProgram, ExitsInsideAParallelRegion) {
  expect_quiet_success([] {
    solve_and_check();
#pragma omp parallel
    if (omp_get_thread_num() == 0) std::exit(0);
  });
}

TEST(HostProgram, KeepsItsOpenMPSettings) {
  expect_quiet_success([] {
    omp_set_num_threads(3);
    omp_set_dynamic(1);
    solve_and_check();
    require(omp_get_max_threads() == 3 && omp_get_dynamic() != 0, "the settings are as before");
    require(std::getenv("OMP_PROC_BIND") == nullptr, "the environment is as before");
  });
}
#endif

#if defined(_OPENMP) && defined(__linux__)
std::ptrdiff_t thread_count() { return std::distance(std::filesystem::directory_iterator("/proc/self/task"), {}); }

TEST(HostProgram, DecidesHowManyThreadsWork) {
  if (std::string(ExecutionSpace::name()) != "OpenMP") GTEST_SKIP() << "brdc does not run on OpenMP";
  Dl_info kokkos{};
  dladdr(dlsym(RTLD_DEFAULT, "_ZN6Kokkos8finalizeEv"), &kokkos);
  if (kokkos.dli_fname && std::strstr(kokkos.dli_fname, "libkokkos")) GTEST_SKIP() << "this program shares its Kokkos";

  expect_quiet_success([] {
    const auto before = thread_count();
    solve_and_check(small_order);
    require(thread_count() == before, "a small call starts no thread");
    omp_set_num_threads(1);
    solve_and_check();
    require(thread_count() == before, "a limit of one thread is kept");
    omp_set_num_threads(3);
    solve_and_check();
    require(thread_count() == before + 3, "a large call gets three threads");
  });
}
#endif

}  // namespace
}  // namespace brdc::test
