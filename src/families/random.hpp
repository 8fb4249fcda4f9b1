#pragma once

// The distributions of <random> and the functions of libm differ between platforms. These use only operations that
// IEEE 754 rounds exactly, so they do not, as long as the compiler fuses and reorders nothing (see CMakeLists.txt).

#include <cmath>
#include <cstdint>

namespace brdc::families {

/// The natural logarithm of x > 0, to a few ulp.
inline double logarithm(double x) {
  constexpr double ln_2 = 0.6931471805599453;
  constexpr double sqrt_half = 0.7071067811865476;
  int exponent = 0;
  double mantissa = std::frexp(x, &exponent);
  if (mantissa < sqrt_half) {
    mantissa *= 2;
    --exponent;
  }
  // log m = 2 atanh s, and |s| < 0.172.
  const double s = (mantissa - 1) / (mantissa + 1);
  double series = 0;
  for (int k = 21; k >= 1; k -= 2) series = series * (s * s) + 1.0 / k;
  return exponent * ln_2 + 2 * s * series;
}

/// The cosine of an angle in units of 2^-64 turns, so that unsigned overflow is its range reduction.
inline double cosine(std::uint64_t angle) {
  constexpr std::uint64_t half_turn = std::uint64_t{1} << 63;
  constexpr double radians_per_unit = 3.141592653589793 * 0x1p-63;
  if (angle > half_turn) angle = -angle;
  const bool mirrored = angle > half_turn / 2;
  const double x = static_cast<double>(mirrored ? half_turn - angle : angle) * radians_per_unit;
  double series = 1;
  for (int k = 22; k >= 2; k -= 2) series = 1 - series * (x * x * (1.0 / (k * (k - 1))));
  return mirrored ? -series : series;
}

class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  /// Steele, Lea and Flood's SplitMix64.
  std::uint64_t bits() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
  }

  /// In (0, 1), never at an end.
  double unit() { return (static_cast<double>(bits() >> 12) + 0.5) * 0x1p-52; }

  double uniform(double low, double high) { return low + (high - low) * unit(); }

  /// N(0, 1), by the polar method, which gives two at a time.
  double normal() {
    if (has_spare_) {
      has_spare_ = false;
      return spare_;
    }
    while (true) {
      const double x = uniform(-1, 1);
      const double y = uniform(-1, 1);
      const double square = x * x + y * y;
      if (square >= 1) continue;
      const double factor = std::sqrt(-2 * logarithm(square) / square);
      spare_ = y * factor;
      has_spare_ = true;
      return x * factor;
    }
  }

  /// The length of a vector of `degrees` standard normal entries.
  double chi(std::int64_t degrees) {
    return degrees == 1 ? std::abs(normal()) : std::sqrt(2 * gamma(static_cast<double>(degrees) / 2));
  }

 private:
  /// Marsaglia and Tsang's method, for shape >= 1.
  double gamma(double shape) {
    const double center = shape - 1.0 / 3;
    const double spread = 1 / std::sqrt(9 * center);
    while (true) {
      const double x = normal();
      const double root = 1 + spread * x;
      if (root <= 0) continue;
      const double cube = root * root * root;
      const double u = unit();
      const bool under_squeeze = u < 1 - 0.0331 * (x * x) * (x * x);
      if (under_squeeze || logarithm(u) < x * x / 2 + center * (1 - cube + logarithm(cube))) return center * cube;
    }
  }

  std::uint64_t state_;
  double spare_ = 0;
  bool has_spare_ = false;
};

}  // namespace brdc::families
