#pragma once

// The timed calls that several suites share.

#include <brdc/solver.hpp>
#include <support/cases.hpp>
#include <support/checks.hpp>
#include <support/lapack.hpp>

namespace brdc::suites {

/// Times Solver::eigenvalues. The workspace is made outside the timer, as the peers' is. Returns the eigenvalues.
template <class Scalar, Sums Method = Sums::automatic>
std::vector<Scalar> time_brdc(Case& current, const Input& input) {
  const auto matrix = test::convert<Scalar>(make_matrix(input));
  const auto d = test::to_view(matrix.d);
  const auto e = test::to_view(matrix.e);
  const test::Vector<Scalar> w("w", input.n);
  Options options;
  options.sums = Method;
  Solver<Scalar> solver(ExecutionSpace(), input.n, options);
  SpectrumCheck<Scalar> check(matrix, test::error_bound);
  Statistics statistics;
  current.measure({[&] { spoil(w); },
                   [&] {
                     statistics = solver.eigenvalues(d, e, w);
                     Kokkos::fence();
                   },
                   [&] { check(test::to_vector(w)); }});
  current.record("workspace_bytes", static_cast<double>(statistics.workspace_bytes));
  current.record("deflated_share", statistics.deflated_share);
  return test::to_vector(w);
}

/// Times solve(d, e), which overwrites the host array d with the eigenvalues and may destroy e. Returns them.
template <class Scalar, class Solve>
std::vector<Scalar> time_in_place(Case& current, const Input& input, double error_bound, const Solve& solve) {
  const auto matrix = test::convert<Scalar>(make_matrix(input));
  families::Matrix<Scalar> copy;
  SpectrumCheck<Scalar> check(matrix, error_bound);
  current.measure({[&] { copy = matrix; }, [&] { solve(copy.d.data(), copy.e.data()); }, [&] { check(copy.d); }});
  return copy.d;
}

template <class Scalar>
std::vector<Scalar> time_sterf(Case& current, const Input& input) {
  return time_in_place<Scalar>(current, input, peer_error_bound(input.n),
                               [&](Scalar* d, Scalar* e) { sterf(input.n, d, e); });
}

}  // namespace brdc::suites
