#pragma once

// A part of the spectrum. d and e are those of eigenvalues.hpp. A few eigenvalues are found by Sturm multisection, and
// many are picked from a full solve.

#include <brdc/impl/sturm/tridiagonal.hpp>

namespace brdc {
namespace impl {

/// Tests and benchmarks force one method; the public functions leave the choice to the library.
enum class SubsetMethod { cheaper, multisection, full_solve };

template <class Scalar, class Space>
struct CompiledSubset {
  static Index count(Executor<Space> executor, const Tridiagonal<Scalar>& matrix, Scalar lower, Scalar upper);
  static void by_index(Executor<Space> executor, const Tridiagonal<Scalar>& matrix, Range wanted, Operand<Scalar> w,
                       Index w_extent, SubsetMethod method = SubsetMethod::cheaper);
  static Index in_interval(Executor<Space> executor, const Tridiagonal<Scalar>& matrix, Scalar lower, Scalar upper,
                           Operand<Scalar> w, Index w_extent);
};

template <class Exec, class D>
using SubsetFor = CompiledSubset<ScalarOf<D>, KernelSpace<Exec>>;

}  // namespace impl

/// The number of eigenvalues x with lower < x <= upper. Either end may be infinite.
template <class Exec, class D, class E>
std::int64_t count_eigenvalues(const Exec& exec, const D& d, const E& e, impl::ScalarOf<D> lower,
                               impl::ScalarOf<D> upper) {
  return impl::SubsetFor<Exec, D>::count(impl::executor_of(exec), impl::make_tridiagonal<Exec>(d, e), lower, upper);
}

/// Puts the eigenvalues with the numbers begin, ..., end - 1 into w, which has end - begin entries. The smallest
/// eigenvalue has the number 0.
template <class Exec, class D, class E, class W>
void eigenvalues_by_index(const Exec& exec, const D& d, const E& e, std::int64_t begin, std::int64_t end, const W& w) {
  impl::SubsetFor<Exec, D>::by_index(impl::executor_of(exec), impl::make_tridiagonal<Exec>(d, e), {begin, end},
                                     impl::operand<impl::ScalarOf<D>, Exec>(w), impl::extent(w));
}

/// Puts the eigenvalues x with lower < x <= upper at the start of w, ascending, and returns their number, which is
/// that of count_eigenvalues. The rest of w stays as it is.
template <class Exec, class D, class E, class W>
std::int64_t eigenvalues_in_interval(const Exec& exec, const D& d, const E& e, impl::ScalarOf<D> lower,
                                     impl::ScalarOf<D> upper, const W& w) {
  return impl::SubsetFor<Exec, D>::in_interval(impl::executor_of(exec), impl::make_tridiagonal<Exec>(d, e), lower,
                                               upper, impl::operand<impl::ScalarOf<D>, Exec>(w), impl::extent(w));
}

}  // namespace brdc
