#include <lanczos/expectations.hpp>
#include <limits>

namespace brdc::test {

template <class Scalar>
struct Ritz : testing::Test {
  static constexpr double epsilon = std::numeric_limits<Scalar>::epsilon();

  static RitzValues run(const SparseRows& a, const RitzOptions& options) {
    return ritz_values(ExecutionSpace(), a.matrix<Scalar>(), options);
  }
};
TYPED_TEST_SUITE(Ritz, Scalars, );

TYPED_TEST(Ritz, FindsTheEndsOfTheLaplacian) {
  const double tolerance = std::sqrt(this->epsilon) * 10;
  const std::vector<double> spectrum = laplacian_spectrum(40, 31);
  const RitzValues result = this->run(laplacian(40, 31), {1000, tolerance});
  expect_valid(result, spectrum);
  EXPECT_NEAR(result.smallest.value, spectrum.front(), result.smallest.bound);
  EXPECT_NEAR(result.largest.value, spectrum.back(), result.largest.bound);
  // In float the run ends at twice the share of rounding, which is 126 eps ‖A‖ after 250 steps.
  EXPECT_LE(result.smallest.bound, std::max(tolerance * spectrum.front(), 2 * 126 * 8 * this->epsilon));
  EXPECT_LE(result.largest.bound, tolerance * spectrum.back());
  EXPECT_LT(result.steps, 250);
}

TYPED_TEST(Ritz, BoundsHoldAtEveryStage) {
  const std::vector<double> spectrum = laplacian_spectrum(12, 9);
  for (const std::int64_t steps : {1, 2, 3, 10, 30, 60, 100, 150, 400}) {
    SCOPED_TRACE(steps);
    const RitzValues result = this->run(laplacian(12, 9), {steps, 0, static_cast<std::uint64_t>(steps)});
    EXPECT_EQ(result.steps, steps);
    expect_valid(result, spectrum);
  }
}

// One step from (1, 1) on diag(1, 3) leaves the residual (-1, 1) / sqrt(2).
TYPED_TEST(Ritz, BoundIsTheResidual) {
  const auto matrix = diagonal({1, 3}).matrix<TypeParam>();
  auto a = wrapped(matrix);
  a.prepare_start = [](auto start) { Kokkos::deep_copy(start, 1); };
  const RitzValues result = ritz_values(ExecutionSpace(), a, {1});
  EXPECT_NEAR(result.smallest.value, 2, 8 * this->epsilon);
  EXPECT_NEAR(result.smallest.bound, 1, 100 * this->epsilon);
}

TYPED_TEST(Ritz, LongRunGivesEachEigenvalueOnce) {
  const RitzValues result = this->run(laplacian(6, 4), {1000});
  EXPECT_EQ(result.steps, 1000);
  // The share of rounding that the manual gives for this run is 352 eps ‖A‖, and ‖A‖ < 8.
  expect_whole_spectrum(result, laplacian_spectrum(6, 4), 352 * 8 * this->epsilon);
}

// A far outlier converges within a few steps, and comes back as a ghost again and again.
TYPED_TEST(Ritz, GhostsOfAnOutlierAreLeftOut) {
  std::vector<double> spectrum(512);
  for (std::size_t i = 0; i < spectrum.size(); ++i) spectrum[i] = static_cast<double>(i) / 512;
  spectrum.back() = 16;
  for (std::int64_t steps = 40; steps < 60; ++steps) {
    const RitzValues result = this->run(diagonal(spectrum), {steps});
    expect_valid(result, spectrum);
    const auto is_outside = [](const RitzValue& ritz) { return ritz.value > 1; };
    EXPECT_EQ(std::count_if(result.distinct.begin(), result.distinct.end(), is_outside), 1) << steps;
  }
}

TYPED_TEST(Ritz, BreakdownEndsTheRunWithEigenvalues) {
  const std::vector<double> spectrum = {-1, 0.5, 2};
  std::vector<double> entries(300);
  for (std::size_t i = 0; i < entries.size(); ++i) entries[i] = spectrum[i % 3];
  for (const double tolerance : {0.0, 1e-30}) {
    const RitzValues result = this->run(diagonal(entries), {100, tolerance});
    EXPECT_EQ(result.steps, 3);
    expect_whole_spectrum(result, spectrum, 200 * this->epsilon);
  }
}

TYPED_TEST(Ritz, MultiplesOfTheIdentityTakeOneStep) {
  for (const double value : {7.0, 0.0}) {
    for (const std::size_t n : {1, 1000}) {
      const RitzValues result = this->run(diagonal(std::vector<double>(n, value)), {});
      EXPECT_EQ(result.steps, 1);
      expect_whole_spectrum(result, {value}, 1000 * this->epsilon);
    }
  }
}

TYPED_TEST(Ritz, ZeroEigenvalueMeetsARelativeTolerance) {
  std::vector<double> spectrum(200);
  for (std::size_t i = 0; i < spectrum.size(); ++i) spectrum[i] = static_cast<double>(i);
  const RitzValues result = this->run(diagonal(spectrum), {1000, 1e-3});
  EXPECT_NEAR(result.smallest.value, 0, result.smallest.bound);
  EXPECT_LT(result.smallest.bound, 200 * 200 * this->epsilon);
}

// Squared norms leave the range at both ends. An underflow must not pass for a breakdown.
TYPED_TEST(Ritz, ScaleDoesNotMatter) {
  const RitzValues plain = this->run(laplacian(9, 7), {20});
  for (const int direction : {-1, 1}) {
    const double scale = std::ldexp(1.0, direction * (std::numeric_limits<TypeParam>::max_exponent - 30));
    SparseRows a = laplacian(9, 7);
    for (double& value : a.values) value *= scale;
    const RitzValues scaled = this->run(a, {20});
    EXPECT_EQ(scaled.steps, 20);
    EXPECT_NEAR(scaled.smallest.value / scale, plain.smallest.value, 100 * this->epsilon);
    EXPECT_NEAR(scaled.smallest.bound / scale, plain.smallest.bound, 1000 * this->epsilon);
  }
}

// Sums of this length in float would put the outlier far outside its bound.
TYPED_TEST(Ritz, BoundsHoldOnLongVectors) {
  std::vector<double> entries(300'000, 1);
  for (std::size_t i = 0; i < entries.size(); i += 2) entries[i] = 3;
  expect_whole_spectrum(this->run(diagonal(entries), {6}), {1, 3}, 4000 * this->epsilon);
}

TYPED_TEST(Ritz, SeedPicksTheStart) {
  const auto smallest = [&](std::uint64_t seed) { return this->run(laplacian(9, 7), {3, 0, seed}).smallest.value; };
  EXPECT_NEAR(smallest(1), smallest(1), 100 * this->epsilon);
  EXPECT_GT(std::abs(smallest(1) - smallest(2)), 1e-3);
}

}  // namespace brdc::test
