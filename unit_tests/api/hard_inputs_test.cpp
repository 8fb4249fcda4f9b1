// Kinds of input that have broken other solvers. Those that must be refused are in arguments_test.cpp, and those about
// shared state in solver_test.cpp and threads_test.cpp.

#include <api/calls.hpp>
#include <cstdlib>

namespace brdc::test {
namespace {

template <class Scalar>
class HardInputs : public testing::Test {};
TYPED_TEST_SUITE(HardInputs, Scalars, );

TYPED_TEST(HardInputs, TrivialOrders) {
  EXPECT_TRUE(spectrum<TypeParam>({}).empty());
  EXPECT_TRUE(boundary_of<TypeParam>({}).all().empty());
  EXPECT_EQ(boundary_of<TypeParam>({{7}, {}}).all(), (std::vector<double>{7, 1, 1}));
  const Arguments<TypeParam> views(Matrix{{7}, {}});
  eigenvalues(ExecutionSpace(), views.d, Vector<TypeParam>(), views.w);
  EXPECT_EQ(views.results().w, std::vector<double>{7});
}

TYPED_TEST(HardInputs, OrderOfATwoByTwo) {
  EXPECT_TRUE(has_spectrum<TypeParam>({{-2, 1}, {1}}, {(-1 - std::sqrt(13.0L)) / 2, (-1 + std::sqrt(13.0L)) / 2}));
}

TYPED_TEST(HardInputs, ZeroMatrix) {
  const Matrix zero = toeplitz(300, 0, 0);
  for (const Sums sums : both_sums) {
    const Boundary result = boundary_of<TypeParam>(zero, sums);
    EXPECT_EQ(result.w, zero.d);
    EXPECT_TRUE(is_boundary_of<TypeParam>(zero, result));
    EXPECT_EQ(std::count(result.first.begin(), result.first.end(), 0.0), 299);
    EXPECT_EQ(std::count(result.last.begin(), result.last.end(), 0.0), 299);
  }
}

TYPED_TEST(HardInputs, DescendingDiagonal) {
  Matrix matrix = toeplitz(300, 0, 0);
  for (int i = 0; i < 300; ++i) matrix.d[i] = 100.25 - i;
  std::vector<double> unit(300, 0.0);
  unit.front() = 1;
  for (const Sums sums : both_sums) {
    const Boundary result = boundary_of<TypeParam>(matrix, sums);
    EXPECT_EQ(result.w, std::vector<double>(matrix.d.rbegin(), matrix.d.rend()));
    EXPECT_EQ(result.first, std::vector<double>(unit.rbegin(), unit.rend()));
    EXPECT_EQ(result.last, unit);
  }
}

TYPED_TEST(HardInputs, DeflationDoesNotDependOnScale) {
  for (int step = -10; step <= 10; ++step) {
    const double scale = std::pow(10.0, step * by_type<TypeParam>(3.6, 30.0));
    EXPECT_TRUE(solves_toeplitz<TypeParam>(300, 2 * scale, -scale)) << "scale " << scale;
  }
}

TYPED_TEST(HardInputs, TheSplitTestHasNoAbsoluteFloor) {
  for (const std::int64_t n : {8, 300}) {
    EXPECT_TRUE(solves_toeplitz<TypeParam>(n, by_type<TypeParam>(1e-19, 1e-150), by_type<TypeParam>(1e-23, 1e-159)));
  }
}

TYPED_TEST(HardInputs, SubnormalEntries) {
  for (const std::int64_t n : {100, 300})
    EXPECT_TRUE(solves_toeplitz<TypeParam>(n, 0, by_type<TypeParam>(1e-40, 1e-310)));
}

TYPED_TEST(HardInputs, EachBlockHasItsOwnScale) {
  constexpr std::int64_t n = 300;
  const double huge = by_type<TypeParam>(1e36, 1e300);
  const Matrix large = rounded<TypeParam>(toeplitz(n, 3 * huge, huge));
  const Matrix small = rounded<TypeParam>(toeplitz(n, 3 / huge, 1 / huge));
  for (const Matrix& matrix : {joined(large, 0, small), joined(small, 0, large)}) {
    for (const Sums sums : both_sums) {
      const auto w = spectrum<TypeParam>(matrix, sums);
      EXPECT_TRUE(are_spectra_of(small, {std::vector(w.begin(), w.begin() + n)}, precision_of<TypeParam>));
      EXPECT_TRUE(are_spectra_of(large, {std::vector(w.begin() + n, w.end())}, precision_of<TypeParam>));
    }
  }
}

TYPED_TEST(HardInputs, NearOverflow) {
  const double huge = by_type<TypeParam>(1.5e38, 8e307);
  for (const std::int64_t n : {100, 300}) EXPECT_TRUE(solves_toeplitz<TypeParam>(n, 0, huge));
  // Here the norm overflows, and the spectrum does not.
  EXPECT_TRUE(is_solved<TypeParam>({{1.5 * huge, -1.5 * huge}, {1.5 * huge}}));
}

TYPED_TEST(HardInputs, PerturbedIdentity) {
  constexpr double eps = std::numeric_limits<TypeParam>::epsilon();
  for (const std::int64_t n : {100, 600}) {
    Matrix matrix = toeplitz(n, 0, eps);
    for (std::int64_t j = 1; j <= n; ++j) matrix.d[j - 1] = 1 + j * eps;
    EXPECT_TRUE(is_solved<TypeParam>(matrix)) << "n = " << n;
  }
}

// QL sorts such a diagonal by swaps, each across the whole spectrum. This order gives the longest leaves.
TYPED_TEST(HardInputs, WeaklyCoupledEntriesAtBothEndsOfTheSpectrum) {
  for (const double coupling : {1e-1, 1e-2, 1e-3, 1e-4, 1e-5}) {
    Matrix matrix = families::generate("uniform", 1024);
    for (double& entry : matrix.d) entry = std::copysign(1.0, entry);
    for (double& entry : matrix.e) entry *= coupling;
    EXPECT_TRUE(is_solved<TypeParam>(matrix)) << coupling;
  }
}

// Each light pole adds about one rounding error to the term of the heavy one.
TYPED_TEST(HardInputs, OneHeavyPoleAmongManyLightOnes) {
  const double root_of_eps = std::sqrt(std::numeric_limits<TypeParam>::epsilon());
  for (double coupling = root_of_eps; coupling < 30 * root_of_eps; coupling *= 1.3) {
    EXPECT_TRUE(is_solved<TypeParam>(glued_copies(toeplitz(128, 0, coupling), 4, 1))) << coupling;
  }
}

TYPED_TEST(HardInputs, GluedWilkinson) {
  for (int exponent = -14; exponent <= 14; ++exponent) {
    EXPECT_TRUE(is_solved<TypeParam>(glued_copies(wilkinson(21), 25, std::pow(10.0, exponent)))) << "1e" << exponent;
  }
}

TYPED_TEST(HardInputs, IntegerSpectrum) {
  for (const std::int64_t n : {10, 101, 1000}) {
    std::vector<long double> integers(n);
    for (std::int64_t k = 0; k < n; ++k) integers[k] = 2 * k - (n - 1);
    EXPECT_TRUE(has_spectrum<TypeParam>(clement(n), integers)) << "n = " << n;
  }
}

template <class Scalar>
class LargeHardInputs : public testing::Test {
 protected:
  static void solve_orders_whose_squares_outgrow_32_bits(Sums sums) {
    for (const std::int64_t n : {32767, 46341, 65536}) {
      const Matrix matrix = toeplitz(n, 2, 1);
      const long double tolerance = precision_of<Scalar>.tolerance(matrix);
      EXPECT_TRUE(are_near(spectrum<Scalar>(matrix, sums), toeplitz_spectrum(n, 2, 1), tolerance)) << "n = " << n;
    }
  }
};
TYPED_TEST_SUITE(LargeHardInputs, Scalars, );

TYPED_TEST(LargeHardInputs, WithMultipoleSums) { this->solve_orders_whose_squares_outgrow_32_bits(Sums::multipole); }

TYPED_TEST(LargeHardInputs, WithDirectSums) {
  if (!std::getenv("BRDC_SLOW_TESTS")) GTEST_SKIP() << "this takes quadratic time: set BRDC_SLOW_TESTS to run it";
  this->solve_orders_whose_squares_outgrow_32_bits(Sums::direct);
}

}  // namespace
}  // namespace brdc::test
