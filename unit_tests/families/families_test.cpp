#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <families/families.hpp>
#include <stdexcept>

namespace brdc::families {
namespace {

std::uint64_t fingerprint(const Matrix<double>& matrix) {
  std::uint64_t hash = 0;
  for (const auto* entries : {&matrix.d, &matrix.e}) {
    for (const double entry : *entries) {
      std::uint64_t bits = 0;
      std::memcpy(&bits, &entry, sizeof bits);
      hash = (hash ^ bits) * 0x100000001b3;
      hash ^= hash >> 32;
    }
  }
  return hash;
}

void expect_moments(const std::vector<double>& sample, double mean, double variance) {
  const auto size = static_cast<double>(sample.size());
  double sum = 0;
  double squares = 0;
  for (const double x : sample) {
    sum += x;
    squares += (x - mean) * (x - mean);
  }
  // Four standard errors.
  EXPECT_NEAR(sum / size, mean, 4 * std::sqrt(variance / size));
  EXPECT_NEAR(squares / size, variance, 4 * variance * std::sqrt(2 / size));
}

TEST(Families, HaveTheSameBitsOnEveryPlatform) {
  EXPECT_EQ(fingerprint(generate("uniform", 1000)), 0xd3a5acdff8e3c6ffU);
  EXPECT_EQ(fingerprint(generate("normal", 1000)), 0xba41396eadd0112aU);
  EXPECT_EQ(fingerprint(generate("toeplitz", 1000)), 0x0be957253e1a6c0dU);
  EXPECT_EQ(fingerprint(generate("clustered", 1000)), 0xc0c94e853c0bfbfcU);
  EXPECT_EQ(fingerprint(generate("goe", 1000)), 0xaceb1708a787f5b9U);
  EXPECT_EQ(fingerprint(generate("hermite", 1000)), 0xb5d6ade656d9ba5fU);
}

TEST(Families, HaveEveryOrderFromZero) {
  for (const std::string_view name : names) {
    for (const int n : {0, 1, 2, 3}) {
      const auto matrix = generate(name, n);
      EXPECT_EQ(matrix.d.size(), static_cast<std::size_t>(n)) << name;
      EXPECT_EQ(matrix.e.size(), static_cast<std::size_t>(std::max(n - 1, 0))) << name;
    }
  }
}

TEST(Families, RandomOnesFollowTheSeed) {
  for (const char* name : {"uniform", "normal", "goe"}) {
    EXPECT_EQ(fingerprint(generate(name, 50, 7)), fingerprint(generate(name, 50, 7))) << name;
    EXPECT_NE(fingerprint(generate(name, 50, 7)), fingerprint(generate(name, 50, 8))) << name;
  }
}

TEST(Families, FixedOnesFollowTheirFormulas) {
  constexpr int n = 5000;
  EXPECT_EQ(generate("toeplitz", n).d, std::vector<double>(n, 2));
  EXPECT_EQ(generate("toeplitz", n).e, std::vector<double>(n - 1, 0.25));
  const auto clustered = generate("clustered", n);
  const auto hermite = generate("hermite", n);
  EXPECT_EQ(hermite.d, std::vector<double>(n, 0));
  for (int i = 1; i < n; ++i) {
    ASSERT_DOUBLE_EQ(clustered.d[i - 1], 1 + 1e-12 * (i - (n + 1) / 2.0));
    ASSERT_NEAR(clustered.e[i - 1], 1e-4 * (1 + 0.1 * std::cos(0.33 * i)), 1e-17);  // 0.33 i is rounded here
    ASSERT_DOUBLE_EQ(hermite.e[i - 1], std::sqrt(i / 2.0));
  }
}

TEST(Families, RandomOnesHaveTheirMoments) {
  constexpr int n = 50000;
  expect_moments(generate("uniform", n).d, 0, 1.0 / 3);
  expect_moments(generate("normal", n).d, 0, 1);
  for (const char* name : {"uniform", "normal"}) expect_moments(generate(name, n).e, 0.2, 0.04 / 12);

  auto goe = generate("goe", n);
  expect_moments(goe.d, 0, 2);
  for (int i = 1; i < n; ++i) goe.e[i - 1] = (goe.e[i - 1] * goe.e[i - 1] - (n - i)) / std::sqrt(2.0 * (n - i));
  expect_moments(goe.e, 0, 1);
}

TEST(Families, RejectBadArguments) {
  EXPECT_THROW(generate("wilkinson", 5), std::invalid_argument);
  EXPECT_THROW(generate("goe", -1), std::invalid_argument);
}

}  // namespace
}  // namespace brdc::families
