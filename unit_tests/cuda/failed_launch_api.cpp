#include <api/calls.hpp>
#include <cuda/failed_launch.hpp>

namespace brdc::test {
namespace {

class FailedLaunchOfACall : public FailedLaunch {
 protected:
  void expect_errors(const std::function<void()>& call) const {
    for (const auto& output : {a.w, a.first, a.last, entries}) Kokkos::deep_copy(output, unwritten);
    expect_error_at_each_launch(call, [&] { return a.are_unwritten() && is_unwritten(entries); });
  }

  auto table(int rows, int columns) const {
    return Kokkos::View<double**, ExecutionSpace::memory_space>(entries.data(), rows, columns);
  }

  static constexpr int n = 40;
  const ExecutionSpace exec{};
  const Arguments<double> a{toeplitz(n, 2, -1)};
  const Vector<double> entries{"entries", 2 * n}, two_values = Kokkos::subview(a.w, Kokkos::make_pair(0, 2));
};

TEST_F(FailedLaunchOfACall, ToTheSolver) {
  const auto row_numbers = to_view(std::vector<std::int64_t>{3, 7}),
             offsets = to_view(std::vector<std::int64_t>{0, 5, n});
  const auto phases = to_view(std::vector<double>{0, 1});
  expect_errors([&] { eigenvalues(exec, a.d, a.e, a.w); });
  expect_errors([&] { selected_rows(exec, a.d, a.e, row_numbers, a.w, table(2, n)); });
  expect_errors([&] { ragged_boundary_rows(exec, offsets, a.d, a.e, a.w, a.first, a.last); });
  expect_errors([&] { bloch_eigenvalues(exec, a.d, a.d, phases, table(2, n)); });
}

TEST_F(FailedLaunchOfACall, LeavesASolverUsable) {
  Solver<double> solver(exec, n);
  expect_errors([&] { solver.boundary_rows(a.d, a.e, a.w, a.first, a.last); });
  EXPECT_TRUE(is_boundary_of<double>(toeplitz(n, 2, -1), a.results()));
}

TEST_F(FailedLaunchOfACall, ForASubset) {
  const auto spectrum = to_view(solve(convert<double>(toeplitz(n, 2, -1))));
  expect_errors([&] { eigenvalues_in_interval(exec, a.d, a.e, 0, 0.01, a.w); });
  expect_errors([&] { certify(exec, a.d, a.e, spectrum); });
}

TEST_F(FailedLaunchOfACall, ForEigenvectors) {
  expect_errors([&] { eigenvectors_by_index(exec, a.d, a.e, 0, 2, two_values, table(n, 2)); });
}

TEST_F(FailedLaunchOfACall, ForAGaussRule) {
  RuleOptions radau;
  radau.fixed = FixedEnds::lower;
  expect_errors([&] { gauss_laguerre(exec, 0, a.w, a.first, radau); });
}

TEST_F(FailedLaunchOfACall, IsNotReportedForAnOlderErrorOfTheCaller) {
  refuse_launch(0, true);
  Kokkos::deep_copy(exec, a.first, 1.0);
  ASSERT_TRUE(was_launch_refused());
  EXPECT_NO_THROW(eigenvalues(exec, a.d, a.e, a.w));
}

}  // namespace
}  // namespace brdc::test
