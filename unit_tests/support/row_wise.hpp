#pragma once

// The row-wise error of computed eigenvalues. With S = diag(|e[i - 1]| + |d[i]| + |e[i]|), a value w[k] has an error of
// at most c if it lies between the k-th eigenvalues of T - c eps S and of T + c eps S. That error is never less than
// the one in units of eps ‖T‖∞.
//
// The range of a type sets two floors. A row's scale counts as no less than Precision::least_row_share times the norm
// of its block, where only zeros in e separate blocks. And eps times a scale counts as no less than the spacing of
// subnormals.

#include <support/reference.hpp>

namespace brdc::test {

class RowWiseJudge {
 public:
  RowWiseJudge(Matrix matrix, Precision precision);

  /// Whether every value from `lowest` to `highest` has an error of at most c as the eigenvalue with this index.
  bool accepts(std::int64_t index, double lowest, double highest, long double c) const;

  /// The largest error of every stride-th value, of the last and of those nearest zero, or `least` if that is more.
  /// Infinite unless w has n finite values that ascend.
  double error(const std::vector<double>& w, std::int64_t stride = 1, double least = 0.01) const;

 private:
  std::int64_t count_below(long double x, long double c) const;

  Matrix matrix_;
  std::vector<long double> units_;  ///< the diagonal of eps S, with its floors
};

template <class Scalar>
double row_wise_error(const families::Matrix<Scalar>& matrix, const std::vector<Scalar>& w, std::int64_t stride = 1) {
  return RowWiseJudge(convert<double>(matrix), precision_of<Scalar>).error(convert<double>(w), stride);
}

}  // namespace brdc::test
