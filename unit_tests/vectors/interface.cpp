#include <brdc/subset.hpp>
#include <support/matrices.hpp>
#include <vectors/pairs.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
class VectorCalls : public testing::Test {};
TYPED_TEST_SUITE(VectorCalls, Scalars, );

TYPED_TEST(VectorCalls, TakeAnIntervalAndLeaveTheSpareColumns) {
  const auto matrix = convert<TypeParam>(clement(41));
  const auto d = to_view(matrix.d), e = to_view(matrix.e);
  const Vector<TypeParam> w("w", 5);
  const Columns<TypeParam, Kokkos::LayoutRight> vectors("vectors", 41, 5);
  EXPECT_EQ(eigenvectors_in_interval(ExecutionSpace(), d, e, 0.5, 1.5, w, vectors), 0);
  ASSERT_EQ(eigenvectors_in_interval(ExecutionSpace(), d, e, -1, 5, w, vectors), 3);
  Eigensystem expected = pairs_of(matrix, 20, 23);
  expected.values.resize(5);
  expected.vectors.resize(5 * 41);
  EXPECT_EQ(fetch_pairs(w, vectors).values, expected.values);
  EXPECT_EQ(fetch_pairs(w, vectors).vectors, expected.vectors);
}

// The ends are eigenvalues as the solver gives them.
TYPED_TEST(VectorCalls, AgreeWithCountsAndStayInsideTheInterval) {
  const auto matrix = convert<TypeParam>(families::generate("goe", 30));
  const auto d = to_view(matrix.d), e = to_view(matrix.e);
  const auto all = solve(matrix);
  const Vector<TypeParam> w("w", 3);
  const Columns<TypeParam> vectors("vectors", 30, 3);
  for (int k = 0; k < 28; ++k) {
    const std::int64_t count = eigenvectors_in_interval(ExecutionSpace(), d, e, all[k], all[k + 2], w, vectors);
    ASSERT_EQ(count, count_eigenvalues(ExecutionSpace(), d, e, all[k], all[k + 2]));
    EXPECT_TRUE(all[k] < to_vector(w)[0] && to_vector(w)[count - 1] <= all[k + 2]) << k;
  }
}

TYPED_TEST(VectorCalls, TakeEmptyRangesAndMayOverwriteTheDiagonal) {
  EXPECT_TRUE(pairs_of(families::Matrix<TypeParam>{}, 0, 0).values.empty());
  const auto matrix = toeplitz<TypeParam>(9, 2, -1);
  EXPECT_TRUE(pairs_of(matrix, 4, 4).values.empty());
  const auto d = to_view(matrix.d);
  const Columns<TypeParam> vectors("vectors", 9, 9);
  eigenvectors_by_index(ExecutionSpace(), d, to_view(matrix.e), 0, 9, d, vectors);
  EXPECT_TRUE(are_pairs_of(convert<double>(matrix), 0, fetch_pairs(d, vectors), precision_of<TypeParam>));
}

TEST(CallingThreadVectors, HaveTheSameBits) {
#ifdef BRDC_DEVICE_SHAPES
  GTEST_SKIP() << "with a device's shapes, the order of a sum follows the size of the team";
#endif
  const Matrix matrix = glued_copies(wilkinson(21), 4, 1e-14);
  const auto find = [&](const auto& exec) {
    std::vector<double> w(30);
    const Kokkos::View<double**, Kokkos::HostSpace> vectors("vectors", 84, 30);
    eigenvectors_by_index(exec, span_of(matrix.d), span_of(matrix.e), 50, 80, span_of(w), vectors);
    return std::vector<double>(vectors.data(), vectors.data() + vectors.size());
  };
  EXPECT_EQ(find(CallingThread()), find(Kokkos::DefaultHostExecutionSpace()));
}

TYPED_TEST(VectorCalls, RefuseBadInputAndLeaveTheOutputs) {
  auto matrix = toeplitz<TypeParam>(64, 2, 1);
  const Vector<TypeParam> w("w", 3);
  Columns<TypeParam> vectors("vectors", 64, 2);
  const auto refuses = [&](ErrorCode code, const char* phrase, std::int64_t begin, std::int64_t end) {
    return fails_with(code, {phrase}, [&] {
      eigenvectors_by_index(ExecutionSpace(), to_view(matrix.d), to_view(matrix.e), begin, end, w, vectors);
    });
  };
  EXPECT_TRUE(refuses(ErrorCode::invalid_argument, "0 <= begin <= end <= 64", 62, 65));
  EXPECT_TRUE(refuses(ErrorCode::invalid_argument, "w has 3 entries, but needs 2", 0, 2));
  EXPECT_TRUE(refuses(ErrorCode::invalid_argument, "vectors has 2 columns, but needs 3", 0, 3));
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"vectors has 2 columns, but needs at least 3"}, [&] {
    eigenvectors_in_interval(ExecutionSpace(), to_view(matrix.d), to_view(matrix.e), 0, 0.03F, w, vectors);
  }));
  vectors = Columns<TypeParam>("vectors", 64, 3);
  matrix.e[30] = NAN;
  EXPECT_TRUE(refuses(ErrorCode::not_finite, "e[30]", 0, 3));
  matrix = toeplitz<TypeParam>(64, by_type<TypeParam>(3e38, 1.5e308), by_type<TypeParam>(3e38, 1.5e308));
  EXPECT_TRUE(refuses(ErrorCode::overflow, "overflows", 61, 64));
  matrix = toeplitz<TypeParam>(63, 2, 1);
  EXPECT_TRUE(refuses(ErrorCode::invalid_argument, "vectors has 64 rows, but needs 63", 0, 3));
  EXPECT_EQ(fetch_pairs(w, vectors).values, std::vector<double>(3));
  EXPECT_EQ(fetch_pairs(w, vectors).vectors, std::vector<double>(3 * 64));
}

}  // namespace
}  // namespace brdc::test
