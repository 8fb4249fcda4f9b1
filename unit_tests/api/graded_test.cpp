// Matrices whose rows differ widely in scale, on which a bound in terms of ‖T‖ says nothing about the small
// eigenvalues.

#include <api/batch_calls.hpp>
#include <support/graded.hpp>
#include <support/row_wise.hpp>

namespace brdc::test {
namespace {

Matrix upside_down(const Matrix& matrix) {
  return {{matrix.d.rbegin(), matrix.d.rend()}, {matrix.e.rbegin(), matrix.e.rend()}};
}

/// A ratio that a leaf may meet, one beyond the precision, and the largest for which no floor applies.
template <class Scalar>
std::array<double, 3> ratios() {
  return {300, by_type<Scalar>(1e10, 1e20), static_cast<double>(1 / precision_of<Scalar>.least_row_share)};
}

template <class Scalar>
class Graded : public testing::Test {};
TYPED_TEST_SUITE(Graded, Scalars, );

TYPED_TEST(Graded, EverydayInputsKeepTheBoundEitherWayUp) {
  for (const GradedInput& input : graded_inputs()) {
    EXPECT_TRUE(is_solved<TypeParam>(input.matrix)) << input.name;
    EXPECT_TRUE(is_solved<TypeParam>(upside_down(input.matrix))) << input.name << ", upside down";
  }
}

TYPED_TEST(Graded, EveryKindKeepsTheBound) {
  for (const double ratio : ratios<TypeParam>()) {
    for (const std::int64_t n : {3, 9, 32, 300}) {
      for (const Grading& grading : all_gradings(ratio, n / 3)) {
        EXPECT_TRUE(is_solved<TypeParam>(graded(families::generate("goe", n), grading))) << grading.name();
        EXPECT_TRUE(is_solved<TypeParam>(graded(toeplitz(n, 2, -1), grading))) << grading.name() << ", Toeplitz";
      }
    }
  }
}

TYPED_TEST(Graded, BatchesKeepTheBound) {
  std::vector<Matrix> assorted = {hydrogen(300, 1e-6), {}, lognormal(20), upside_down(penalty_boundary(100))};
  for (const std::int64_t n : {6, 30}) {
    std::vector<Matrix> matrices;
    for (const double ratio : ratios<TypeParam>()) {
      for (const Grading& grading : all_gradings(ratio, n / 2)) {
        matrices.push_back(graded(families::generate("goe", n, matrices.size()), grading));
      }
    }
    EXPECT_TRUE((solves_uniform<TypeParam, Kokkos::LayoutLeft>(matrices, n - 1, Sums::automatic)));
    assorted.insert(assorted.end(), matrices.begin(), matrices.end());
  }
  for (const Sums sums : both_sums) EXPECT_TRUE(solves_ragged<TypeParam>(assorted, sums));
}

TYPED_TEST(Graded, CallsForRowsKeepTheBound) {
  for (const Matrix& matrix : {hydrogen(300, 1e-6), lognormal(20), upside_down(penalty_boundary(300))}) {
    const auto n = static_cast<std::int64_t>(matrix.d.size());
    for (const Sums sums : both_sums) {
      EXPECT_TRUE(is_boundary_of<TypeParam>(matrix, boundary_of<TypeParam>(matrix, sums))) << name_of(sums);
      EXPECT_TRUE(gives_rows<TypeParam>(matrix, {n / 2, 1, n - 1}, sums));
    }
  }
}

// LAPACK's eigenvectors are no reference at these scales. Beside a boundary, those of the low end are sines.
TYPED_TEST(Graded, RowsOfSmallEigenvaluesAreSines) {
  for (const std::int64_t n : {3, 100}) {
    const long double angle = std::acos(-1.0L) / n;
    std::vector<long double> sines(n, 0);
    for (std::int64_t k = 1; k < n; ++k) sines[k - 1] = std::sqrt(2.0L / n) * std::sin(k * angle);
    const long double smallest_gap = 2 * (std::cos(angle) - std::cos(2 * angle));
    Matrix matrix = upside_down(penalty_boundary(n));
    matrix.d.back() = 1e20;
    for (const Sums sums : both_sums) {
      const long double tolerance = precision_of<TypeParam>.tolerance(toeplitz(n, 2, -1)) / smallest_gap;
      EXPECT_TRUE(are_near(boundary_of<TypeParam>(matrix, sums).first, sines, tolerance)) << n << ", " << name_of(sums);
    }
  }
}

TEST(GradedAnswers, AreTheKnownOnes) {
  for (const auto& [name, matrix, lowest] : graded_inputs()) {
    for (const Sums sums : both_sums) {
      const std::vector<double> w = spectrum<double>(matrix, sums);
      const auto count_below = [&w](double x) { return std::lower_bound(w.begin(), w.end(), x) - w.begin(); };
      EXPECT_TRUE(begin_with(w, lowest)) << name << ", " << name_of(sums);
      EXPECT_TRUE(name != "hydrogen" || count_below(0) == 6) << count_below(0) << " bound states";
      EXPECT_TRUE(name != "lennard_jones" || count_below(200) == 26) << count_below(200) << " levels below 200";
    }
  }
}

// The ground state sees rows whose mean scale is 8,500, so the bound leaves it two digits in float.
TEST(GradedAnswers, HydrogenInFloat) {
  const Matrix matrix = hydrogen(500, 1e-3);
  EXPECT_TRUE(is_solved<float>(matrix));
  for (const Sums sums : both_sums) EXPECT_NEAR(spectrum<float>(matrix, sums)[0], -0.498, 0.017) << name_of(sums);
}

template <class Scalar>
class LargeGraded : public testing::Test {};
TYPED_TEST_SUITE(LargeGraded, Scalars, );

TYPED_TEST(LargeGraded, SampledValuesKeepTheBound) {
  constexpr std::int64_t n = 8001;
  for (const Grading& grading : all_gradings(by_type<TypeParam>(1e20, 1e200), n / 3)) {
    const auto matrix = convert<TypeParam>(graded(families::generate("goe", n), grading));
    EXPECT_LE(row_wise_error(matrix, solve(matrix), 199), error_bound) << grading.name();
  }
}

}  // namespace
}  // namespace brdc::test
