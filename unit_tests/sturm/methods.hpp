#pragma once

// A subset by a method of the test's choice.

#include <brdc/subset.hpp>
#include <support/matrices.hpp>
#include <support/views.hpp>

namespace brdc::test {

using impl::SubsetMethod;

template <class Scalar>
std::vector<Scalar> subset(const families::Matrix<Scalar>& matrix, std::int64_t begin, std::int64_t end,
                           SubsetMethod method) {
  const ExecutionSpace exec;
  const Vector<Scalar> d = to_view(matrix.d);
  const Vector<Scalar> e = to_view(matrix.e);
  const Vector<Scalar> w("w", end - begin);
  impl::CompiledSubset<Scalar, ExecutionSpace>::by_index(
      impl::context_of(exec), impl::make_tridiagonal<ExecutionSpace>(d, e), {begin, end}, w, method);
  return to_vector(w);
}

}  // namespace brdc::test
