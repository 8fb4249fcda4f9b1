#pragma once

// Many matrices in one call. An error names the matrix, and leaves the outputs of all matrices untouched.

#include <brdc/impl/front/arguments.hpp>

namespace brdc {

/// Matrices of one order: matrix m is d(m, :) and e(m, :), and its eigenvalues go to w(m, :).
template <class Exec, class D, class E, class W>
Statistics batched_eigenvalues(const Exec& exec, const D& d, const E& e, const W& w, const Options& options = {}) {
  return impl::solve(exec, impl::make_problem<Exec, 2>(d, e, w), options);
}

template <class Exec, class D, class E, class W, class First, class Last>
Statistics batched_boundary_rows(const Exec& exec, const D& d, const E& e, const W& w, const First& first,
                                 const Last& last, const Options& options = {}) {
  const auto problem = impl::make_problem<Exec, 2>(d, e, w);
  return impl::solve(exec, impl::with_boundary_rows<Exec, 2>(problem, w, first, last), options);
}

/// Matrices of any orders: matrix m has the entries from offsets(m) up to offsets(m + 1) of every rank-1 View. The
/// last entry of its e is ignored.
template <class Exec, class Offsets, class D, class E, class W>
Statistics ragged_eigenvalues(const Exec& exec, const Offsets& offsets, const D& d, const E& e, const W& w,
                              const Options& options = {}) {
  return impl::solve(exec, impl::with_offsets<Exec>(impl::make_problem<Exec>(d, e, w), offsets), options);
}

template <class Exec, class Offsets, class D, class E, class W, class First, class Last>
Statistics ragged_boundary_rows(const Exec& exec, const Offsets& offsets, const D& d, const E& e, const W& w,
                                const First& first, const Last& last, const Options& options = {}) {
  const auto problem = impl::with_offsets<Exec>(impl::make_problem<Exec>(d, e, w), offsets);
  return impl::solve(exec, impl::with_boundary_rows<Exec>(problem, w, first, last), options);
}

}  // namespace brdc
