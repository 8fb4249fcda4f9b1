// The time of each stage, summed over the kernels that bear its label.

#include <chrono>
#include <map>
#include <suites.hpp>
#include <support/checks.hpp>
#include <support/internals.hpp>

namespace brdc::suites {
namespace {

/// Adds up the seconds of every kernel by its label, for as long as it lives. It displaces a loaded Kokkos tool.
class KernelTimer {
 public:
  using Seconds = std::map<std::string, double>;

  explicit KernelTimer(Seconds& seconds) {
    namespace tools = Kokkos::Tools::Experimental;
    totals = &seconds;
    tools::set_begin_parallel_for_callback(begin);
    tools::set_begin_parallel_reduce_callback(begin);
    tools::set_begin_parallel_scan_callback(begin);
    tools::set_end_parallel_for_callback(end);
    tools::set_end_parallel_reduce_callback(end);
    tools::set_end_parallel_scan_callback(end);
  }
  KernelTimer(const KernelTimer&) = delete;
  KernelTimer& operator=(const KernelTimer&) = delete;
  ~KernelTimer() { Kokkos::Tools::Experimental::set_callbacks(displaced_); }

 private:
  using Clock = std::chrono::steady_clock;

  static void begin(const char* label, std::uint32_t /*device*/, std::uint64_t* /*kernel*/) {
    running = &(*totals)[label];
    Kokkos::fence();
    start = Clock::now();
  }

  static void end(std::uint64_t /*kernel*/) {
    Kokkos::fence();
    *running += std::chrono::duration<double>(Clock::now() - start).count();
  }

  // The callbacks are plain functions, so their state is static.
  static inline Seconds* totals = nullptr;
  static inline double* running = nullptr;
  static inline Clock::time_point start;
  Kokkos::Tools::Experimental::EventSet displaced_ = Kokkos::Tools::Experimental::get_callbacks();
};

// The lower levels of the tree normally run fused in one kernel, which would hide their stages.
void time_stages(Case& current, const Input& input) {
  const Matrix matrix = make_matrix(input);
  const auto d = test::to_view(matrix.d);
  const auto e = test::to_view(matrix.e);
  const test::Vector<double> w("w", input.n);

  SpectrumCheck<double> check(matrix, test::error_bound);
  KernelTimer::Seconds seconds;
  const auto restore = [&] {
    seconds.clear();
    spoil(w);
  };
  const auto run = [&] {
    const KernelTimer timer(seconds);
    solve_stage_by_stage(d, e, w);
  };
  const auto check_and_record = [&] {
    check(test::to_vector(w));
    if (seconds.empty()) throw std::runtime_error("Kokkos Tools reported no kernel");
    if (!current.is_best_run()) return;
    for (const auto& [label, total] : seconds) current.record(label, total);
  };
  current.measure({restore, run, check_and_record});
}

}  // namespace

void add_stages_suite(Scale scale) {
  const std::vector<std::string> names = {"uniform", "toeplitz", "goe"};
  Suite("stages", scale).add("brdc", names, pick<Orders>(scale, {1'001}, {16'001}, {16'001}), time_stages);
}

}  // namespace brdc::suites
