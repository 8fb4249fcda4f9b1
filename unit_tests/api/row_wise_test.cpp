// The row-wise judge must be able to say no, and the graded matrices must be what they claim. No test here runs the
// solver.

#include <support/graded.hpp>
#include <support/matrices.hpp>
#include <support/row_wise.hpp>
#include <support/verdicts.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
class RowWise : public testing::Test {
 protected:
  static constexpr double eps = std::numeric_limits<Scalar>::epsilon();

  static double error_of(const Matrix& matrix, const std::vector<double>& w, std::int64_t stride = 1) {
    return RowWiseJudge(matrix, precision_of<Scalar>).error(w, stride);
  }
};
TYPED_TEST_SUITE(RowWise, Scalars, );

TYPED_TEST(RowWise, RejectsWhatTheNormWouldAllow) {
  const Matrix matrix{{0x1p54, 2, 2}, {-1, -1}};
  const std::vector<double> wrong = {2, 2, 0x1p54};
  EXPECT_LT(largest_error(matrix, wrong), precision_of<TypeParam>.unit(matrix));
  EXPECT_FALSE(are_spectra_of(matrix, {wrong}, precision_of<TypeParam>));
  EXPECT_TRUE(are_spectra_of(matrix, {{1, 3, 0x1p54}}, precision_of<TypeParam>));
}

// The two small rows have the scales 4 and 3, and equal shares in both eigenvectors.
TYPED_TEST(RowWise, MeasuresInTheScalesOfTheEigenvector) {
  const Matrix matrix{{0x1p70, 2, 2}, {-1, -1}};
  for (const double c : {-1000, -18, -14, 14, 18, 1000}) {
    const std::vector<double> w = {1 + c * 3.5 * this->eps, 3, 0x1p70};
    EXPECT_NEAR(this->error_of(matrix, w) / std::abs(c), 1, 0.01) << c;
    EXPECT_EQ(bool(are_spectra_of(matrix, {{1, 3, 0x1p70}, w}, precision_of<TypeParam>)), std::abs(c) < 16) << c;
  }
}

TYPED_TEST(RowWise, RejectsDamagedSpectra) {
  const Matrix matrix{{1, 2, 3}, {0, 0}};
  EXPECT_LT(this->error_of(matrix, matrix.d), 1);
  const std::vector<std::vector<double>> damaged = {{1, 2}, {2, 1, 3}, {1, 1, 3}, {1, NAN, 3}, {1, 2, HUGE_VAL}};
  for (const auto& w : damaged) EXPECT_GT(this->error_of(matrix, w), 1e6) << testing::PrintToString(w);
}

TYPED_TEST(RowWise, SamplesTheEndsAndTheValuesNearestZero) {
  Matrix matrix = toeplitz(100, 0, 0);
  for (int i = 0; i < 100; ++i) matrix.d[i] = i - 36.5;
  for (const int k : {0, 36, 37, 50, 99}) {
    std::vector<double> w = matrix.d;
    w[k] += 0.25;
    EXPECT_GT(this->error_of(matrix, w, 50), error_bound) << k;
  }
}

TYPED_TEST(RowWise, HasAFloorWithinABlockAndNoneAcrossAZero) {
  const auto floor = static_cast<double>(precision_of<TypeParam>.least_row_share);
  const double tiny = floor * 0x1p-30;
  const std::vector<double> w = {tiny + 20 * this->eps * floor, 1};
  EXPECT_NEAR(this->error_of({{1, tiny}, {tiny}}, w), 20, 0.1);
  EXPECT_NEAR(this->error_of({{1, tiny}, {0}}, w) * 0x1p-30, 20, 0.1);
}

TYPED_TEST(RowWise, CountsInNoLessThanTheSpacingOfSubnormals) {
  const double spacing = std::numeric_limits<TypeParam>::denorm_min();
  EXPECT_NEAR(this->error_of({{0}, {}}, {20 * spacing}), 20, 0.1);
}

TYPED_TEST(RowWise, AcceptsRoundedBisection) {
  for (const Grading& grading : all_gradings(by_type<TypeParam>(1e20, 1e60), 7)) {
    const Matrix matrix = rounded<TypeParam>(graded(families::generate("goe", 20), grading));
    std::vector<double> w(20);
    for (int k = 0; k < 20; ++k) w[k] = static_cast<TypeParam>(bisect(matrix, k));
    EXPECT_LE(this->error_of(matrix, w), 0.51) << grading.name();
  }
}

TEST(GradedMatrices, AreLargeWhereTheyAreAskedToBe) {
  const auto grade = [](const Grading& grading) { return graded(toeplitz(5, 1, 1), grading); };
  using Values = std::vector<double>;
  EXPECT_EQ(grade({Grading::top, Grading::in_d, Grading::smooth, 16, 4}).d, (Values{16, 8, 4, 2, 1}));
  EXPECT_EQ(grade({Grading::bottom, Grading::in_d, Grading::abrupt, 16, 2}).d, (Values{1, 1, 1, 16, 16}));
  EXPECT_EQ(grade({Grading::middle, Grading::in_e, Grading::smooth, 16, 2}).e, (Values{2, 8, 8, 2}));
  EXPECT_EQ(grade({Grading::both_ends, Grading::in_both, Grading::abrupt, 16, 1}).e, (Values{4, 1, 1, 4}));
  const Values steps = grade({Grading::at_random, Grading::in_both, Grading::abrupt, 16, 2}).d;
  EXPECT_TRUE(steps[0] == steps[1] && steps[1] != steps[2] && steps[2] == steps[3]);
}

TEST(GradedMatrices, HaveTheirKnownEigenvalues) {
  for (const auto& [name, matrix, lowest] : graded_inputs()) {
    std::vector<double> w(lowest.size());
    for (std::size_t k = 0; k < w.size(); ++k) w[k] = static_cast<double>(bisect(matrix, k));
    EXPECT_TRUE(begin_with(w, lowest)) << name;
  }
  EXPECT_NEAR(static_cast<double>(bisect(hydrogen(500, 1e-3), 0)), -0.498, 5e-4);
  EXPECT_FALSE(begin_with({1.000001, 3}, {1}));
}

}  // namespace
}  // namespace brdc::test
