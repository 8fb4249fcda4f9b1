#include <api/calls.hpp>
#include <support/row_wise.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
class Accuracy : public testing::Test {};
TYPED_TEST_SUITE(Accuracy, Scalars, );

TYPED_TEST(Accuracy, ToeplitzHasItsClosedFormAtEverySmallOrder) {
  for (std::int64_t n = 1; n <= 140; ++n) ASSERT_TRUE(solves_toeplitz<TypeParam>(n, 2, 0.25)) << "n = " << n;
}

TYPED_TEST(Accuracy, ToeplitzHasItsClosedFormAroundPowersOfTwo) {
  for (const std::int64_t n : {255, 256, 257, 1023, 1024, 1025, 4097}) {
    EXPECT_TRUE(solves_toeplitz<TypeParam>(n, 2, -1)) << "n = " << n;
  }
}

TYPED_TEST(Accuracy, FamiliesAgreeWithBisection) {
  for (const auto family : families::names) {
    for (const std::int64_t n : {2, 3, 17, 33, 100, 333, 1201}) {
      EXPECT_TRUE(is_solved<TypeParam>(families::generate(family, n))) << family << ", n = " << n;
    }
  }
}

TYPED_TEST(Accuracy, GappedSpectraAgreeWithBisection) {
  for (const auto& [name, matrix] : gapped_matrices(1100)) EXPECT_TRUE(is_solved<TypeParam>(matrix)) << name;
}

// The eigenvalues can be right while the root finder crawls, so its effort has a test of its own.
TYPED_TEST(Accuracy, RootsTakeFewEvaluations) {
  std::vector<NamedMatrix> matrices = gapped_matrices(1100);
  for (const auto family : families::names) matrices.push_back({std::string(family), families::generate(family, 1100)});
  matrices.push_back({"glued Wilkinson", glued_copies(wilkinson(21), 50, 1e-4)});
  for (const auto& [name, matrix] : matrices) {
    for (const Sums sums : both_sums) {
      Statistics statistics;
      spectrum<TypeParam>(matrix, sums, &statistics);
      EXPECT_LE(statistics.secular_evaluations, 4 * statistics.secular_roots) << name << ", " << name_of(sums);
      EXPECT_LE(statistics.most_evaluations, 12) << name << ", " << name_of(sums);
    }
  }
}

TEST(Sums, MultipoleSumsAreNotDirectSumsUnderAnotherName) {
  const Matrix matrix = families::generate("goe", 700);
  EXPECT_NE(spectrum<double>(matrix, Sums::direct), spectrum<double>(matrix, Sums::multipole));
}

template <class Scalar>
class LargeAccuracy : public testing::Test {};
TYPED_TEST_SUITE(LargeAccuracy, Scalars, );

TYPED_TEST(LargeAccuracy, SampledValuesAgreeWithBisection) {
  constexpr std::int64_t n = 16001;
  std::vector<NamedMatrix> matrices = gapped_matrices(n);
  for (const auto family : families::names) matrices.push_back({std::string(family), families::generate(family, n)});
  for (const auto& [name, wide] : matrices) {
    const auto matrix = convert<TypeParam>(wide);
    EXPECT_LE(row_wise_error(matrix, solve(matrix), 397), error_bound) << name;
  }
}

}  // namespace
}  // namespace brdc::test
