// How the library behaves inside someone else's Kokkos program.

#include <api/batch_calls.hpp>
#include <api/trace.hpp>
#include <brdc/certificate.hpp>
#include <brdc/eigenvectors.hpp>
#include <brdc/quadrature.hpp>
#include <brdc/subset.hpp>

namespace brdc::test {
namespace {

struct NamedCall {
  std::string name;
  std::function<void()> run;
};

/// A call of each public function, on Views that exist already.
template <class Exec>
std::vector<NamedCall> public_calls(const Exec& exec) {
  using Space = typename Exec::memory_space;
  constexpr std::int64_t n = 600;
  const auto copy = [](const auto& values) { return Kokkos::create_mirror_view_and_copy(Space(), to_view(values)); };
  const Matrix matrix = families::generate("goe", n);
  const auto d = copy(matrix.d), e = copy(matrix.e);
  const auto offsets = copy(std::vector<std::int64_t>{0, 100, n}),
             row_numbers = copy(std::vector<std::int64_t>{7, 300});
  const Kokkos::View<double*, Space> w("w", n), first("first", n), last("last", n);
  const Kokkos::View<double**, Space> ones("ones", 2, n), table("table", 2, n), vectors("vectors", n, 2),
      pair_of_each("pairs", 2, 2);
  Kokkos::deep_copy(ones, 1);
  return {
      {"direct sums", [=] { eigenvalues(exec, d, e, w, options_with(Sums::direct)); }},
      {"multipole sums", [=] { boundary_rows(exec, d, e, w, first, last, options_with(Sums::multipole)); }},
      {"periodic_eigenvalues", [=] { periodic_eigenvalues(exec, d, d, w); }},
      {"bloch_eigenvalues", [=] { bloch_eigenvalues(exec, d, d, Kokkos::subview(d, std::make_pair(0, 2)), table); }},
      {"selected_rows", [=] { selected_rows(exec, d, e, row_numbers, w, table); }},
      {"batched_eigenvalues", [=] { batched_eigenvalues(exec, ones, ones, table); }},
      {"ragged_boundary_rows", [=] { ragged_boundary_rows(exec, offsets, d, e, w, first, last); }},
      {"vectors of a batch",
       [=] { eigenvectors_by_index(exec, Batch(d, e).with_offsets(offsets), 0, 2, pair_of_each, vectors); }},
      {"certify", [=] { certify(exec, d, e, w); }},
      {"count_eigenvalues", [=] { count_eigenvalues(exec, d, e, -1, 1); }},
      {"a few by index", [=] { eigenvalues_by_index(exec, d, e, 7, 9, Kokkos::subview(w, std::make_pair(0, 2))); }},
      {"all by index", [=] { eigenvalues_by_index(exec, d, e, 0, n, w); }},
      {"a narrow interval", [=] { eigenvalues_in_interval(exec, d, e, 0, 0.3, w); }},
      {"a wide interval", [=] { eigenvalues_in_interval(exec, d, e, -40, 40, w); }},
      {"eigenvectors_by_index",
       [=] { eigenvectors_by_index(exec, d, e, 7, 9, Kokkos::subview(w, std::make_pair(0, 2)), vectors); }},
      {"eigenvectors_in_interval", [=] { eigenvectors_in_interval(exec, d, e, 0, 0.1, w, vectors); }},
      {"gauss_quadrature", [=] { gauss_quadrature(exec, d, e, 1, w, first); }},
      {"gauss_legendre", [=] { gauss_legendre(exec, w, first); }},
      {"a Lobatto rule", [=] { gauss_legendre(exec, w, first, {FixedEnds::both}); }},
      {"gauss_laguerre", [=] { gauss_laguerre(exec, 0.5, w, first); }},
  };
}

/// brdc::stage::step
bool is_our_label(const std::string& label) {
  const std::size_t step = label.find("::", 7);
  return label.rfind("brdc::", 0) == 0 && step != std::string::npos && step + 2 < label.size();
}

template <class Exec>
void expect_all_work_on(const Exec& exec) {
  const Recorder recorder;
  const std::uint32_t instance = Kokkos::Tools::Experimental::device_id(exec);
  for (const NamedCall& call : public_calls(exec)) {
    const Trace trace = recorder.trace_of(call.run);
    EXPECT_FALSE(trace.kernels.empty()) << call.name;
    for (const Event& kernel : trace.kernels) ASSERT_EQ(kernel.instance, instance) << call.name << ": " << kernel.label;
    for (const Event& fence : trace.fences) {
      ASSERT_TRUE(fence.instance == instance || !is_our_label(fence.label)) << call.name << ": " << fence.label;
    }
  }
}

TEST(Citizen, LabelsEveryViewKernelAndRegion) {
  const Recorder recorder;
  for (const NamedCall& call : public_calls(ExecutionSpace())) {
    const Trace trace = recorder.trace_of(call.run);
    EXPECT_FALSE(trace.kernels.empty()) << call.name;
    EXPECT_EQ(trace.open_regions, 0) << call.name;
    for (const auto* events : {&trace.kernels, &trace.regions, &trace.allocations}) {
      for (const Event& event : *events) EXPECT_TRUE(is_our_label(event.label)) << call.name << ": " << event.label;
    }
  }
}

TEST(Citizen, ClosesItsRegionsOnAnError) {
  const Recorder recorder;
  const Trace trace = recorder.trace_of([] { EXPECT_THROW(spectrum<double>(toeplitz(99, 1e308, 1e308)), Error); });
  EXPECT_FALSE(trace.regions.empty());
  EXPECT_EQ(trace.open_regions, 0);
}

TEST(Citizen, WorksOnTheCallersInstance) {
  expect_all_work_on(ExecutionSpace());
#ifdef KOKKOS_ENABLE_SERIAL
  expect_all_work_on(Kokkos::Serial());
#endif
#if KOKKOS_VERSION >= 40000
  expect_all_work_on(Kokkos::Experimental::partition_space(ExecutionSpace(), std::vector<int>{1})[0]);
#endif
}

// From 4.4 on, Kokkos fences all instances whenever it frees a View.
TEST(Citizen, FencesGloballyOnlyToFreeItsViews) {
  ASSERT_GT(count_global_fences([] { Kokkos::fence(); }), 0);
  const int per_view = count_global_fences([] {
    Kokkos::View<double*, ExecutionSpace>(
        Kokkos::view_alloc(ExecutionSpace(), std::string("view"), Kokkos::WithoutInitializing), 9);
  });
  for (const NamedCall& call : public_calls(ExecutionSpace())) {
    const auto views = static_cast<int>(Recorder().trace_of(call.run).allocations.size());
    EXPECT_EQ(count_global_fences(call.run), per_view * views) << call.name;
  }
  const Arguments<double> a(families::generate("goe", 700));
  const auto new_solver = [] { return Solver<double>(ExecutionSpace(), 700); };
  EXPECT_EQ(count_global_fences([&] { new_solver().boundary_rows(a.d, a.e, a.w, a.first, a.last); }),
            count_global_fences(new_solver));
}

TEST(Citizen, NamesItsAllocationsAsThePaperDoes) {
  const Arguments<double> a(families::generate("goe", 700));
  std::vector<std::string> labels;
  const Trace trace = Recorder().trace_of([&] { eigenvalues(ExecutionSpace(), a.d, a.e, a.w); });
  for (const Event& allocation : trace.allocations) labels.push_back(allocation.label);
  EXPECT_EQ(labels, (std::vector<std::string>{"brdc::spectrum::values", "brdc::spectrum::blo", "brdc::spectrum::bhi",
                                              "brdc::secular::state", "brdc::tree::records"}));
}

/// Runs `call` as the body of a kernel. A launch from there, or a View that is freed, would wait for ever.
template <class Exec>
void run_in_kernel(const Exec& exec, const std::function<void()>& call) {
  Kokkos::parallel_for("user", Kokkos::RangePolicy<Exec>(exec, 0, 1), [&](int) { call(); });
  exec.fence();
}

#ifdef KOKKOS_ENABLE_OPENMP
// CTest runs this on one thread too, where the parallel region is inactive.
TEST(InsideAKernel, EveryCallRunsOnTheCallingThread) {
  const Kokkos::OpenMP exec;
  const Recorder recorder;
  std::vector<NamedCall> calls = public_calls(exec);
  calls.push_back({"a new Solver", [&] { Solver<double, Kokkos::OpenMP>(exec, 600); }});
#ifdef KOKKOS_ENABLE_SERIAL
  for (const NamedCall& call : public_calls(Kokkos::Serial())) calls.push_back(call);
#endif
  for (const NamedCall& call : calls) {
    const Trace trace = recorder.trace_of([&] { run_in_kernel(exec, call.run); });
    ASSERT_EQ(trace.kernels.size(), 1U) << call.name;
    for (const Event& allocation : trace.allocations) EXPECT_FALSE(is_our_label(allocation.label)) << call.name;
  }
  Boundary inside;
  run_in_kernel(exec, [&] { inside = boundary_on_host<double>(exec, clement(300)); });
  EXPECT_TRUE(is_boundary_of<double>(clement(300), inside));
}
#endif

#ifdef KOKKOS_ENABLE_SERIAL
TEST(InsideAKernel, OfSerialCallingThreadWorks) {
  Boundary inside;
  run_in_kernel(Kokkos::Serial(), [&] { inside = boundary_on_host<double>(CallingThread(), clement(300)); });
  EXPECT_TRUE(is_boundary_of<double>(clement(300), inside));
}
#endif

TEST(Citizen, AReusedSolverAllocatesNothing) {
  const Recorder recorder;
  const Arguments<double> a(families::generate("goe", 700)), b(glued_copies(wilkinson(21), 9, 0));
  for (const Sums sums : both_sums) {
    Solver<double> solver(ExecutionSpace(), 700, options_with(sums));
    // Kokkos keeps scratch memory of its own, which the first launches may grow.
    solver.eigenvalues(a.d, a.e, a.w);
    const Trace trace = recorder.trace_of([&] {
      solver.eigenvalues(b.d, b.e, b.w);
      solver.boundary_rows(a.d, a.e, a.w, a.first, a.last);
    });
    EXPECT_FALSE(trace.kernels.empty());
    for (const Event& allocation : trace.allocations) ADD_FAILURE() << "allocated " << allocation.label;
  }
}

TEST(Citizen, CallingThreadLeavesKokkosAlone) {
  const Recorder recorder;
  const Trace trace = recorder.trace_of([] { boundary_on_host<double>(CallingThread(), clement(700)); });
  for (const auto* events : {&trace.kernels, &trace.regions, &trace.allocations, &trace.copies, &trace.fences}) {
    for (const Event& event : *events) ADD_FAILURE() << event.label;
  }
}

}  // namespace
}  // namespace brdc::test
