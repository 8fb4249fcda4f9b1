#pragma once

// References that share no code with the library.

#include <algorithm>
#include <cstdint>
#include <families/families.hpp>
#include <limits>
#include <type_traits>
#include <vector>

namespace brdc::test {

/// What tests allow as the error of an eigenvalue, row-wise (see row_wise.hpp) and so also in units of eps ‖T‖∞.
constexpr double error_bound = 16;

/// What the manual promises. Only a search for the worst roundings comes near it.
constexpr double promised_bound = 32;

/// Within a block, the row-wise bound counts no row's scale as less than this share of the block's norm.
constexpr double least_row_share_in_double = 0x1p-900;
constexpr double least_row_share_in_float = 0x1p-80;

using Matrix = families::Matrix<double>;

template <class To, class From>
std::vector<To> convert(const std::vector<From>& values) {
  return {values.begin(), values.end()};
}

template <class To, class From>
families::Matrix<To> convert(const families::Matrix<From>& matrix) {
  return {convert<To>(matrix.d), convert<To>(matrix.e)};
}

/// The matrix that a solve in Scalar sees.
template <class Scalar>
Matrix rounded(const Matrix& matrix) {
  return convert<double>(convert<Scalar>(matrix));
}

/// The value that suits the precision or the range of Scalar.
template <class Scalar, class T>
constexpr T by_type(T for_float, T for_double) {
  return std::is_same_v<Scalar, float> ? for_float : for_double;
}

/// |e[i - 1]| + |d[i]| + |e[i]|
long double row_scale(const Matrix& matrix, std::size_t i);

long double infinity_norm(const Matrix& matrix);

struct Precision {
  long double eps;
  long double smallest;  ///< the spacing of subnormals
  long double least_row_share;

  /// eps ‖T‖∞, and no less than the spacing of subnormals.
  long double unit(const Matrix& matrix) const { return std::max(eps * infinity_norm(matrix), smallest); }

  long double tolerance(const Matrix& matrix) const { return error_bound * unit(matrix); }
};

template <class Scalar>
constexpr Precision precision_of = {std::numeric_limits<Scalar>::epsilon(), std::numeric_limits<Scalar>::denorm_min(),
                                    by_type<Scalar>(least_row_share_in_float, least_row_share_in_double)};

template <class Scalar>
long double error_unit(const families::Matrix<Scalar>& matrix) {
  return precision_of<Scalar>.unit(convert<double>(matrix));
}

/// Whether lower <= λ_index < upper, by Sturm counts in long double.
bool brackets(const Matrix& matrix, std::int64_t index, long double lower, long double upper);

/// The eigenvalue with the given index, from 0, by Sturm bisection to the last place of long double.
long double bisect(const Matrix& matrix, std::int64_t index);

/// max |w[k] - λ_k| over every stride-th k and the last, by Sturm bisection in long double from a bracket around w[k].
long double largest_error(const Matrix& matrix, const std::vector<double>& w, std::int64_t stride = 1);

/// The same in units of error_unit, to compare with error_bound.
template <class Scalar>
double scaled_error(const families::Matrix<Scalar>& matrix, const std::vector<Scalar>& w, std::int64_t stride = 1) {
  return static_cast<double>(largest_error(convert<double>(matrix), convert<double>(w), stride) / error_unit(matrix));
}

/// The first singular value of a bidiagonal matrix that is out of order, or whose relative error exceeds max(2n, 100)
/// eps, or else -1. Below the range of that promise, a value only needs to be that small too. Every stride-th value
/// from the smallest on is judged, by Sturm counts in long double.
std::int64_t first_wrong_singular_value(const Matrix& bands, const std::vector<double>& s, const Precision& precision,
                                        std::size_t stride = 1);

/// By LAPACK's DSYTRD, from the lower triangle of a matrix that is stored by columns.
Matrix tridiagonal_form(std::vector<double> dense, int n);

struct Eigensystem {
  std::vector<double> values;
  std::vector<double> vectors;  ///< by columns

  double entry(std::int64_t row, std::int64_t column) const { return vectors[column * values.size() + row]; }
};

/// By LAPACK's DSTEDC.
Eigensystem full_eigensystem(const Matrix& matrix);

}  // namespace brdc::test
