#pragma once

// The C functions and the stand-ins under names that templates can use, and a matrix whose spectrum is known.

#include <brdc/brdc.h>

#include <cmath>
#include <support/matrices.hpp>
#include <vector>

// NOLINTBEGIN(readability-identifier-naming): Fortran's names
extern "C" void dsterf_(const int* n, double* d, double* e, int* info);
extern "C" void ssterf_(const int* n, float* d, float* e, int* info);
// NOLINTEND(readability-identifier-naming)

namespace brdc::test {

/// One order stays on the calling thread, and the other goes to Kokkos.
constexpr int small_order = 100, large_order = 8200;

template <class Scalar>
struct Calls;

template <>
struct Calls<double> {
  static inline const auto eigenvalues = brdc_eigenvalues_f64;
  static inline const auto boundary_rows = brdc_boundary_rows_f64;
  static inline const auto periodic = brdc_periodic_eigenvalues_f64;
  static inline const auto bloch = brdc_bloch_eigenvalues_f64;
  static inline const auto vectors_by_index = brdc_eigenvectors_by_index_f64;
  static inline const auto vectors_in_interval = brdc_eigenvectors_in_interval_f64;
  static inline const auto sterf = dsterf_;
};

template <>
struct Calls<float> {
  static inline const auto eigenvalues = brdc_eigenvalues_f32;
  static inline const auto boundary_rows = brdc_boundary_rows_f32;
  static inline const auto periodic = brdc_periodic_eigenvalues_f32;
  static inline const auto bloch = brdc_bloch_eigenvalues_f32;
  static inline const auto vectors_by_index = brdc_eigenvectors_by_index_f32;
  static inline const auto vectors_in_interval = brdc_eigenvectors_in_interval_f32;
  static inline const auto sterf = ssterf_;
};

/// The eigenvalue k of toeplitz(n, d, -1) is d - 2 cos of this.
inline double toeplitz_angle(std::size_t n, std::size_t k) { return (k + 1) * std::acos(-1.0) / (n + 1); }

/// Whether w is the spectrum of toeplitz(order, d, -1), with each value as often as it takes to fill w.
template <class Scalar>
bool is_toeplitz_spectrum(const std::vector<Scalar>& w, std::size_t order, double d = 2) {
  const std::size_t copies = w.size() / order;
  const double tolerance = error_bound * std::numeric_limits<Scalar>::epsilon() * (d + 2);
  for (std::size_t k = 0; k < w.size(); ++k) {
    if (!(std::abs(w[k] - (d - 2 * std::cos(toeplitz_angle(order, k / copies)))) <= tolerance)) return false;
  }
  return true;
}

template <class Scalar>
int sterf(families::Matrix<Scalar>& matrix) {
  const int n = static_cast<int>(matrix.d.size());
  int info = -99;
  Calls<Scalar>::sterf(&n, matrix.d.data(), matrix.e.data(), &info);
  return info;
}

}  // namespace brdc::test
