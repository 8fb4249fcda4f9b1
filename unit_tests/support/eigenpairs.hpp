#pragma once

// Measures of computed eigenvectors, in long double, for the tests and the benchmarks.

#include <support/reference.hpp>

namespace brdc::test {

/// With m = max(n, 100). The promise is that both are at most 1.
struct VectorErrors {
  double residual;       ///< the largest ‖T v - x v‖, in units of m eps ‖T‖∞
  double orthogonality;  ///< the largest entry of VᵀV - I, in units of m eps
};

/// A NaN makes the error infinite.
VectorErrors errors_of(const Matrix& matrix, const Eigensystem& pairs, Precision precision);

/// How far a unit vector is from the eigenvector with this index, or from its negative. That is found by bisection and
/// inverse iteration, so its value must stand apart.
double distance_from_eigenvector(const Matrix& matrix, std::int64_t index, const double* vector);

/// The eigenvectors of its largest values are the Slepian tapers of the time-bandwidth product 4.
Matrix slepian(std::int64_t n);

}  // namespace brdc::test
