#pragma once

#include <brdc/eigenvectors.hpp>
#include <support/eigenpairs.hpp>
#include <support/row_wise.hpp>
#include <support/verdicts.hpp>
#include <support/views.hpp>

namespace brdc::test {

template <class Scalar, class Layout = Kokkos::LayoutLeft>
using Columns = Kokkos::View<Scalar**, Layout, ExecutionSpace::memory_space>;

template <class W, class Vectors>
Eigensystem fetch_pairs(const W& w, const Vectors& vectors) {
  const auto host = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), vectors);
  Eigensystem pairs{convert<double>(to_vector(w)), std::vector<double>(host.size())};
  const std::size_t n = host.extent(0), row_stride = host.stride(0), column_stride = host.stride(1);
  const auto* entries = host.data();
  for (std::size_t i = 0; i < pairs.vectors.size(); ++i)
    pairs.vectors[i] = entries[i % n * row_stride + i / n * column_stride];
  return pairs;
}

template <class Scalar>
Eigensystem pairs_of(const families::Matrix<Scalar>& matrix, std::int64_t begin, std::int64_t end) {
  const Vector<Scalar> w("w", end - begin);
  const Columns<Scalar> vectors("vectors", matrix.d.size(), end - begin);
  eigenvectors_by_index(ExecutionSpace(), to_view(matrix.d), to_view(matrix.e), begin, end, w, vectors);
  return fetch_pairs(w, vectors);
}

/// The values keep the row-wise bound, and the vectors their promise and the rule of signs.
inline Verdict are_pairs_of(const Matrix& matrix, std::int64_t begin, const Eigensystem& pairs, Precision precision) {
  const RowWiseJudge judge(matrix, precision);
  const std::size_t n = matrix.d.size();
  for (std::size_t j = 0; j < pairs.values.size(); ++j) {
    if (!judge.accepts(begin + j, pairs.values[j], pairs.values[j], error_bound)) {
      return testing::AssertionFailure() << "value " << begin + j << " is " << pairs.values[j];
    }
    const double* v = &pairs.vectors[j * n];
    const auto [least, most] = std::minmax_element(v, v + n);
    const double threshold = std::max(-*least, *most) / 100;
    if (*std::find_if(v, v + n - 1, [&](double x) { return std::abs(x) >= threshold; }) < 0) {
      return testing::AssertionFailure() << "vector " << begin + j << " has the wrong sign";
    }
  }
  const VectorErrors errors = errors_of(matrix, pairs, precision);
  return Verdict(errors.residual <= 1 && errors.orthogonality <= 1)
         << "from " << begin << " on, the errors are " << errors.residual << " and " << errors.orthogonality;
}

template <class Scalar>
Verdict gives_pairs(const families::Matrix<Scalar>& matrix, std::int64_t begin, std::int64_t end) {
  return are_pairs_of(convert<double>(matrix), begin, pairs_of(matrix, begin, end), precision_of<Scalar>);
}

}  // namespace brdc::test
