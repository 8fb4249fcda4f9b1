#pragma once

// The calls of Kokkos Kernels that brdc makes, each on the caller's instance.

#include <KokkosBlas1_axpby.hpp>
#include <KokkosBlas1_dot.hpp>
#include <KokkosBlas1_scal.hpp>
#include <KokkosSparse_CrsMatrix.hpp>
#include <KokkosSparse_spmv.hpp>
#include <brdc/impl/kokkos/launch.hpp>

namespace brdc::impl::kernels {

/// Runs call(exec). Older releases take no instance, so there call() goes to the default one, in its turn.
template <class Exec, class Call>
void on_instance(const Exec& exec, const char* label, const Call& call) {
#if defined(KOKKOSKERNELS_VERSION) && KOKKOSKERNELS_VERSION >= 40200
  checked_launch(exec, label, [&] { call(exec); });
#else
  fence(exec);
  checked_launch(exec, label, call);
  fence(Exec());
#endif
}

/// Sums in double. The overload that returns its result fences every instance in 3.4, and sums floats in float in 4.6.
template <class Exec, class X, class Y>
double dot(const Exec& exec, const X& x, const Y& y) {
  double sum = 0;
  const Kokkos::View<double, Kokkos::LayoutLeft, Kokkos::HostSpace, Kokkos::MemoryTraits<Kokkos::Unmanaged>> result(
      &sum);
  on_instance(exec, "KokkosBlas::dot", [&](const auto&... instance) { KokkosBlas::dot(instance..., result, x, y); });
  fence(exec);
  return sum;
}

/// y += a x
template <class Exec, class X, class Y>
void axpy(const Exec& exec, typename Y::value_type a, const X& x, const Y& y) {
  on_instance(exec, "KokkosBlas::axpy", [&](const auto&... instance) { KokkosBlas::axpy(instance..., a, x, y); });
}

/// x *= a
template <class Exec, class X>
void scale(const Exec& exec, typename X::value_type a, const X& x) {
  on_instance(exec, "KokkosBlas::scal", [&](const auto&... instance) { KokkosBlas::scal(instance..., x, a, x); });
}

/// y = A x
template <class Exec, class Matrix, class X, class Y>
void spmv(const Exec& exec, const Matrix& matrix, const X& x, const Y& y) {
  using Scalar = typename Y::value_type;
  // The type of the matrix picks the execution space, and the caller's may name another that shares its memory.
  using OnExec = KokkosSparse::CrsMatrix<const Scalar, typename Matrix::const_ordinal_type,
                                         Kokkos::Device<Exec, typename Matrix::memory_space>,
                                         Kokkos::MemoryTraits<Kokkos::Unmanaged>, typename Matrix::const_size_type>;
  const OnExec a = matrix;
  on_instance(exec, "KokkosSparse::spmv",
              [&](const auto&... instance) { KokkosSparse::spmv(instance..., "N", Scalar{1}, a, x, Scalar{0}, y); });
}

}  // namespace brdc::impl::kernels
