#include <brdc/subset.hpp>
#include <sturm/cases.hpp>
#include <support/verdicts.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
std::int64_t count_in(const families::Matrix<Scalar>& matrix, double lower, double upper) {
  return count_eigenvalues(ExecutionSpace(), to_view(matrix.d), to_view(matrix.e), static_cast<Scalar>(lower),
                           static_cast<Scalar>(upper));
}

constexpr double endless = infinity<double>;

template <class Scalar>
class Counts : public testing::Test {};
TYPED_TEST_SUITE(Counts, Scalars, );

TYPED_TEST(Counts, AgreeWithBisectionInEveryGapOfHardMatrices) {
  for (const auto& [name, matrix] : hard_matrices<TypeParam>()) {
    const Matrix wide = convert<double>(matrix);
    const auto n = static_cast<std::int64_t>(wide.d.size());
    EXPECT_EQ(count_in(matrix, -endless, endless), n) << name;
    for (std::int64_t k = 1; k < n; k += 3) {
      const long double below = bisect(wide, k - 1);
      const long double above = bisect(wide, k);
      if (above - below < 4 * error_unit(matrix)) continue;
      const auto middle = static_cast<double>((below + above) / 2);
      EXPECT_EQ(count_in(matrix, -endless, middle), k) << name;
      EXPECT_EQ(count_in(matrix, middle, endless), n - k) << name;
    }
  }
}

TYPED_TEST(Counts, TakeTheUpperEndAndLeaveTheLower) {
  const families::Matrix<TypeParam> diagonal{{3, 2, 2, 0, -1}, {0, 0, 0, 0}};
  EXPECT_EQ(count_in(diagonal, 2, 3), 1);
  EXPECT_EQ(count_in(diagonal, 0, 2), 2);
  EXPECT_EQ(count_in(diagonal, 2, 2), 0);
  EXPECT_EQ(count_in(diagonal, -1, -0.0), 1);
  EXPECT_EQ(count_in(diagonal, -std::numeric_limits<TypeParam>::denorm_min(), 0), 1);
  EXPECT_EQ(count_in(diagonal, endless, endless), 0);
  EXPECT_EQ(count_in(families::Matrix<TypeParam>{}, -endless, endless), 0);
}

TYPED_TEST(Counts, PassThroughZeroPivots) {
  // At 0 every other pivot is zero, and at 1 every third. Order 11 has both as eigenvalues, and order 10 neither.
  const auto odd = toeplitz<TypeParam>(11, 0, 1);
  const auto even = toeplitz<TypeParam>(10, 0, 1);
  for (const double zero : {0.0, -0.0}) {
    EXPECT_EQ(count_in(odd, -endless, zero), 6);
    EXPECT_EQ(count_in(even, -endless, zero), 5);
    EXPECT_EQ(count_in(joined(odd, 0, odd), -endless, zero), 12);
  }
  EXPECT_EQ(count_in(odd, 1, endless), 3);
  EXPECT_EQ(count_in(even, 1, endless), 3);
}

TYPED_TEST(Counts, ResolveEachBlockAtItsOwnScale) {
  const auto tiny = by_type<TypeParam>(1e-40, 1e-310);
  const auto huge = by_type<TypeParam>(1.6e38, 8e307);
  const auto matrix = joined(toeplitz<TypeParam>(100, 0, huge), 0, toeplitz<TypeParam>(100, 0, tiny));
  EXPECT_EQ(count_in(matrix, -tiny, tiny), 34);
  EXPECT_EQ(count_in(matrix, 0, 2 * tiny), 50);
  EXPECT_EQ(count_in(matrix, huge, endless), 33);
}

TYPED_TEST(Counts, ReachASpectrumThatOverflows) {
  const auto entry = by_type<TypeParam>(3e38, 1.5e308);
  const auto matrix = toeplitz<TypeParam>(100, entry, entry);
  EXPECT_EQ(count_in(matrix, entry, endless), 50);
  EXPECT_EQ(count_in(matrix, -endless, 0), 33);
}

TYPED_TEST(Counts, CarryOnThroughLongMatrices) {
  // The eigenvalues are 2 cos(k π / 150001).
  EXPECT_EQ(count_in(toeplitz<TypeParam>(150000, 0, 1), -1, 3), 100000);
}

TYPED_TEST(Counts, RefuseBadInput) {
  auto matrix = toeplitz<TypeParam>(2000, 2, 1);
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"(2, 1.5], but needs"}, [&] { count_in(matrix, 2, 1.5); }));
  EXPECT_TRUE(fails_with(ErrorCode::not_finite, {"lower <= upper"}, [&] { count_in(matrix, 0, NAN); }));
  matrix.e.push_back(NAN);
  EXPECT_EQ(count_in(matrix, 0, 4), 2000) << "the padding of e is ignored";
  matrix.e[1500] = matrix.e[30] = NAN;
  EXPECT_TRUE(fails_with(ErrorCode::not_finite, {"e[30]"}, [&] { count_in(matrix, 0, 4); }));
  matrix.d[1999] = infinity<TypeParam>;
  EXPECT_TRUE(fails_with(ErrorCode::not_finite, {"d[1999]"}, [&] { count_in(matrix, 0, 4); }));
  matrix.e.resize(5);
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"needs 1999"}, [&] { count_in(matrix, 0, 4); }));
}

}  // namespace
}  // namespace brdc::test
