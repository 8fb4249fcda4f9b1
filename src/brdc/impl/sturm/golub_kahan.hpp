#pragma once

// The singular values of a bidiagonal matrix are the upper half of the spectrum of a tridiagonal one of twice the
// order, whose diagonal is zero and whose couplings are the two bands in turns (Golub and Kahan, 1965).

#include <brdc/impl/sturm/selection.hpp>

namespace brdc::impl {

template <class Scalar, class Exec>
void find_singular_values(const Context<Exec>& context, const Tridiagonal<Scalar>& bands,
                          const StridedView<Scalar*>& s) {
  const Exec& exec = context.exec;
  const ScopedRegion region(exec, "brdc::subset::singular_values");
  const Index n = bands.order();
  Allocations allocations(context);
  const auto zeros = allocations.template add<Scalar>("brdc::golub_kahan::diagonal", 2 * n);
  const auto couplings = allocations.template add<Scalar>("brdc::golub_kahan::off_diagonal", 2 * n);
  const auto ascending = allocations.template add<Scalar>("brdc::golub_kahan::values", n);
  parallel_for(
      "brdc::golub_kahan::fill", range_policy(exec, n), KOKKOS_LAMBDA(Index i) {
        zeros(2 * i) = zeros(2 * i + 1) = 0;
        couplings(2 * i) = bands.d(i);
        couplings(2 * i + 1) = bands.coupling_below(i);
      });

  const Tridiagonal<Scalar> matrix{zeros, couplings};
  const Survey<Scalar> survey = survey_rows(allocations.rest(), matrix);
  if (survey.fault().exists()) {
    const Index row = survey.fault().row();
    throw Error(ErrorCode::not_finite,
                (row % 2 == 0 ? "diagonal[" : "above[") + std::to_string(row / 2) + "] is not finite (NaN or Inf)");
  }
  find_subset<Scalar>(allocations.rest(), matrix, survey, {n, 2 * n}, SubsetMethod::full_solve, {}, ascending);
  parallel_for(
      "brdc::golub_kahan::store", range_policy(exec, n),
      KOKKOS_LAMBDA(Index k) { s(k) = max<Scalar>(ascending(n - 1 - k), 0); });
  fence(exec);
}

template <class Scalar, class Exec>
void CompiledSubset<Scalar, Exec>::singular_values(const Exec& exec, const Tridiagonal<Scalar>& bands,
                                                   const StridedView<Scalar*>& s) {
  check_order(bands.order());
  in_usable_context(context_of(exec), [&](const auto& usable) { find_singular_values(usable, bands, s); });
}

}  // namespace brdc::impl
