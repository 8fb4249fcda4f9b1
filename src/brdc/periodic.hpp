#pragma once

// Rings: e has n entries, and the last is the corner that joins the last row to the first.

#include <brdc/impl/front/arguments.hpp>

namespace brdc {

/// Puts the eigenvalues of the ring into w, ascending. w may be d itself.
template <class Exec, class D, class E, class W>
Statistics periodic_eigenvalues(const Exec& exec, const D& d, const E& e, const W& w, const Options& options = {}) {
  using Scalar = impl::ScalarOf<W>;
  impl::check_extent("w", impl::extent(w), impl::extent(d));
  return impl::CompiledSolver<Scalar, Exec>::solve_ring(
      exec, {impl::make_ring<Exec>(d, e), {}, impl::as_table<Scalar, Exec, 1>(w)}, options);
}

/// A band structure: w(k, :) gets the eigenvalues, ascending, of the Hermitian ring whose corner is multiplied by
/// exp(i phases(k)). The open chain is solved once, and each phase costs one secular equation.
template <class Exec, class D, class E, class Phases, class W>
Statistics bloch_eigenvalues(const Exec& exec, const D& d, const E& e, const Phases& phases, const W& w,
                             const Options& options = {}) {
  using Scalar = impl::ScalarOf<W>;
  impl::check_extent("w", impl::extent(w, 0), impl::extent(phases), "rows");
  impl::check_extent("w", impl::extent(w, 1), impl::extent(d), "columns");
  return impl::CompiledSolver<Scalar, Exec>::solve_ring(
      exec,
      {impl::make_ring<Exec>(d, e), impl::as_vector<const Scalar, Exec>(phases), impl::as_table<Scalar, Exec, 2>(w)},
      options);
}

}  // namespace brdc
