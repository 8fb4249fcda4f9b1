#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <families/random.hpp>
#include <limits>
#include <vector>

namespace brdc::families {
namespace {

constexpr double epsilon = std::numeric_limits<double>::epsilon();

/// Kolmogorov's statistic times the root of the sample size. A right sample exceeds 2 once in 1,500 times.
template <class Draw, class Distribution>
double kolmogorov_distance(Draw draw, Distribution distribution) {
  constexpr int size = 20000;
  std::vector<double> sample(size);
  std::generate(sample.begin(), sample.end(), draw);
  std::sort(sample.begin(), sample.end());
  double distance = 0;
  for (int i = 0; i < size; ++i) distance = std::max(distance, std::abs(distribution(sample[i]) - (i + 0.5) / size));
  return distance * std::sqrt(size);
}

TEST(Random, LogarithmAgreesWithTheLibrary) {
  for (int k = -2000; k <= 2000; ++k) {
    for (const double x : {std::exp(0.0371 * k), 1 + 1e-7 * k}) {
      EXPECT_NEAR(logarithm(x), std::log(x), 4 * epsilon * std::abs(std::log(x))) << x;
    }
  }
}

TEST(Random, CosineAgreesWithTheLibraryAllAroundTheCircle) {
  const long double turn = 2 * std::acos(-1.0L);
  for (std::uint64_t k = 0; k < 4096; ++k) {
    EXPECT_NEAR(cosine(k << 52), static_cast<double>(std::cos(turn * k / 4096)), 4 * epsilon) << k;
  }
}

TEST(Random, NormalHasItsDistribution) {
  Random random(2);
  EXPECT_LT(kolmogorov_distance([&] { return random.normal(); }, [](double x) { return std::erfc(-x / M_SQRT2) / 2; }),
            2);
}

TEST(Random, ChiHasItsDistribution) {
  Random random(3);
  EXPECT_LT(kolmogorov_distance([&] { return random.chi(1); }, [](double x) { return std::erf(x / M_SQRT2); }), 2);
  for (const int degrees : {2, 4, 40}) {
    const auto distribution = [degrees](double x) {  // a Poisson tail, for even degrees
      double term = std::exp(-x * x / 2);
      double head = 0;
      for (int k = 1; k <= degrees / 2; ++k) {
        head += term;
        term *= x * x / 2 / k;
      }
      return 1 - head;
    };
    EXPECT_LT(kolmogorov_distance([&] { return random.chi(degrees); }, distribution), 2) << degrees;
  }
}

}  // namespace
}  // namespace brdc::families
