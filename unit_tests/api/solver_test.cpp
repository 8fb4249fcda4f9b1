// The Solver class, its workspace, and what a solve reports.

#include <api/calls.hpp>
#include <api/trace.hpp>

namespace brdc::test {
namespace {

constexpr std::size_t bytes_per_row = 132;

template <class Scalar>
class Workspace : public testing::Test {};
TYPED_TEST_SUITE(Workspace, Scalars, );

TYPED_TEST(Workspace, TheQueryEqualsTheAllocation) {
  const Recorder recorder;
  for (const std::int64_t n : {1, 30, 500, 4097}) {
    const std::size_t bytes = Solver<TypeParam>::workspace_bytes(n);
    const Trace construction = recorder.trace_of([&] { Solver<TypeParam>(ExecutionSpace(), n); });
    EXPECT_EQ(bytes_of(construction.allocations), bytes) << "n = " << n;

    const Arguments<TypeParam> a(families::generate("goe", n));
    Statistics statistics;
    const Trace call = recorder.trace_of([&] { statistics = eigenvalues(ExecutionSpace(), a.d, a.e, a.w); });
    EXPECT_EQ(bytes_of(call.allocations), bytes) << "n = " << n;
    EXPECT_EQ(statistics.workspace_bytes, bytes) << "n = " << n;
  }
}

TYPED_TEST(Workspace, TakesAtMost132BytesARow) {
  for (std::int64_t n = 400; n < std::int64_t{1} << 40; n += 1 + n / 300) {
    ASSERT_LE(Solver<TypeParam>::workspace_bytes(n), bytes_per_row * n) << "n = " << n;
  }
}

TYPED_TEST(Workspace, OfDirectSumsTakesAtMost80BytesARow) {
  const Options direct = options_with(Sums::direct);
  for (std::int64_t n = 1000; n < std::int64_t{1} << 40; n += 1 + n / 300)
    ASSERT_LE(Solver<TypeParam>::workspace_bytes(n, direct), std::size_t{80} * n) << "n = " << n;
  const Arguments<TypeParam> a(families::generate("goe", 1000));
  const Solver<TypeParam> solver(ExecutionSpace(), 1000, direct);
  EXPECT_EQ(eigenvalues(solver, a.d, a.e, a.w).workspace_bytes, Solver<TypeParam>::workspace_bytes(1000, direct));
  EXPECT_TRUE(
      fails_with(ErrorCode::invalid_argument, {"direct"}, [&] { eigenvalues(solver, a.d, a.e, a.w, Options()); }));
}

// A Solver serves every order below its own.
TYPED_TEST(Workspace, NeverShrinksAsTheOrderGrows) {
  for (std::int64_t n = 1; n < 20000; ++n) {
    ASSERT_LE(Solver<TypeParam>::workspace_bytes(n - 1), Solver<TypeParam>::workspace_bytes(n)) << "n = " << n;
  }
}

// A count that wrapped around would be far off the line through smaller orders, whose leaves are as short. One that
// went through a float would not tell n from n - 1 at 2^24 + 1.
TYPED_TEST(Workspace, QueriesAreExactBeyond32Bits) {
  const double slope = Solver<TypeParam>::workspace_bytes((1 << 20) + 1) / 0x1p20;
  for (const std::int64_t n : {(std::int64_t{1} << 24) + 1, (std::int64_t{1} << 31) + 5}) {
    const std::size_t bytes = Solver<TypeParam>::workspace_bytes(n);
    EXPECT_NEAR(static_cast<double>(bytes) / n, slope, 0.01 * slope) << "n = " << n;
    EXPECT_GT(bytes, Solver<TypeParam>::workspace_bytes(n - n % 1024)) << "n = " << n;
  }
}

TYPED_TEST(Workspace, OfSelectedRowsGrowsWithTheirNumber) {
  constexpr std::size_t n = 2000;
  const Arguments<TypeParam> a(families::generate("uniform", n));
  for (const std::size_t count : {1, 2, 8}) {
    const auto rows = to_table<Kokkos::LayoutRight>(std::vector<TypeParam>(count * n), count, n);
    const auto row_numbers = to_view(std::vector<std::int64_t>(count, 5));
    EXPECT_LE(selected_rows(ExecutionSpace(), a.d, a.e, row_numbers, a.w, rows).workspace_bytes,
              (bytes_per_row + 3 * sizeof(TypeParam) * (count + count % 2)) * n);
  }
}

TYPED_TEST(Workspace, MayBeReusedForAnySmallerOrder) {
  for (const Sums sums : both_sums) {
    Solver<TypeParam> solver(ExecutionSpace(), 700, options_with(sums));
    for (const std::int64_t n : {700, 64, 3, 129, 0, 699}) {
      const Matrix matrix = families::generate(n == 64 ? "uniform" : "goe", n);
      const Arguments<TypeParam> a(matrix);
      solver.eigenvalues(a.d, a.e, a.w);
      EXPECT_TRUE(are_identical(a.results().w, spectrum<TypeParam>(matrix, sums))) << "n = " << n;
      solver.boundary_rows(a.d, a.e, a.w, a.first, a.last);
      EXPECT_TRUE(are_identical(a.results().all(), boundary_of<TypeParam>(matrix, sums).all())) << "n = " << n;
    }
  }
}

TYPED_TEST(Workspace, SurvivesAnErrorAndAMove) {
  const Matrix matrix = families::generate("goe", 100);
  const Arguments<TypeParam> good(matrix), too_large(toeplitz(101, 2, 1)), bad(toeplitz(100, 2, std::nan("")));
  Solver<TypeParam> solver(ExecutionSpace(), 100);
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"d", "101", "100"},
                         [&] { solver.eigenvalues(too_large.d, too_large.e, too_large.w); }));
  EXPECT_TRUE(fails_with(ErrorCode::not_finite, {"e 0"}, [&] { solver.eigenvalues(bad.d, bad.e, bad.w); }));
  Solver<TypeParam> moved = std::move(solver);
  moved.eigenvalues(good.d, good.e, good.w);
  EXPECT_TRUE(are_identical(good.results().w, spectrum<TypeParam>(matrix)));
}

