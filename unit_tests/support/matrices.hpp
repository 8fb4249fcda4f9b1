#pragma once

// Test matrices beyond the six families.

#include <cstdint>
#include <string>
#include <support/reference.hpp>
#include <vector>

namespace brdc::test {

template <class Scalar = double>
families::Matrix<Scalar> toeplitz(std::int64_t n, double d = 2, double e = -1) {
  return convert<Scalar>(Matrix{std::vector<double>(n, d), std::vector<double>(n > 0 ? n - 1 : 0, e)});
}

/// d + 2 |e| cos(kπ / (n + 1)), ascending.
std::vector<long double> toeplitz_spectrum(std::int64_t n, long double d, long double e);

/// Has the eigenvalues -(n - 1), -(n - 3), ..., n - 1.
Matrix clement(std::int64_t n);

/// W+ of the odd order n, whose largest eigenvalues come in very close pairs.
Matrix wilkinson(std::int64_t n);

/// `upper`, then `lower`, with `glue` between them.
template <class Scalar>
families::Matrix<Scalar> joined(families::Matrix<Scalar> upper, double glue, const families::Matrix<Scalar>& lower) {
  if (!upper.d.empty() && !lower.d.empty()) upper.e.push_back(static_cast<Scalar>(glue));
  upper.d.insert(upper.d.end(), lower.d.begin(), lower.d.end());
  upper.e.insert(upper.e.end(), lower.e.begin(), lower.e.end());
  return upper;
}

Matrix glued_copies(const Matrix& block, int copies, double glue);

Matrix scaled(Matrix matrix, double factor);

Matrix with_random_signs(Matrix matrix, std::uint64_t seed);

/// A matrix with these eigenvalues, up to rounding, whose eigenvectors begin in proportion to `first_row`.
Matrix with_spectrum(const std::vector<double>& values, const std::vector<double>& first_row);

struct NamedMatrix {
  std::string name;
  Matrix matrix;
};

/// Spectra with gaps at every scale, outliers, tight bands and strong grading, most of which deflate little.
std::vector<NamedMatrix> gapped_matrices(std::int64_t n);

}  // namespace brdc::test
