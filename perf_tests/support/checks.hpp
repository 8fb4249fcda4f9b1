#pragma once

// Checks of timed results. Each throws if the result is wrong.

#include <brdc/certificate.hpp>
#include <cmath>
#include <limits>
#include <sstream>
#include <stdexcept>
#include <support/eigenpairs.hpp>
#include <support/inputs.hpp>
#include <support/views.hpp>
#include <vector>

namespace brdc::suites {

/// LAPACK and cuSOLVER promise no more than an error that grows modestly with n. In units of eps ‖T‖∞.
inline double peer_error_bound(std::int64_t n) { return test::error_bound + static_cast<double>(n); }

inline void require_at_most(const char* what, long double value, long double bound) {
  if (value <= bound) return;
  std::ostringstream message;
  message << "wrong result: " << what << " is " << value << ", above " << bound;
  throw std::runtime_error(message.str());
}

/// Sturm counts around a sample of w, and the trace for the rest. Returns the sample's bound, in eps ‖T‖∞.
template <class Scalar>
double check_spectrum(const families::Matrix<Scalar>& matrix, const std::vector<Scalar>& w, double bound,
                      std::int64_t samples = 16) {
  const Certificate certificate = certify(Kokkos::DefaultHostExecutionSpace(), test::span_of(matrix.d),
                                          test::span_of(matrix.e), test::span_of(w), samples);
  require_at_most("the error in eps |T|", certificate.scaled_bound, bound);

  const long double unit = test::error_unit(matrix);
  long double excess = 0;
  for (std::size_t i = 0; i < w.size(); ++i) excess += static_cast<long double>(w[i]) - matrix.d[i];
  require_at_most("the mean error in eps |T|", std::abs(excess) / (unit * w.size()), bound);
  return certificate.scaled_bound;
}

/// Checks every result for one matrix. One that equals the last good result needs no second proof.
template <class Scalar>
class SpectrumCheck {
 public:
  SpectrumCheck(const families::Matrix<Scalar>& matrix, double bound) : matrix_(matrix), bound_(bound) {}

  void operator()(const std::vector<Scalar>& w) {
    if (w == accepted_) return;
    check_spectrum(matrix_, w, bound_);
    accepted_ = w;
  }

 private:
  const families::Matrix<Scalar>& matrix_;
  double bound_;
  std::vector<Scalar> accepted_;
};

/// Row i of the eigenvector matrix, entry(j), has length 1 and gives back d[i] as the sum of entry(j)² w[j].
template <class Entry>
void check_row(const Matrix& matrix, const std::vector<double>& w, std::int64_t i, const Entry& entry) {
  const long double bound = peer_error_bound(static_cast<std::int64_t>(w.size()));
  const long double eps = std::numeric_limits<double>::epsilon();
  long double length = 0;
  long double diagonal = 0;
  for (std::size_t j = 0; j < w.size(); ++j) {
    const long double value = entry(j);
    length += value * value;
    diagonal += value * value * w[j];
  }
  require_at_most("the error of a row's length in eps", std::abs(length - 1) / eps, bound);
  require_at_most("the error of a row's moment in eps |T|",
                  std::abs(diagonal - matrix.d[i]) / (eps * test::infinity_norm(matrix)), bound);
}

/// For vectors, in the units of brdc's promise.
constexpr double lapacks_own_threshold = 50;

/// The eigenpairs from number `begin` on. `bound` is in the units of brdc's promise.
inline void check_pairs(const Matrix& matrix, std::int64_t begin, const test::Eigensystem& pairs, double bound) {
  const test::VectorErrors errors = test::errors_of(matrix, pairs, test::precision_of<double>);
  require_at_most("a residual in m eps |T|", errors.residual, bound);
  require_at_most("the loss of orthogonality in m eps", errors.orthogonality, bound);
  const long double tolerance = bound * test::precision_of<double>.tolerance(matrix);
  for (const double value : pairs.values) {
    if (!test::brackets(matrix, begin, value - tolerance, value + tolerance))
      throw std::runtime_error("wrong result: eigenvalue " + std::to_string(begin) + " is beyond the bound");
    ++begin;
  }
}

/// Fills an output with NaN, so that an earlier result cannot pass for the next, and waits.
template <class View>
void spoil(const View& output) {
  Kokkos::deep_copy(output, std::numeric_limits<typename View::value_type>::quiet_NaN());
  Kokkos::fence();
}

}  // namespace brdc::suites
