#pragma once

// The matrix families of the program, the tests and the benchmarks. This is no part of the library.

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace brdc::families {

template <class Scalar>
struct Matrix {
  std::vector<Scalar> d;  ///< n entries
  std::vector<Scalar> e;  ///< n - 1 entries
};

constexpr std::array<std::string_view, 6> names = {"uniform", "normal", "toeplitz", "clustered", "goe", "hermite"};

constexpr std::uint64_t default_seed = 1;

/// The same bits on every platform. Throws std::invalid_argument for a family that is not in `names`.
Matrix<double> generate(std::string_view family, std::int64_t n, std::uint64_t seed = default_seed);

}  // namespace brdc::families
