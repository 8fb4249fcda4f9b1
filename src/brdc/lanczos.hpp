#pragma once

// The Lanczos process for a large symmetric operator `a`: a KokkosSparse::CrsMatrix with both triangles stored, or a
// SymmetricOperator. For a distributed operator every process makes the same call, and all get the same result.

#include <brdc/config.hpp>

#ifndef BRDC_ENABLE_KOKKOS_KERNELS
#error "<brdc/lanczos.hpp> needs a brdc that was built with Kokkos Kernels (BRDC_ENABLE_KOKKOS_KERNELS)"
#endif

#include <brdc/impl/lanczos/recurrence.hpp>
#include <brdc/impl/lanczos/ritz.hpp>
#include <brdc/impl/lanczos/solve.hpp>
#include <brdc/lanczos/operator.hpp>
#include <brdc/lanczos/options.hpp>
#include <brdc/lanczos/results.hpp>
#include <utility>

namespace brdc {

/// Approximate eigenvalues of `a`, with bounds from the last row of the eigenvectors of T. The extreme ones converge
/// first.
template <class Exec, class Operator>
RitzValues ritz_values(const Exec& exec, const Operator& a, const RitzOptions& options = {}) {
  using namespace impl::lanczos;
  const impl::ScopedRegion region(exec, "brdc::lanczos::ritz_values");
  check_options(options);
  const auto& symmetric = as_operator(exec, a);
  Recurrence recurrence(exec, symmetric);
  RitzTracker tracker(options, recurrence.rounding());

  recurrence.start(Entries::uniform, options.seed);
  do {
    recurrence.advance_to(tracker.next_look());
    tracker.look(solve(exec, recurrence.batch()), recurrence.batch().e.back());
  } while (!recurrence.broke_down() && !tracker.is_done());
  return tracker.result();
}

/// The distribution of the eigenvalues of `a` by stochastic Lanczos quadrature. The weights are the squared first rows
/// of the eigenvectors of each probe's T.
template <class Exec, class Operator>
SpectralDensity spectral_density(const Exec& exec, const Operator& a, const DensityOptions& options = {}) {
  using namespace impl::lanczos;
  const impl::ScopedRegion region(exec, "brdc::lanczos::spectral_density");
  check_options(options);
  const auto& symmetric = as_operator(exec, a);
  Recurrence recurrence(exec, symmetric);

  for (std::int64_t probe = 0; probe < options.probes; ++probe) {
    recurrence.start(Entries::signs, options.seed);
    recurrence.advance_to(options.steps);
  }
  BoundaryRows rules = solve(exec, recurrence.batch());
  for (double& entry : rules.first) entry *= entry;
  return {recurrence.batch().offsets, std::move(rules.values), std::move(rules.first)};
}

}  // namespace brdc
