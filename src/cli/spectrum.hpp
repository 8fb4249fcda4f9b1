#pragma once

// Chooses the calls of the library that answer `brdc eigenvalues`.

#include <cli/report.hpp>
#include <cli/request.hpp>
#include <vector>

namespace brdc::cli {

template <class Scalar>
struct Spectrum {
  std::vector<Scalar> values;
  std::vector<Scalar> rows;  ///< of the eigenvector matrix, one after the other and each as long as `values`
  IndexRange wanted;         ///< the part of them that was asked for
};

/// The least memory that a row of the matrix needs in the solve, with its d and e.
template <class Scalar>
double least_bytes_per_row(const EigenvaluesRequest& request);

/// Throws if --check was asked for and fails.
template <class Scalar>
Spectrum<Scalar> compute_spectrum(const EigenvaluesRequest& request, families::Matrix<Scalar> matrix, Report& report);

/// For --periodic. The corner is the last of n entries of matrix.e, times exp(i phase).
template <class Scalar>
Spectrum<Scalar> compute_ring_spectrum(const EigenvaluesRequest& request, const families::Matrix<Scalar>& matrix,
                                       double phase, Report& report);

}  // namespace brdc::cli
