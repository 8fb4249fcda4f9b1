#pragma once

// One call, one matrix. T has the diagonal d (n entries) and the off-diagonal e (n - 1 entries, or n with the last
// one ignored). Every call returns when its results are ready, and throws brdc::Error on bad input.

#include <brdc/impl/front/arguments.hpp>

namespace brdc {

/// Puts the eigenvalues of T into w, ascending. w may be d itself.
template <class Exec, class D, class E, class W>
Statistics eigenvalues(const Exec& exec, const D& d, const E& e, const W& w,
                       const Options& options = impl::unnamed_options) {
  return impl::solve(exec, impl::make_problem<Exec>(d, e, w), options);
}

/// Also gives the first and the last entry of each unit eigenvector, signed so that first(j) >= 0.
template <class Exec, class D, class E, class W, class First, class Last>
Statistics boundary_rows(const Exec& exec, const D& d, const E& e, const W& w, const First& first, const Last& last,
                         const Options& options = impl::unnamed_options) {
  return impl::solve(exec, impl::with_boundary_rows<Exec>(impl::make_problem<Exec>(d, e, w), first, last), options);
}

/// Also gives rows(k, j), the entry row_numbers(k) of the unit eigenvector of w(j). Row numbers count from 0, and
/// may come in any order and repeat. The sign of each eigenvector is arbitrary.
template <class Exec, class D, class E, class RowNumbers, class W, class Rows>
Statistics selected_rows(const Exec& exec, const D& d, const E& e, const RowNumbers& row_numbers, const W& w,
                         const Rows& rows, const Options& options = impl::unnamed_options) {
  return impl::solve(exec, impl::with_selected_rows<Exec>(impl::make_problem<Exec>(d, e, w), row_numbers, rows),
                     options);
}

/// Also gives overlaps(k, j), the inner product of the vector b(k, :) with the unit eigenvector of w(j), whose sign is
/// arbitrary. For one vector, b and overlaps may have rank 1. overlaps may be b itself.
template <class Exec, class D, class E, class B, class W, class Overlaps>
Statistics projections(const Exec& exec, const D& d, const E& e, const B& b, const W& w, const Overlaps& overlaps,
                       const Options& options = impl::unnamed_options) {
  return impl::solve(exec, impl::with_projections<Exec>(impl::make_problem<Exec>(d, e, w), b, overlaps), options);
}

}  // namespace brdc
