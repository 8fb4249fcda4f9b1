#pragma once

// A proof of the accuracy of computed eigenvalues, by Sturm counts, which share no arithmetic with the solver.

#include <brdc/impl/sturm/tridiagonal.hpp>

namespace brdc {

struct Certificate {
  std::int64_t checked = 0;  ///< how many values the bound covers: all, or a sample
  double bound = 0;          ///< no checked w(k) is further from the k-th eigenvalue; infinite if none can be given
  double scaled_bound = 0;   ///< the same in units of eps ‖T‖∞
  bool passed = false;       ///< scaled_bound <= 16
};

namespace impl {

template <class Scalar, class Space>
struct CompiledCertificate {
  static Certificate certify(Executor<Space> executor, const Tridiagonal<Scalar>& matrix, Operand<const Scalar> w,
                             Index samples);
};

}  // namespace impl

/// Checks that w holds the eigenvalues of T, ascending. Sturm counts bound the error of `samples` evenly spaced values;
/// 0 stands for all values up to n = 20,000 and for a sample beyond. A bad w fails, and a bad d or e throws.
template <class Exec, class D, class E, class W>
Certificate certify(const Exec& exec, const D& d, const E& e, const W& w, std::int64_t samples = 0) {
  using Scalar = impl::ScalarOf<D>;
  const auto matrix = impl::make_tridiagonal<Exec>(d, e);
  impl::check_extent("w", impl::extent(w), matrix.n);
  return impl::CompiledCertificate<Scalar, impl::KernelSpace<Exec>>::certify(
      impl::executor_of(exec), matrix, impl::operand<const Scalar, Exec>(w), samples);
}

}  // namespace brdc
