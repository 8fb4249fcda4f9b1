#pragma once

#include <brdc/batch.hpp>
#include <brdc/impl/front/buffer.hpp>
#include <brdc/impl/kokkos/kernels.hpp>
#include <brdc/impl/lanczos/tridiagonal.hpp>
#include <vector>

namespace brdc::impl::lanczos {

/// An array in the memory of Exec that has a twin on the host. Its copies are only queued.
template <class T, class Exec>
class Staged {
  using Unmanaged = Kokkos::MemoryTraits<Kokkos::Unmanaged>;
  using View = Kokkos::View<T*, typename Exec::memory_space, Unmanaged>;

 public:
  Staged(const Exec& exec, const char* label, std::size_t size)
      : buffer_(exec, label, size), view_(buffer_.slice().data, size) {}

  Staged(const Exec& exec, const char* label, const std::vector<T>& source) : Staged(exec, label, source.size()) {
    Kokkos::deep_copy(exec, view_, Kokkos::View<const T*, Kokkos::HostSpace, Unmanaged>(source.data(), source.size()));
  }

  void copy_to(const Exec& exec, std::vector<T>& target) const {
    target.resize(view_.size());
    Kokkos::deep_copy(exec, Kokkos::View<T*, Kokkos::HostSpace, Unmanaged>(target.data(), target.size()), view_);
  }

  const View& view() const { return view_; }

 private:
  Buffer<T, Exec> buffer_;
  View view_;
};

/// Solves all matrices in one call, on the caller's instance.
template <class Exec>
BoundaryRows solve(const Exec& exec, const Tridiagonals& batch) {
  const std::size_t rows = batch.d.size();
  const Staged<Index, Exec> offsets(exec, "brdc::lanczos::offsets", batch.offsets);
  const Staged<double, Exec> d(exec, "brdc::lanczos::diagonal", batch.d);
  const Staged<double, Exec> e(exec, "brdc::lanczos::off_diagonal", batch.e);
  const Staged<double, Exec> values(exec, "brdc::lanczos::values", rows);
  const Staged<double, Exec> first(exec, "brdc::lanczos::first_row", rows);
  const Staged<double, Exec> last(exec, "brdc::lanczos::last_row", rows);
  ragged_boundary_rows(exec, offsets.view(), d.view(), e.view(), values.view(), first.view(), last.view());

  BoundaryRows result;
  values.copy_to(exec, result.values);
  first.copy_to(exec, result.first);
  last.copy_to(exec, result.last);
  kernels::fence(exec);
  return result;
}

}  // namespace brdc::impl::lanczos
