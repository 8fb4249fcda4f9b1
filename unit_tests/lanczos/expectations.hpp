#pragma once

#include <gtest/gtest.h>

#include <lanczos/matrices.hpp>
#include <support/verdicts.hpp>

namespace brdc::test {

/// Whether the ascending `spectrum` has a value within the bound.
inline bool holds_eigenvalue(const RitzValue& ritz, const std::vector<double>& spectrum) {
  const auto above = std::lower_bound(spectrum.begin(), spectrum.end(), ritz.value - ritz.bound);
  return above != spectrum.end() && *above <= ritz.value + ritz.bound;
}

/// All that a result promises, whether or not it has converged.
inline void expect_valid(const RitzValues& result, const std::vector<double>& spectrum) {
  EXPECT_TRUE(holds_eigenvalue(result.smallest, spectrum)) << result.smallest.value << " +- " << result.smallest.bound;
  EXPECT_TRUE(holds_eigenvalue(result.largest, spectrum)) << result.largest.value << " +- " << result.largest.bound;
  ASSERT_FALSE(result.distinct.empty());
  double covered = -HUGE_VAL;
  for (const RitzValue& ritz : result.distinct) {
    ASSERT_TRUE(holds_eigenvalue(ritz, spectrum)) << ritz.value << " +- " << ritz.bound;
    ASSERT_GT(ritz.value - ritz.bound, covered);
    covered = ritz.value + ritz.bound;
  }
}

/// Each eigenvalue is there once, with a bound of at most `limit`.
inline void expect_whole_spectrum(const RitzValues& result, const std::vector<double>& spectrum, double limit) {
  ASSERT_EQ(result.distinct.size(), spectrum.size());
  for (std::size_t j = 0; j < spectrum.size(); ++j) {
    EXPECT_NEAR(result.distinct[j].value, spectrum[j], result.distinct[j].bound);
    EXPECT_LE(result.distinct[j].bound, limit);
  }
}

}  // namespace brdc::test
