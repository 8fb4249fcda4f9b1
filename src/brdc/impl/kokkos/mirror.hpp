#pragma once

// All copies between the host and the memory of an execution space.

#include <brdc/impl/front/integers.hpp>
#include <brdc/impl/kokkos/allocations.hpp>
#include <brdc/impl/kokkos/profiling.hpp>

namespace brdc::impl {

/// With a device's shapes the host's spaces get copies too, so that tests run that path.
template <class Exec>
#ifdef BRDC_DEVICE_SHAPES
constexpr bool needs_copies = !is_calling_thread<Exec>;
#else
constexpr bool needs_copies = !is_host_space<Exec>;
#endif

/// Queues a copy of bytes, for which Kokkos compiles no kernel of its own for each type.
template <class ToSpace, class FromSpace, class Exec, class T>
void deep_copy(const Exec& exec, T* to, const T* from, Index size) {
  using Unmanaged = Kokkos::MemoryTraits<Kokkos::Unmanaged>;
  const std::size_t bytes = size * sizeof(T);
  Kokkos::deep_copy(exec, Kokkos::View<char*, ToSpace, Unmanaged>(reinterpret_cast<char*>(to), bytes),
                    Kokkos::View<const char*, FromSpace, Unmanaged>(reinterpret_cast<const char*>(from), bytes));
}

/// Waits for the kernels, and fetches a few counters that they wrote.
template <class Exec, class T>
T read(const Exec& exec, const T* source) {
  if constexpr (needs_copies<Exec>) {
    T copy;
    deep_copy<Kokkos::HostSpace, typename Exec::memory_space>(exec, &copy, source, 1);
    fence(exec);
    return copy;
  } else {
    fence(exec);
    return *source;
  }
}

template <class Exec>
Index read_entry(const Exec& exec, Integers integers, Index i) {
  char bytes[sizeof(Index)];
  for (int k = 0; k < integers.bytes; ++k) bytes[k] = read(exec, integers.data + i * integers.stride + k);
  integers.data = bytes;
  return integers(0);
}

/// An array of the host as the kernels of Exec reach it: the array itself, or a copy. A const array is an input and is
/// copied at once. Any other is an output.
template <class T, class Exec>
class Mirror {
  using Value = std::remove_const_t<T>;
  using Space = typename Exec::memory_space;

 public:
  Mirror(const Exec& exec, const char* label, T* host, Index size)
      : exec_(exec), allocations_(exec), host_(host), view_(view_of(host, size)) {
    if constexpr (needs_copies<Exec>) {
      const View<Value*> copy = allocations_.template add<Value>(label, size);
      if constexpr (std::is_const_v<T>) deep_copy<Space, Kokkos::HostSpace>(exec, copy.data(), host, size);
      view_ = copy;
    }
  }

  const View<T*>& view() const { return view_; }

  /// For an output of which a call leaves some entries as they are.
  void copy_from_host() const {
    if constexpr (needs_copies<Exec>) deep_copy<Space, Kokkos::HostSpace>(exec_, view_.data(), host_, extent(view_));
  }

  /// The copy is only queued.
  void copy_to_host() const {
    if constexpr (needs_copies<Exec>) deep_copy<Kokkos::HostSpace, Space>(exec_, host_, view_.data(), extent(view_));
  }

 private:
  Exec exec_;
  Allocations<Exec> allocations_;
  T* host_;
  View<T*> view_;
};

}  // namespace brdc::impl
