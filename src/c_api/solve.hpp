#pragma once

// A call on host arrays, on whatever can run it.

#include <brdc/eigenvalues.hpp>

#include "float_environment.hpp"
#include "runtime.hpp"

namespace brdc::c_api {

/// If another process has taken a core, each kernel may wait a time slice for its last thread. Below this order, those
/// waits can add up to more than DSTERF takes, while threads could save only milliseconds.
constexpr std::int64_t smallest_order_for_kokkos = 8192;

template <class T>
using HostArray = Kokkos::View<T*, Kokkos::HostSpace, Kokkos::MemoryTraits<Kokkos::Unmanaged>>;

/// `first` and `last` are empty unless the rows are wanted.
template <class Input, class Output>
struct Arrays {
  Input d, e;
  Output w, first, last;
};

template <class Scalar>
using HostArrays = Arrays<HostArray<const Scalar>, HostArray<Scalar>>;

template <class Exec, class Input, class Output>
void solve_in_place(const Exec& exec, const Arrays<Input, Output>& arrays) {
  if (arrays.first.size() == 0) {
    eigenvalues(exec, arrays.d, arrays.e, arrays.w);
  } else {
    boundary_rows(exec, arrays.d, arrays.e, arrays.w, arrays.first, arrays.last);
  }
}

template <class Exec, class Scalar>
void solve_on_copies(const Exec& exec, const HostArrays<Scalar>& host) {
  using Copy = Kokkos::View<Scalar*, typename Exec::memory_space>;
  const auto allocate = [&](const char* label, std::size_t size) {
    return Copy(Kokkos::view_alloc(exec, std::string(label), Kokkos::WithoutInitializing), size);
  };
  const Copy values = allocate("brdc::c_api::values", host.d.size());
  const Arrays<Copy, Copy> copies{values, allocate("brdc::c_api::off_diagonal", host.e.size()), values,
                                  allocate("brdc::c_api::first_row", host.first.size()),
                                  allocate("brdc::c_api::last_row", host.last.size())};
  Kokkos::deep_copy(exec, copies.d, host.d);
  Kokkos::deep_copy(exec, copies.e, host.e);
  solve_in_place(exec, copies);
  Kokkos::deep_copy(exec, host.first, copies.first);
  Kokkos::deep_copy(exec, host.last, copies.last);
  Kokkos::deep_copy(exec, host.w, copies.w);
  exec.fence();
}

template <class Scalar>
void solve_with_kokkos(const HostArrays<Scalar>& arrays) {
#ifdef BRDC_DEVICE_SHAPES
  constexpr bool needs_copies = true;
#else
  constexpr bool needs_copies = !Kokkos::SpaceAccessibility<ExecutionSpace, Kokkos::HostSpace>::accessible;
#endif
  if constexpr (needs_copies) {
    solve_on_copies(ExecutionSpace(), arrays);
  } else {
    solve_in_place(ExecutionSpace(), arrays);
  }
}

/// A failed attempt leaves the arrays untouched, so the calling thread can start afresh. It succeeds where a device was
/// short of memory, and throws the error again where the input is at fault.
template <class Scalar>
void solve(const HostArrays<Scalar>& arrays) {
  const impl::DefaultFloatEnvironment environment;
  const bool is_large = static_cast<std::int64_t>(arrays.d.size()) >= smallest_order_for_kokkos;
  if (is_large && try_with_kokkos([&] { solve_with_kokkos(arrays); })) return;
  solve_in_place(CallingThread(), arrays);
}

}  // namespace brdc::c_api
