#pragma once

// A part of the spectrum. d and e are those of eigenvalues.hpp. A few eigenvalues are found by Sturm multisection, and
// many are picked from a full solve.

#include <brdc/impl/front/arguments.hpp>
#include <brdc/impl/front/subset.hpp>

namespace brdc {

/// The number of eigenvalues x with lower < x <= upper. Either end may be infinite.
template <class Exec, class D, class E>
std::int64_t count_eigenvalues(const Exec& exec, const D& d, const E& e, impl::ScalarFor<Exec, D> lower,
                               impl::ScalarFor<Exec, D> upper) {
  return impl::CompiledSubset<impl::ScalarFor<Exec, D>, impl::SpaceOf<Exec>>::locate(
             impl::context_of(exec), impl::make_tridiagonal<Exec>(d, e), lower, upper)
      .size();
}

/// Puts the eigenvalues with the numbers begin, ..., end - 1 into w, which has end - begin entries. The smallest
/// eigenvalue has the number 0.
template <class Exec, class D, class E, class W>
void eigenvalues_by_index(const Exec& exec, const D& d, const E& e, std::int64_t begin, std::int64_t end, const W& w) {
  impl::CompiledSubset<impl::ScalarFor<Exec, D>, impl::SpaceOf<Exec>>::by_index(
      impl::context_of(exec), impl::make_tridiagonal<Exec>(d, e), {begin, end},
      impl::make_values<impl::ScalarFor<Exec, D>, Exec>(w));
}

/// Puts the eigenvalues x with lower < x <= upper at the start of w, ascending, and returns their number, which is
/// that of count_eigenvalues. The rest of w stays as it is.
template <class Exec, class D, class E, class W>
std::int64_t eigenvalues_in_interval(const Exec& exec, const D& d, const E& e, impl::ScalarFor<Exec, D> lower,
                                     impl::ScalarFor<Exec, D> upper, const W& w) {
  return impl::CompiledSubset<impl::ScalarFor<Exec, D>, impl::SpaceOf<Exec>>::in_interval(
      impl::context_of(exec), impl::make_tridiagonal<Exec>(d, e), lower, upper,
      impl::make_values<impl::ScalarFor<Exec, D>, Exec>(w));
}

}  // namespace brdc
