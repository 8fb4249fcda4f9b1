#pragma once

// Rings: e has n entries, and the last is the corner that joins the last row to the first.

#include <brdc/impl/front/arguments.hpp>

namespace brdc {

/// Puts the eigenvalues of the ring into w, ascending. w may be d itself.
template <class Exec, class D, class E, class W>
Statistics periodic_eigenvalues(const Exec& exec, const D& d, const E& e, const W& w,
                                const Options& options = impl::unnamed_options) {
  using Scalar = impl::ScalarFor<Exec, D>;
  const auto matrix = impl::make_tridiagonal<Exec>(d, e, /*is_ring=*/true);
  const auto band = impl::as_table<impl::argument::W, Scalar, Exec, 1>(w);
  impl::check_extent("w", impl::extent(band, 1), impl::extent(matrix.d));
  impl::check_outputs(impl::Output("w", band));
  return impl::CompiledSolver<Scalar, impl::SpaceOf<Exec>>::solve_ring(impl::context_of(exec), {matrix, {}, band},
                                                                       impl::Site<Exec>::options(exec, options));
}

/// A band structure: w(k, :) gets the eigenvalues, ascending, of the Hermitian ring whose corner is multiplied by
/// exp(i phases(k)). The open chain is solved once, and each phase costs one secular equation.
template <class Exec, class D, class E, class Phases, class W>
Statistics bloch_eigenvalues(const Exec& exec, const D& d, const E& e, const Phases& phases, const W& w,
                             const Options& options = impl::unnamed_options) {
  using Scalar = impl::ScalarFor<Exec, D>;
  const auto matrix = impl::make_tridiagonal<Exec>(d, e, /*is_ring=*/true);
  const auto angles = impl::as_vector<impl::argument::Phases, const Scalar, Exec>(phases);
  const auto bands = impl::as_table<impl::argument::W, Scalar, Exec, 2>(w);
  impl::check_extent("w", impl::extent(bands, 0), impl::extent(angles), "rows");
  impl::check_extent("w", impl::extent(bands, 1), impl::extent(matrix.d), "columns");
  impl::check_outputs(impl::Output("w", bands));
  return impl::CompiledSolver<Scalar, impl::SpaceOf<Exec>>::solve_ring(impl::context_of(exec), {matrix, angles, bands},
                                                                       impl::Site<Exec>::options(exec, options));
}

}  // namespace brdc
