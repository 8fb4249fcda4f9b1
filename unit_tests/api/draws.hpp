#pragma once

#include <cmath>
#include <cstdint>
#include <random>

namespace brdc::test {

/// Random numbers from a seed. The distributions of <random> differ between standard libraries, and a seed must mean
/// one matrix.
class Draws {
 public:
  explicit Draws(std::uint64_t seed) : bits_(seed) {}

  std::uint64_t bits() { return bits_(); }
  std::int64_t below(std::int64_t count) { return static_cast<std::int64_t>(bits_() % count); }
  bool one_in(std::int64_t count) { return below(count) == 0; }
  double uniform(double low, double high) { return low + (high - low) * std::ldexp(bits_() >> 11, -53); }
  double log_uniform(double low, double high) { return std::exp(uniform(std::log(low), std::log(high))); }

 private:
  std::mt19937_64 bits_;
};

}  // namespace brdc::test
