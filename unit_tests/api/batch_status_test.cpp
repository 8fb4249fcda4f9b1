// Whole spectra of batches with lengths and statuses, and of batches that a host takes in chunks and lanes.

#include <api/batch_calls.hpp>
#include <api/hostile.hpp>
#include <brdc/impl/kokkos/mirror.hpp>

namespace brdc::test {
namespace {

/// Matrices of any orders in rank-2 Views, padded with NaN.
template <class Scalar>
struct PaddedArguments : UniformArguments<Scalar, Kokkos::LayoutLeft> {
  std::vector<short> lengths;

  PaddedArguments(const std::vector<Matrix>& matrices, std::size_t n)
      : UniformArguments<Scalar, Kokkos::LayoutLeft>(padded(matrices, n), n, n - 1) {
    for (const Matrix& matrix : matrices) lengths.push_back(static_cast<short>(matrix.d.size()));
  }

  static std::vector<Matrix> padded(std::vector<Matrix> matrices, std::size_t n) {
    for (Matrix& matrix : matrices) {
      matrix.d.resize(n, NAN);
      matrix.e.resize(n - 1, NAN);
    }
    return matrices;
  }

  auto batch() const { return Batch(this->d, this->e).with_lengths(to_view(lengths)); }

  Boundary written(std::size_t m) const {
    Boundary own = this->result(m);
    for (auto* values : {&own.w, &own.first, &own.last})
      values->erase(std::remove(values->begin(), values->end(), unwritten), values->end());
    return own;
  }
};

template <class Scalar>
class BatchStatus : public testing::Test {};
TYPED_TEST_SUITE(BatchStatus, Scalars, );

TYPED_TEST(BatchStatus, BadMatricesAreLeftAloneAndTheRestAreSolved) {
  const double huge = 0.8 * std::numeric_limits<TypeParam>::max();
  auto matrices = assorted_matrices({40, 0, 70, 1, 33, 50, 9, 8, 12, 20, 30});
  matrices[2].d[69] = NAN;
  matrices[6].e[0] = -HUGE_VAL;
  matrices[5] = matrices[7] = matrices[8] = toeplitz(45, huge, huge);
  const std::vector<int> expected{0, 0, 2, 0, 0, 3, 2, 3, 3, 1, 0};
  for (const bool wants_rows : {false, true}) {
    PaddedArguments<TypeParam> a(matrices, 70);
    a.lengths[9] = wants_rows ? -1 : 71;
    const Vector<int> status = to_view(std::vector<int>(matrices.size(), -1));
    const auto batch = a.batch().with_status(status);
    wants_rows ? boundary_rows(ExecutionSpace(), batch, a.w, a.first, a.last)
               : eigenvalues(ExecutionSpace(), batch, a.w);
    ASSERT_EQ(to_vector(status), expected);
    for (std::size_t m = 0; m < matrices.size(); ++m) {
      const Matrix solved = expected[m] == 0 ? rounded<TypeParam>(matrices[m]) : Matrix{};
      EXPECT_EQ(a.written(m).all().size(), solved.d.size() * (wants_rows ? 3 : 1)) << m;
      EXPECT_TRUE(wants_rows ? is_boundary_of<TypeParam>(solved, a.written(m))
                             : are_spectra_of(solved, {a.written(m).w}, precision_of<TypeParam>))
          << m;
    }
  }
}

TYPED_TEST(BatchStatus, WithoutOneTheErrorHasTheNumberOfTheMatrix) {
  PaddedArguments<TypeParam> a(assorted_matrices({5, 9, 7}), 9);
  const auto call = [&] { eigenvalues(ExecutionSpace(), a.batch(), a.w, Options()); };
  const auto matrix_of_error = [&] {
    try {
      call();
    } catch (const Error& error) {
      return error.matrix();
    }
    return Error::no_matrix;
  };
  a.lengths[2] = 10;
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"matrix 2", "lengths 2", "10", "9"}, call));
  EXPECT_EQ(matrix_of_error(), 2);
  a.lengths = {5, 9, 8};
  EXPECT_TRUE(fails_with(ErrorCode::not_finite, {"matrix 2", "e 6"}, call));
  EXPECT_EQ(matrix_of_error(), 2);
  EXPECT_TRUE(a.written(0).w.empty());
  a.lengths.pop_back();
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"lengths", "2", "3"}, call));
}

