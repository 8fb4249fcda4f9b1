// A Solver serves every call within its capacity, and no other.

#include <api/batch_calls.hpp>
#include <api/trace.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
class Capacities : public testing::Test {
 protected:
  static constexpr std::int64_t count = 5;
  using Table = Kokkos::View<Scalar**, Kokkos::LayoutRight, ExecutionSpace::memory_space>;

  /// Calls check(name, needs, call) for each kind of call. call(exec) takes a Solver too, and returns its results.
  template <class Check>
  static void for_each_call(std::int64_t n, std::int64_t k, const Check& check) {
    const Arguments<Scalar> a(toeplitz(n, 0, 1)), ring(Matrix{clement(n).d, std::vector<double>(n, 1)});
    const UniformArguments<Scalar, Kokkos::LayoutRight> batch(assorted_matrices(std::vector<std::int64_t>(count, n)), n,
                                                              n);
    const RaggedArguments<Scalar> ragged(assorted_matrices({1, n, 0, 2, 1}));
    const Vector<Scalar> some("some", k);
    const Table wide("wide", k, n), tall("tall", n, k), each("each", count, k);
    const Kokkos::View<Scalar***, Kokkos::LayoutRight, ExecutionSpace::memory_space> cube("cube", count, n, k);
    const Vector<int> numbers("numbers", k), status("status", count);
    const auto offsets = to_view(ragged.offsets);
    const auto with = [&](std::int64_t Capacity::*field, std::int64_t matrices = 0) {
      Capacity needs{n, matrices};
      needs.*field = k;
      return needs;
    };
    const auto entries = [](const auto& view) { return Vector<Scalar>(view.data(), view.size()); };
    const std::int64_t begin = (n - k) / 2;
    check("selected rows", with(&Capacity::selected_rows), entries(wide),
          [&](const auto& on) { selected_rows(on, a.d, a.e, numbers, a.w, wide); });
    check("bands", with(&Capacity::phases), entries(wide), [&](const auto& on) {
      bloch_eigenvalues(on, ring.d, ring.e, Kokkos::subview(ring.e, std::make_pair(std::int64_t{0}, k)), wide);
    });
    check("values", with(&Capacity::values), some,
          [&](const auto& on) { eigenvalues_by_index(on, a.d, a.e, begin, begin + k, some); });
    check("vectors", with(&Capacity::vectors), entries(tall),
          [&](const auto& on) { eigenvectors_by_index(on, a.d, a.e, begin, begin + k, some, tall); });
    check("an interval", Capacity{n, 0, 0, n}, a.w,
          [&](const auto& on) { eigenvalues_in_interval(on, a.d, a.e, -2, 2, a.w); });
    check("a batch", Capacity{n, count}, entries(batch.last),
          [&](const auto& on) { batched_boundary_rows(on, batch.d, batch.e, batch.w, batch.first, batch.last); });
    check("a ragged batch", Capacity{std::max<std::int64_t>(n, 2), count, n + 4}, ragged.w,
          [&](const auto& on) { ragged_eigenvalues(on, offsets, ragged.d, ragged.e, ragged.w); });
    check("values of a batch", with(&Capacity::values, count), entries(each),
          [&](const auto& on) { eigenvalues_by_index(on, Batch(batch.d, batch.e), 0, k, each); });
    check("vectors of a batch", with(&Capacity::vectors, count), entries(cube), [&](const auto& on) {
      eigenvectors_by_index(on, Batch(batch.d, batch.e).with_status(status), 0, k, each, cube);
    });
  }
};
TYPED_TEST_SUITE(Capacities, Scalars, );

TYPED_TEST(Capacities, JustEnoughServesWithoutAnAllocation) {
  const Recorder recorder;
  for (const auto& [n, k] : {std::pair{1, 1}, {2, 2}, {9, 3}, {40, 40}, {70, 1}, {200, 5}}) {
    SCOPED_TRACE(testing::Message() << "n = " << n << ", k = " << k);
    this->for_each_call(n, k, [&](const char* name, const Capacity& needs, const auto& output, const auto& call) {
      call(ExecutionSpace());
      const auto expected = to_vector(output);
      Kokkos::deep_copy(output, 0);
      std::optional<Solver<TypeParam>> solver;
      const Trace construction = recorder.trace_of([&] { solver.emplace(ExecutionSpace(), needs); });
      EXPECT_EQ(bytes_of(construction.allocations), Solver<TypeParam>::workspace_bytes(ExecutionSpace(), needs))
          << name;
      EXPECT_TRUE(recorder.trace_of([&] { call(*solver); }).allocations.empty()) << name;
      EXPECT_TRUE(are_identical(to_vector(output), expected)) << name;
    });
  }
}

TYPED_TEST(Capacities, OneSolverServesAllSmallerCallsWithoutAGlobalFence) {
  for (const int n : {90, 33, 7}) {
    this->for_each_call(n, 7, [&](const char* name, const Capacity&, const auto&, const auto& call) {
      const auto fences_with = [&](int calls) {
        return count_global_fences([&] {
          const Solver<TypeParam> solver(ExecutionSpace(), Capacity{90, 50, 0, 90, 7, 7, 7});
          for (int k = 0; k < calls; ++k) call(solver);
        });
      };
      fences_with(1);  // Kokkos keeps scratch memory of its own, which the first launches may grow
      EXPECT_EQ(fences_with(2), fences_with(0)) << name;
    });
  }
}

TYPED_TEST(Capacities, OneLessOfAnyIsAnError) {
  const std::pair<const char*, std::int64_t Capacity::*> fields[] = {
      {"order", &Capacity::order},   {"matrices", &Capacity::matrices}, {"total_rows", &Capacity::total_rows},
      {"values", &Capacity::values}, {"vectors", &Capacity::vectors},   {"selected_rows", &Capacity::selected_rows},
      {"phases", &Capacity::phases}};
  this->for_each_call(12, 3, [&](const char* name, const Capacity& needs, const auto&, const auto& call) {
    for (const auto& [field_name, field] : fields) {
      Capacity less = needs;
      if (--(less.*field) < 0) continue;
      const Solver<TypeParam> solver(ExecutionSpace(), less);
      EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {field_name}, [&] { call(solver); })) << name;
    }
  });
}

TEST(Capacity, ThatIsNegativeOrBeyondAllMemoryIsRefused) {
  constexpr std::int64_t vast = std::int64_t{1} << 40;
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"matrices"}, [] {
    Solver<double>(ExecutionSpace(), Capacity{5, -1});
  }));
  EXPECT_TRUE(fails_with(ErrorCode::out_of_memory, {"capacity"}, [] {
    Solver<double>(ExecutionSpace(), Capacity{vast, vast});
  }));
}

TEST(Capacity, ASolversOptionsServeACallThatNamesNone) {
  int reports = 0;
  Options options;
  options.progress = [&](double /*share*/) { ++reports; };
  const Solver<double> solver(ExecutionSpace(), 50, options);
  const Arguments<double> a(clement(50));
  eigenvalues(solver, a.d, a.e, a.w, Options());
  EXPECT_EQ(reports, 0);
  eigenvalues(solver, a.d, a.e, a.w);
  EXPECT_GT(reports, 0);
}

}  // namespace
}  // namespace brdc::test
