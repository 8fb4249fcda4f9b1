#pragma once

// Sets of poles that are hard on a tree of boxes, or on the root finder.

#include <algorithm>
#include <cmath>
#include <stages/lone_merge.hpp>
#include <string>

namespace brdc::test {

inline const std::vector<std::string> pole_sets = {"even",     "random", "cantor",   "graded",
                                                   "outliers", "bands",  "chebyshev"};

inline double hostile_position(const std::string& set, int i, int count, std::mt19937& random) {
  const double t = (i + 0.5) / count;
  if (set == "random") return std::uniform_real_distribution<>()(random);
  if (set == "graded") return std::pow(1e-12, t);
  if (set == "outliers") return i % 97 == 0 ? t : 0.5 + 1e-9 * t;
  if (set == "bands") return std::floor(t * 7) / 7 + 1e-4 * t;
  if (set == "chebyshev") return (1 - std::cos(M_PI * t)) / 2;
  if (set == "even") return t;
  double cantor = 0;
  for (int bit = 0; (1 << bit) < count; ++bit) cantor = (cantor + 2 * ((i >> bit) & 1)) / 3;
  return cantor;
}

/// In [0, 1], ascending, and as far apart as deflation leaves them.
template <class Scalar>
std::vector<Scalar> hostile_poles(const std::string& set, int count) {
  std::mt19937 random(count);
  std::vector<Scalar> poles(count);
  for (int i = 0; i < count; ++i) poles[i] = static_cast<Scalar>(hostile_position(set, i, count, random));
  std::sort(poles.begin(), poles.end());
  for (int i = 1; i < count; ++i) poles[i] = std::max<Scalar>(poles[i], poles[i - 1] + 2 * eps<Scalar>);
  return poles;
}

/// From about eps² to 1 / count.
template <class Scalar>
std::vector<Scalar> hostile_weights(int count) {
  std::mt19937 random(count);
  std::uniform_real_distribution<> uniform;
  std::vector<Scalar> weights(count);
  for (Scalar& weight : weights) {
    weight = static_cast<Scalar>(std::pow(eps<Scalar> * eps<Scalar> * count, std::pow(uniform(random), 4)) / count);
  }
  return weights;
}

}  // namespace brdc::test