template <class Integer>
void expect_indices_of_type() {
  const RaggedArguments<double> expected(assorted_matrices({3, 0, 120})), a(assorted_matrices({3, 0, 120}));
  expected.solve_values();
  ragged_eigenvalues(ExecutionSpace(), to_view(std::vector<Integer>{0, 3, 3, 123}), a.d, a.e, a.w);
  EXPECT_EQ(a.results().w, expected.results().w);

  const Arguments<double> b(clement(123));
  const auto rows = to_table<Kokkos::LayoutRight>(std::vector<double>(2 * 123), 2, 123);
  selected_rows(ExecutionSpace(), b.d, b.e, to_view(std::vector<Integer>{122, 7}), b.w, rows);
  EXPECT_TRUE(are_rows_of(clement(123), {122, 7}, rows_of(rows), precision_of<double>));
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"row_numbers 1"}, [&] {
    selected_rows(ExecutionSpace(), b.d, b.e, to_view(std::vector<Integer>{0, static_cast<Integer>(-1)}), b.w, rows);
  }));
}

TEST(BatchIndices, MayHaveAnyIntegerType) {
  expect_indices_of_type<std::uint8_t>();
  expect_indices_of_type<short>();
  expect_indices_of_type<int>();
  expect_indices_of_type<std::size_t>();
}

template <class Scalar>
class LargeBatches : public testing::Test {};
TYPED_TEST_SUITE(LargeBatches, Scalars, );

// There are enough for the lanes to take the longer ones too.
TYPED_TEST(LargeBatches, OfHostileMatricesKeepTheBound) {
  std::vector<Matrix> matrices;
  for (int seed = 0; seed < 200; ++seed) {
    matrices.push_back(hostile_chain<TypeParam>(seed).matrix);
    matrices.push_back(rounded<TypeParam>(hostile_matrix<TypeParam>(seed).matrix));
    matrices.push_back(rounded<TypeParam>(families::generate(families::names[seed % 6], 2 + seed * 13 % 300, seed)));
  }
  const RaggedArguments<TypeParam> a(matrices);
  a.solve_values();
  const std::vector<double> w = a.results().w;
  for (std::size_t m = 0; m < matrices.size(); ++m)
    ASSERT_TRUE(are_spectra_of(matrices[m], {{w.begin() + a.offsets[m], w.begin() + a.offsets[m + 1]}},
                               precision_of<TypeParam>))
        << m;
}

// Copies of three matrices fall on the ends of chunks and on all lanes, and must get the same bits everywhere.
TYPED_TEST(LargeBatches, GoInChunksWhoseWorkspaceDoesNotGrow) {
  const auto three = assorted_matrices({7, 45, 700});
  const auto solve_copies = [&](int copies) {
    std::vector<Matrix> matrices(copies * 30);
    for (std::size_t m = 0; m < matrices.size(); ++m) matrices[m] = three[m % 30 == 29 ? 2 : m % 2];
    const RaggedArguments<TypeParam> a(matrices);
    std::vector<double> shares;
    Options options;
    options.progress = [&](double share) { shares.push_back(share); };
    const Statistics statistics = ragged_eigenvalues(ExecutionSpace(), to_view(a.offsets), a.d, a.e, a.w, options);
    EXPECT_TRUE(std::is_sorted(shares.begin(), shares.end()) && shares.back() == 1);
    const std::vector<double> w = a.results().w;
    EXPECT_TRUE(std::equal(w.begin() + a.offsets[30], w.end(), w.begin()));
    EXPECT_TRUE(are_spectra_of(rounded<TypeParam>(three[2]), {{w.end() - 700, w.end()}}, precision_of<TypeParam>));
    return static_cast<double>(statistics.workspace_bytes - w.size() * sizeof(TypeParam) -
                               matrices.size() * sizeof(int));
  };
  if (impl::needs_copies<ExecutionSpace>) GTEST_SKIP() << "a device takes a batch whole";
  const int threads = ExecutionSpace().concurrency();
  EXPECT_NEAR(solve_copies(70 * threads), solve_copies(150 * threads), 128);
}

TYPED_TEST(LargeBatches, AFaultInALaterChunkLeavesEarlierOutputsAlone) {
  std::vector<Matrix> matrices(9000, toeplitz(20));
  const double huge = 0.8 * std::numeric_limits<TypeParam>::max();
  matrices[8765] = toeplitz(20, huge, huge);
  const RaggedArguments<TypeParam> a(matrices);
  EXPECT_TRUE(fails_with(ErrorCode::overflow, {"matrix 8765"}, [&] { a.solve_values(); }));
  EXPECT_TRUE(a.are_unwritten());
}

}  // namespace
}  // namespace brdc::test
