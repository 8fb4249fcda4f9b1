#pragma once

// Judges results on the host. Results in float are widened first, which is exact.

#include <gtest/gtest.h>

#include <brdc/error.hpp>
#include <cmath>
#include <functional>
#include <support/reference.hpp>

namespace brdc::test {

using Verdict = testing::AssertionResult;

using Scalars = testing::Types<float, double>;

template <class Wide = double, class Scalar>
std::vector<Wide> widen(const std::vector<Scalar>& values) {
  return convert<Wide>(values);
}

/// Every spectrum ascends, and the row-wise error of each of its values is at most error_bound.
Verdict are_spectra_of(const Matrix& matrix, const std::vector<std::vector<double>>& spectra, Precision precision);

Verdict are_near(const std::vector<double>& actual, const std::vector<long double>& expected, long double tolerance);

/// The first values agree with figures that were written down with seven digits.
Verdict begin_with(const std::vector<double>& actual, const std::vector<long double>& expected);

/// rows[k] is the row row_numbers[k] of the eigenvector matrix that LAPACK finds, up to what the gaps leave open and
/// up to the signs of the columns, and the rows are orthonormal.
Verdict are_rows_of(const Matrix& matrix, const std::vector<std::int64_t>& row_numbers,
                    const std::vector<std::vector<double>>& rows, Precision precision);

/// The call throws an Error with this code, whose message holds each of these phrases as whole words. "e 30"
/// also stands for "e[30]".
Verdict fails_with(ErrorCode code, const std::vector<std::string>& phrases, const std::function<void()>& call);

template <class Scalar>
Verdict are_identical(const std::vector<Scalar>& a, const std::vector<Scalar>& b) {
  if (a.size() != b.size()) return testing::AssertionFailure() << "the sizes are " << a.size() << " and " << b.size();
  for (std::size_t i = 0; i < a.size(); ++i) {
    const bool is_same = a[i] == b[i] ? std::signbit(a[i]) == std::signbit(b[i]) : std::isnan(a[i]) && std::isnan(b[i]);
    if (!is_same) return testing::AssertionFailure() << "entry " << i << " is " << a[i] << " and " << b[i];
  }
  return testing::AssertionSuccess();
}

}  // namespace brdc::test
