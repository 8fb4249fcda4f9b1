// The judges of the other tests must be able to say no.

#include <support/matrices.hpp>
#include <support/verdicts.hpp>

namespace brdc::test {
namespace {

TEST(Verdicts, RejectAValueJustBeyondTheBound) {
  const Matrix matrix = toeplitz(50, 2, 1);
  const auto exact = widen(toeplitz_spectrum(50, 2, 1));
  const long double tolerance = precision_of<double>.tolerance(matrix);
  for (const double share : {-1.1, -0.9, 0.9, 1.1}) {
    auto moved = exact;
    moved[20] += share * tolerance;
    EXPECT_EQ(bool(are_spectra_of(matrix, {exact, moved}, precision_of<double>)), std::abs(share) < 1) << share;
  }
}

TEST(Verdicts, RejectRowsWithSwappedSigns) {
  const Matrix matrix = toeplitz(300, 2, 1);
  const Eigensystem system = full_eigensystem(matrix);
  std::vector<std::vector<double>> rows(2);
  for (int j = 0; j < 300; ++j) {
    rows[0].push_back(system.entry(0, j));
    rows[1].push_back(system.entry(299, j));
  }
  EXPECT_TRUE(are_rows_of(matrix, {0, 299}, rows, precision_of<float>));
  // These two columns mirror each other, so the rows stay orthogonal.
  rows[1][100] *= -1;
  rows[1][199] *= -1;
  EXPECT_FALSE(are_rows_of(matrix, {0, 299}, rows, precision_of<float>));
}

TEST(Verdicts, RejectAnErrorThatNamesAnotherIndex) {
  const auto call = [] { throw Error(ErrorCode::not_finite, "e[300] is NaN"); };
  EXPECT_TRUE(fails_with(ErrorCode::not_finite, {"e 300"}, call));
  EXPECT_FALSE(fails_with(ErrorCode::not_finite, {"e 30"}, call));
  EXPECT_FALSE(fails_with(ErrorCode::not_finite, {"e[300] is -NaN"}, call));
  EXPECT_FALSE(fails_with(ErrorCode::overflow, {}, call));
  EXPECT_FALSE(fails_with(ErrorCode::overflow, {}, [] {}));
}

}  // namespace
}  // namespace brdc::test
