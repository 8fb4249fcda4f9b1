#pragma once

// A proof of the accuracy of computed eigenvalues, by Sturm counts, which share no arithmetic with the solver.

#include <brdc/impl/front/arguments.hpp>
#include <brdc/impl/front/subset.hpp>

namespace brdc {

/// Checks that w holds the eigenvalues of T, ascending. Sturm counts bound the error of `samples` evenly spaced values,
/// of those nearest zero, and of those with the numbers begin, ..., end - 1. 0 samples stands for all values up to
/// n = 20,000 and for a sample beyond. A bad w fails, and a bad d or e throws.
template <class Exec, class D, class E, class W>
Certificate certify(const Exec& exec, const D& d, const E& e, const W& w, std::int64_t samples = 0,
                    std::int64_t begin = 0, std::int64_t end = 0) {
  impl::check_plain_call<Exec>();
  using Scalar = impl::ScalarOf<D>;
  const auto matrix = impl::make_tridiagonal<Exec>(d, e);
  const auto values = impl::as_vector<impl::argument::W, const Scalar, Exec>(w);
  impl::check_extent("w", impl::extent(values), impl::extent(matrix.d));
  return impl::CompiledCertificate<Scalar, Exec>::certify(exec, matrix, values, samples, {begin, end});
}

}  // namespace brdc
