#pragma once

#include <brdc/batch.hpp>
#include <brdc/impl/kokkos/mirror.hpp>
#include <brdc/impl/lanczos/ritz.hpp>
#include <brdc/impl/lanczos/tridiagonal.hpp>
#include <vector>

namespace brdc::impl::lanczos {

/// Solves all matrices in one call, on the caller's instance.
template <class Exec>
BoundaryRows solve(const Exec& exec, const Tridiagonals& batch) {
  const auto rows = static_cast<Index>(batch.d.size());
  BoundaryRows result{batch.d, batch.d, batch.d};
  const Mirror offsets(exec, "brdc::lanczos::offsets", batch.offsets.data(), batch.offsets.size());
  const Mirror d(exec, "brdc::lanczos::diagonal", batch.d.data(), rows);
  const Mirror e(exec, "brdc::lanczos::off_diagonal", batch.e.data(), rows);
  const Mirror values(exec, "brdc::lanczos::values", result.values.data(), rows);
  const Mirror first(exec, "brdc::lanczos::first_row", result.first.data(), rows);
  const Mirror last(exec, "brdc::lanczos::last_row", result.last.data(), rows);
  boundary_rows(exec, Batch(d.view(), e.view()).with_offsets(offsets.view()), values.view(), first.view(), last.view());
  for (const auto* output : {&values, &first, &last}) output->copy_to_host();
  fence(exec);
  return result;
}

/// Takes a run from its start to the look that ends it.
template <class Exec, class Recurrence>
RitzTracker follow(const Exec& exec, Recurrence& recurrence, const RitzOptions& options, std::int64_t vectors) {
  RitzTracker tracker(options, recurrence.rounding(), vectors);
  do {
    recurrence.advance_to(tracker.next_look());
    tracker.look(solve(exec, recurrence.batch()), recurrence.batch());
  } while (!tracker.is_done(recurrence.broke_down()));
  return tracker;
}

/// The Gauss rules of all runs, whole and after the given steps, from one batch.
template <class Exec>
SpectralDensity density_of(const Exec& exec, const Tridiagonals& runs, const std::vector<std::int64_t>& halves) {
  Tridiagonals all = runs;
  for (std::size_t run = 0; run < halves.size(); ++run) all.repeat(static_cast<std::int64_t>(run), halves[run]);
  BoundaryRows rules = solve(exec, all);
  for (double& entry : rules.first) entry *= entry;
  const auto nodes = rules.values.begin() + runs.offsets.back(), weights = rules.first.begin() + runs.offsets.back();
  return {runs.offsets,
          {rules.values.begin(), nodes},
          {rules.first.begin(), weights},
          {{nodes, rules.values.end()}, {weights, rules.first.end()}}};
}

}  // namespace brdc::impl::lanczos
