#pragma once

// A part of the spectrum, as in subset.hpp, with whole eigenvectors: vectors(i, j) is entry i of the unit eigenvector
// of w(j). In each vector, the first entry that reaches a hundredth of the largest in size is positive.

#include <brdc/impl/front/arguments.hpp>
#include <brdc/impl/front/subset.hpp>

namespace brdc {

/// As eigenvalues_by_index. `vectors` has n rows and end - begin columns.
template <class Exec, class D, class E, class W, class Vectors>
void eigenvectors_by_index(const Exec& exec, const D& d, const E& e, std::int64_t begin, std::int64_t end, const W& w,
                           const Vectors& vectors) {
  using Scalar = impl::ScalarFor<Exec, D>;
  const auto matrix = impl::make_tridiagonal<Exec>(d, e);
  const auto [values, columns] = impl::make_pairs<Scalar, Exec>(w, vectors);
  impl::CompiledVectors<Scalar, impl::SpaceOf<Exec>>::by_index(impl::context_of(exec), matrix, {begin, end}, values,
                                                               columns);
}

/// As eigenvalues_in_interval. `vectors` has n rows, and the columns that are not needed stay as they are.
template <class Exec, class D, class E, class W, class Vectors>
std::int64_t eigenvectors_in_interval(const Exec& exec, const D& d, const E& e, impl::ScalarFor<Exec, D> lower,
                                      impl::ScalarFor<Exec, D> upper, const W& w, const Vectors& vectors) {
  using Scalar = impl::ScalarFor<Exec, D>;
  const auto matrix = impl::make_tridiagonal<Exec>(d, e);
  const auto [values, columns] = impl::make_pairs<Scalar, Exec>(w, vectors);
  return impl::CompiledVectors<Scalar, impl::SpaceOf<Exec>>::in_interval(impl::context_of(exec), matrix, lower, upper,
                                                                         values, columns);
}

}  // namespace brdc
