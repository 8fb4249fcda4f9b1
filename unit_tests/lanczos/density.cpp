#include <lanczos/expectations.hpp>
#include <limits>
#include <numeric>

namespace brdc::test {

template <class Scalar>
struct Density : testing::Test {
  static constexpr double epsilon = std::numeric_limits<Scalar>::epsilon();

  static SpectralDensity run(const SparseRows& a, const DensityOptions& options) {
    return spectral_density(ExecutionSpace(), a.matrix<Scalar>(), options);
  }
};
TYPED_TEST_SUITE(Density, Scalars, );

template <class Function>
double exact_mean(const std::vector<double>& spectrum, const Function& f) {
  double sum = 0;
  for (const double value : spectrum) sum += f(value);
  return sum / static_cast<double>(spectrum.size());
}

TYPED_TEST(Density, MatchesTheLaplacian) {
  const std::vector<double> spectrum = laplacian_spectrum(40, 31);
  const SpectralDensity density = this->run(laplacian(40, 31), {40, 24});

  const auto logarithm = [](double x) { return std::log(x); };
  const SpectralDensity::Estimate log_determinant = density.mean(logarithm);
  EXPECT_NEAR(log_determinant.value, exact_mean(spectrum, logarithm), 4 * log_determinant.standard_error);
  EXPECT_LT(log_determinant.standard_error, 0.01);

  constexpr double width = 0.4;
  for (const double x : {0.0, 1.0, 3.0, 4.0, 6.5}) {
    const auto bell = [&](double value) {
      return std::exp(-(x - value) * (x - value) / (2 * width * width)) / (width * std::sqrt(2 * std::acos(-1.0)));
    };
    const SpectralDensity::Estimate estimate = density.at(x, width);
    EXPECT_NEAR(estimate.value, exact_mean(spectrum, bell), 4 * estimate.standard_error) << x;
    EXPECT_LT(estimate.standard_error, 0.05 * estimate.value);
  }
}

// Signs weigh all entries of a diagonal matrix alike, so there is no noise, and m nodes are exact to degree 2m - 1.
TYPED_TEST(Density, IsAGaussRule) {
  const std::vector<double> spectrum = laplacian_spectrum(10, 7);
  const SpectralDensity density = this->run(diagonal(spectrum), {4, 2});
  for (int degree = 0; degree <= 8; ++degree) {
    const auto power = [&](double x) { return std::pow(x / 4 - 1, degree); };
    const double error = std::abs(density.mean(power).value - exact_mean(spectrum, power));
    EXPECT_EQ(error < 50 * this->epsilon, degree < 8) << "degree " << degree << ", error " << error;
  }
}

TYPED_TEST(Density, GhostsShareTheirWeight) {
  const std::vector<double> spectrum = laplacian_spectrum(6, 4);
  const SpectralDensity density = this->run(diagonal(spectrum), {300, 1});
  ASSERT_EQ(density.nodes.size(), 300U);
  const auto is_largest = [&](double x) { return x > spectrum.back() - 0.01 ? 1.0 : 0.0; };
  EXPECT_NEAR(density.mean(is_largest).value, 1.0 / 24, 100 * this->epsilon);
}

// (1, 1) and (1, -1) are eigenvectors of each block, so a probe sees one eigenvalue or both.
TYPED_TEST(Density, ProbesBreakDownAtDifferentSteps) {
  SparseRows a;
  for (int row = 0; row < 4; ++row) {
    a.add(row ^ 1, 1);
    a.end_row();
  }
  const SpectralDensity density = this->run(a, {10, 40});
  ASSERT_EQ(density.offsets.size(), 41U);
  EXPECT_GT(density.offsets.back(), 40);
  EXPECT_LT(density.offsets.back(), 80);
  for (const double node : density.nodes) EXPECT_NEAR(std::abs(node), 1, 16 * this->epsilon);
  for (int probe = 0; probe < 40; ++probe) {
    const auto weights = density.weights.begin();
    EXPECT_NEAR(std::accumulate(weights + density.offsets[probe], weights + density.offsets[probe + 1], 0.0), 1, 1e-14);
  }
}

TEST(DensityEstimate, StandardErrorIsThatOfTheMeanOfTheProbes) {
  const auto identity = [](double x) { return x; };
  const SpectralDensity::Estimate two = SpectralDensity{{0, 1, 3}, {1, 2, 6}, {1, 0.25, 0.75}}.mean(identity);
  EXPECT_DOUBLE_EQ(two.value, 3);
  EXPECT_DOUBLE_EQ(two.standard_error, 2);
  const SpectralDensity::Estimate one = SpectralDensity{{0, 1}, {1}, {1}}.mean(identity);
  EXPECT_TRUE(std::isinf(one.standard_error));
}

}  // namespace brdc::test
