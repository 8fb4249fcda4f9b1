#pragma once

#include <brdc/impl/kokkos/launch.hpp>
#include <brdc/impl/kokkos/view.hpp>

namespace brdc::impl::lanczos {

template <class Scalar>
struct Combine {
  StridedView<Scalar*> to;
  bool adds;
  Scalar factor;
  StridedView<const Scalar*> from;

  KOKKOS_FUNCTION void operator()(Index i) const { to(i) = (adds ? to(i) : 0) + factor * from(i); }
};

/// Writes or adds factor * from. A caller's Views may have any stride, for which Kokkos Kernels is seldom compiled.
template <class Scalar, class Exec, class To, class From>
void combine(const Exec& exec, const To& to, bool adds, Scalar factor, const From& from) {
  parallel_for("brdc::lanczos::combine", Kokkos::RangePolicy<Exec, Kokkos::IndexType<Index>>(exec, 0, extent(to)),
               Combine<Scalar>{strided_view_of(to.data(), to.extent(0), to.stride(0)), adds, factor,
                               strided_view_of<const Scalar>(from.data(), from.extent(0), from.stride(0))});
}

}  // namespace brdc::impl::lanczos
