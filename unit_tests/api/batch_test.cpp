#include <api/batch_calls.hpp>

namespace brdc::test {
namespace {

using Kokkos::LayoutLeft;
using Kokkos::LayoutRight;

template <class Scalar>
class Batches : public testing::Test {};
TYPED_TEST_SUITE(Batches, Scalars, );

TYPED_TEST(Batches, OfOneOrderTakeBothLayoutsAndBothLengthsOfE) {
  for (const std::int64_t n : {1, 2, 30, 67}) {
    EXPECT_TRUE((solves_uniform<TypeParam, LayoutRight>(37, n, n - 1, Sums::automatic)));
    EXPECT_TRUE((solves_uniform<TypeParam, LayoutLeft>(37, n, n, Sums::automatic)));
  }
  for (const Sums sums : both_sums) {
    EXPECT_TRUE((solves_uniform<TypeParam, LayoutRight>(5, 300, 300, sums)));
    EXPECT_TRUE((solves_uniform<TypeParam, LayoutLeft>(5, 300, 299, sums)));
  }
}

TYPED_TEST(Batches, RaggedOnesMayHoldEmptyMatrices) {
  const auto matrices = assorted_matrices({0, 0, 5, 1, 0, 330, 401, 2, 0, 0, 33, 1, 270, 16, 0});
  for (const Sums sums : both_sums) EXPECT_TRUE(solves_ragged<TypeParam>(matrices, sums));
}

TYPED_TEST(Batches, SortTheBlocksOfEachMatrixApart) {
  auto matrices = assorted_matrices({90, 7, 200, 64, 3});
  for (Matrix& matrix : matrices) {
    for (std::size_t i = 1; i < matrix.e.size(); i *= 3) matrix.e[i] = 0;
  }
  EXPECT_TRUE(solves_ragged<TypeParam>(matrices, Sums::automatic));
}

// Which leaves share a SIMD register depends on the number of threads, so it must not show in the results.
TYPED_TEST(Batches, NoBitDependsOnTheNeighbours) {
  const auto solve_all = [](const std::vector<Matrix>& matrices) {
    const UniformArguments<TypeParam, LayoutRight> views(matrices, 6, 5);
    batched_eigenvalues(ExecutionSpace(), views.d, views.e, views.w);
    return rows_of(views.w);
  };
  const auto matrices = assorted_matrices(std::vector<std::int64_t>(600, 6));
  const auto together = solve_all(matrices);
  for (std::size_t m = 0; m < matrices.size(); ++m) ASSERT_EQ(solve_all({matrices[m]})[0], together[m]) << m;
}

template <class Ragged>
void expect_same_bits_alone(const std::vector<Matrix>& matrices, void (Ragged::*solve)(Sums) const) {
  const Ragged together(matrices);
  (together.*solve)(Sums::automatic);
  for (std::size_t m = 0; m < matrices.size(); ++m) {
    const Ragged alone({matrices[m]});
    (alone.*solve)(Sums::automatic);
    ASSERT_TRUE(are_identical(alone.result(0).w, together.result(m).w)) << m;
    ASSERT_TRUE(are_identical(alone.result(0).first, together.result(m).first)) << m;
  }
}

// In a pack, a short matrix is padded to the order of the longest.
TYPED_TEST(Batches, NoBitDependsOnTheOrdersOfTheNeighbours) {
  std::vector<std::int64_t> orders(200);
  for (std::size_t m = 0; m < orders.size(); ++m) orders[m] = 2 + static_cast<std::int64_t>(m * 7 % 31);
  expect_same_bits_alone(assorted_matrices(orders), &RaggedArguments<TypeParam>::solve_values);
}

// From weak to strong disorder, ever more of the leaves are uneven.
TYPED_TEST(Batches, UnevenLeavesGoTheSameWayAmongAnyNeighbours) {
  std::vector<Matrix> matrices;
  for (std::int64_t m = 0; m < 24; ++m) {
    Matrix chain = families::generate("uniform", 20 + m * 5 % 24 * 25, m);
    chain.e.assign(chain.e.size(), 1 / (10 + 3.0 * static_cast<double>(m)));
    matrices.push_back(chain);
  }
  EXPECT_TRUE(solves_ragged<TypeParam>(matrices, Sums::automatic));
  expect_same_bits_alone(matrices, &RaggedArguments<TypeParam>::solve_rows);
}

TYPED_TEST(Batches, CloseValuesGoFromTheEstimatesToQlInAnyLane) {
  std::vector<Matrix> matrices(100);
  for (std::size_t m = 0; m < matrices.size(); ++m)
    matrices[m] = rounded<TypeParam>(m % 7 == 0 ? wilkinson(29) : families::generate("goe", 29, m));
  const UniformArguments<TypeParam, LayoutRight> views(matrices, 29, 28);
  batched_eigenvalues(ExecutionSpace(), views.d, views.e, views.w);
  const auto spectra = rows_of(views.w);
  for (std::size_t m = 0; m < matrices.size(); ++m)
    EXPECT_TRUE(are_spectra_of(matrices[m], {spectra[m]}, precision_of<TypeParam>)) << m;
}

TYPED_TEST(Batches, MayBeEmpty) {
  const UniformArguments<TypeParam, LayoutRight> none({}, 30, 29), of_order_zero(std::vector<Matrix>(4), 0, 0);
  EXPECT_EQ(batched_eigenvalues(ExecutionSpace(), none.d, none.e, none.w).merges, 0);
  EXPECT_EQ(batched_eigenvalues(ExecutionSpace(), of_order_zero.d, of_order_zero.e, of_order_zero.w).merges, 0);
  RaggedArguments<TypeParam> ragged(std::vector<Matrix>(2));
  for (; !ragged.offsets.empty(); ragged.offsets.pop_back()) EXPECT_NO_THROW(ragged.solve_rows());
  EXPECT_NO_THROW(ragged.solve_values());
}

TYPED_TEST(Batches, MayOverwriteD) {
  const UniformArguments<TypeParam, LayoutLeft> views(assorted_matrices({40, 40, 40}), 40, 39);
  batched_eigenvalues(ExecutionSpace(), views.d, views.e, views.w);
  batched_eigenvalues(ExecutionSpace(), views.d, views.e, views.d);
  EXPECT_EQ(rows_of(views.d), rows_of(views.w));
}

TYPED_TEST(Batches, AnErrorNamesTheMatrixAndLeavesAllOutputsAlone) {
  auto matrices = assorted_matrices({40, 40, 40, 40, 40});
  matrices[3].e[17] = HUGE_VAL;
  const UniformArguments<TypeParam, LayoutLeft> uniform(matrices, 40, 39);
  EXPECT_TRUE(fails_with(ErrorCode::not_finite, {"matrix 3", "e 17"},
                         [&] { batched_eigenvalues(ExecutionSpace(), uniform.d, uniform.e, uniform.w); }));
  EXPECT_EQ(rows_of(uniform.w), std::vector(5, std::vector<double>(40, unwritten)));

  matrices = assorted_matrices({9, 0, 50, 0, 12});
  matrices[4].d[0] = std::nan("");
  const RaggedArguments<TypeParam> ragged(matrices);
  EXPECT_TRUE(fails_with(ErrorCode::not_finite, {"matrix 4", "d 0"}, [&] { ragged.solve_rows(); }));
  EXPECT_TRUE(ragged.are_unwritten());
}

TYPED_TEST(Batches, AnOverflowNamesTheMatrix) {
  const double huge = 0.8 * std::numeric_limits<TypeParam>::max();
  const RaggedArguments<TypeParam> ragged({toeplitz(5, 2, 1), {}, toeplitz(50, huge, huge), toeplitz(9, 2, 1)});
  EXPECT_TRUE(fails_with(ErrorCode::overflow, {"matrix 2"}, [&] { ragged.solve_values(); }));
  EXPECT_TRUE(ragged.are_unwritten());
}

TYPED_TEST(Batches, BadOffsetsAreRefused) {
  RaggedArguments<TypeParam> ragged({toeplitz(30, 2, 1)});
  const std::vector<std::vector<std::int64_t>> bad_offsets = {
      {}, {0}, {1, 30}, {-1, 30}, {0, 29}, {0, 31}, {0, 20, 10, 30}, {0, 1 << 30, 30}, {0, -5, 30}};
  for (const auto& offsets : bad_offsets) {
    ragged.offsets = offsets;
    EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"offsets"}, [&] { ragged.solve_values(); }))
        << testing::PrintToString(offsets);
  }
  EXPECT_TRUE(ragged.are_unwritten());
}

TYPED_TEST(Batches, WrongExtentsAreRefused) {
  const UniformArguments<TypeParam, LayoutRight> a(assorted_matrices({8, 8, 8}), 8, 7),
      b(assorted_matrices({8, 8}), 8, 6);
  const ExecutionSpace exec;
  constexpr ErrorCode code = ErrorCode::invalid_argument;
  EXPECT_TRUE(fails_with(code, {"w", "2", "3"}, [&] { batched_eigenvalues(exec, a.d, a.e, b.w); }));
  EXPECT_TRUE(fails_with(code, {"e", "6", "7"}, [&] { batched_eigenvalues(exec, b.d, b.e, b.w); }));
  EXPECT_TRUE(
      fails_with(code, {"last", "2", "3"}, [&] { batched_boundary_rows(exec, a.d, a.e, a.w, a.first, b.last); }));
}

}  // namespace
}  // namespace brdc::test
