#pragma once

// A call on host arrays, on whatever can run it.

#include <brdc/eigenvalues.hpp>
#include <brdc/impl/kokkos/mirror.hpp>

#include "float_environment.hpp"
#include "runtime.hpp"

namespace brdc::c_api {

/// If another process has taken a core, each kernel may wait a time slice for its last thread. Below this order, those
/// waits can add up to more than DSTERF takes, while threads could save only milliseconds.
constexpr std::int64_t smallest_order_for_kokkos = 8192;

/// `first` and `last` are empty unless the rows are wanted.
template <class Scalar>
struct Arrays {
  impl::View<const Scalar*> d, e;
  impl::View<Scalar*> w, first, last;
};

template <class Exec, class Scalar>
void solve_in_place(const Exec& exec, const Arrays<Scalar>& arrays) {
  if (arrays.first.size() == 0) {
    eigenvalues(exec, arrays.d, arrays.e, arrays.w);
  } else {
    boundary_rows(exec, arrays.d, arrays.e, arrays.w, arrays.first, arrays.last);
  }
}

template <class Scalar>
void solve_with_kokkos(const Arrays<Scalar>& host) {
  const ExecutionSpace exec;
  const auto mirror = [&](const char* label, const auto& array) {
    return impl::Mirror(exec, label, array.data(), impl::extent(array));
  };
  const auto d = mirror("brdc::c_api::diagonal", host.d), e = mirror("brdc::c_api::off_diagonal", host.e);
  const auto w = mirror("brdc::c_api::values", host.w);
  const auto first = mirror("brdc::c_api::first_row", host.first), last = mirror("brdc::c_api::last_row", host.last);
  solve_in_place(exec, Arrays<Scalar>{d.view(), e.view(), w.view(), first.view(), last.view()});
  for (const auto* output : {&first, &last, &w}) output->copy_to_host();
  impl::fence(exec);
}

/// A failed attempt leaves the arrays untouched, so the calling thread can start afresh. It succeeds where a device was
/// short of memory, and throws the error again where the input is at fault.
template <class Scalar>
void solve(const Arrays<Scalar>& arrays) {
  const impl::DefaultFloatEnvironment environment;
  const bool is_large = static_cast<std::int64_t>(arrays.d.size()) >= smallest_order_for_kokkos;
  if (is_large && try_with_kokkos([&] { solve_with_kokkos(arrays); })) return;
  solve_in_place(CallingThread(), arrays);
}

}  // namespace brdc::c_api