TYPED_TEST(Workspace, ThatCannotExistIsRefusedWithItsSize) {
  constexpr std::int64_t n = 1'000'000'000'000'000;
  const std::string bytes = std::to_string(Solver<TypeParam>::workspace_bytes(n));
  EXPECT_TRUE(fails_with(ErrorCode::out_of_memory, {bytes}, [] { Solver<TypeParam>(ExecutionSpace(), n); }));
  EXPECT_TRUE(fails_with(ErrorCode::out_of_memory, {"n"}, [] { Solver<TypeParam>::workspace_bytes(INT64_MAX); }));
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"n"}, [] { Solver<TypeParam>(ExecutionSpace(), -1); }));
}

// No input is known that needs more than a few iterations, so this lowers their bound.
TEST(Reports, AnIterationThatReachesItsBoundIsAnError) {
  // The leaves of the second matrix are diagonal, so only its merges iterate.
  Matrix coupled_leaves = families::generate("goe", 256);
  for (std::size_t i = 0; i < coupled_leaves.e.size(); ++i) coupled_leaves.e[i] *= i == 127 ? 1 : 0;
  for (const Matrix& matrix : {families::generate("goe", 7), coupled_leaves}) {
    const Arguments<double> a(matrix);
    auto problem = impl::make_problem<ExecutionSpace>(a.d, a.e, a.w);
    problem.most_iterations = 0;
    EXPECT_TRUE(fails_with(ErrorCode::no_convergence, {"converge"}, [&] { impl::solve(ExecutionSpace(), problem); }));
    EXPECT_TRUE(a.are_unwritten());
  }
}

TEST(Reports, StatisticsTellLittleDeflationFromMuch) {
  Statistics dense, sparse, diagonal;
  spectrum<double>(families::generate("hermite", 1001), Sums::automatic, &dense);
  spectrum<double>(families::generate("uniform", 1001), Sums::automatic, &sparse);
  spectrum<double>(toeplitz(1001, 1, 0), Sums::automatic, &diagonal);
  EXPECT_GT(dense.merges, 15);
  EXPECT_LT(dense.deflated_share, 0.3);
  EXPECT_GT(dense.largest_active_rank, 600);
  EXPECT_LE(dense.largest_active_rank, 1001);
  EXPECT_GT(dense.secular_roots, dense.largest_active_rank);
  EXPECT_GE(dense.secular_evaluations, dense.secular_roots);
  EXPECT_GE(dense.most_evaluations * dense.secular_roots, dense.secular_evaluations);
  EXPECT_GT(sparse.deflated_share, 0.4);
  EXPECT_LE(sparse.deflated_share, 1);
  EXPECT_LT(sparse.largest_active_rank, 200);
  EXPECT_EQ(diagonal.secular_roots, 0);
}

TEST(Reports, ProgressRisesFromZeroToOne) {
  std::vector<double> shares;
  Options options;
  options.progress = [&](double share) { shares.push_back(share); };
  solve(families::generate("uniform", 50000), options);
  ASSERT_GE(shares.size(), 2U);
  EXPECT_TRUE(std::is_sorted(shares.begin(), shares.end()));
  EXPECT_GE(shares.front(), 0);
  EXPECT_LT(shares.front(), 0.1);
  EXPECT_LT(shares[shares.size() - 2], 1);
  EXPECT_EQ(shares.back(), 1);
}

}  // namespace
}  // namespace brdc::test
