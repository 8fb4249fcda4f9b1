#pragma once

// The Lanczos process for a large symmetric operator `a`: a KokkosSparse::CrsMatrix with both triangles stored, or a
// SymmetricOperator. For a distributed operator every process makes the same call, and all get the same result.

#include <brdc/config.hpp>

#ifndef BRDC_ENABLE_KOKKOS_KERNELS
#error "<brdc/lanczos.hpp> needs a brdc that was built with Kokkos Kernels (BRDC_ENABLE_KOKKOS_KERNELS)"
#endif

#include <brdc/impl/lanczos/recurrence.hpp>
#include <brdc/impl/lanczos/second_pass.hpp>
#include <brdc/impl/lanczos/solve.hpp>
#include <brdc/lanczos/operator.hpp>
#include <brdc/lanczos/options.hpp>
#include <brdc/lanczos/results.hpp>
#include <vector>

namespace brdc {

/// Approximate eigenvalues of `a`, with bounds from the last row of the eigenvectors of T. The extreme ones converge
/// first. `start` is a View with the rows of this process; without it, the start is random.
template <class Exec, class Operator, class Start = impl::Absent>
RitzValues ritz_values(const Exec& exec, const Operator& a, const RitzOptions& options = {}, const Start& start = {}) {
  using namespace impl::lanczos;
  const impl::ScopedRegion region(exec, "brdc::lanczos::ritz_values");
  check_options(options);
  const auto& symmetric = as_operator(exec, a);
  Recurrence recurrence(exec, symmetric);
  recurrence.start(Entries::uniform, options.seed, start);
  return follow(exec, recurrence, options, 0).result();
}

/// Fills the columns of `vectors` with unit Ritz vectors, for as many distinct values at options.end. End::both takes
/// half from each end, and an odd one from the top. A second pass repeats the products, so no other vector is kept.
template <class Exec, class Operator, class Vectors, class Start = impl::Absent>
RitzVectors ritz_vectors(const Exec& exec, const Operator& a, const Vectors& vectors, const RitzOptions& options = {},
                         const Start& start = {}) {
  using namespace impl::lanczos;
  const impl::ScopedRegion region(exec, "brdc::lanczos::ritz_vectors");
  check_options(options);
  const auto& symmetric = as_operator(exec, a);
  using Scalar = typename std::decay_t<decltype(symmetric)>::Vector::value_type;
  const auto columns = impl::as_table<impl::argument::RitzVectors, Scalar, Exec, 2>(vectors);
  impl::check_extent("vectors", impl::extent(columns), symmetric.rows, "rows");
  check_count("the number of columns of vectors", impl::extent(columns, 1));
  impl::check_outputs(impl::Output("vectors", columns));

  Recurrence recurrence(exec, symmetric);
  recurrence.start(Entries::uniform, options.seed, start);
  const RitzTracker tracker = follow(exec, recurrence, options, impl::extent(columns, 1));
  recurrence.restart(Entries::uniform, options.seed, start);
  return {form_vectors(exec, recurrence, tracker.sightings(), columns), tracker.result()};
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

  std::vector<std::int64_t> halves(options.probes);
  for (std::int64_t& half : halves) {
    recurrence.start(Entries::signs, options.seed);
    recurrence.advance_to(options.steps);
    // After a breakdown the rule is exact, and no step would change it.
    half = recurrence.broke_down() ? recurrence.steps() : recurrence.steps() / 2;
  }
  return density_of(exec, recurrence.batch(), halves);
}

}  // namespace brdc
