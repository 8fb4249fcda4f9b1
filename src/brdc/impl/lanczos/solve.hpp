#pragma once

#include <brdc/batch.hpp>
#include <brdc/impl/kokkos/mirror.hpp>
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

}  // namespace brdc::impl::lanczos
