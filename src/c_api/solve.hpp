#pragma once

// A call on host arrays, on whatever can run it.

#include <brdc/eigenvalues.hpp>
#include <brdc/impl/kokkos/mirror.hpp>
#include <brdc/periodic.hpp>

#include "float_environment.hpp"
#include "runtime.hpp"

namespace brdc::c_api {

/// If another process has taken a core, each kernel may wait a time slice for its last thread. Below this order, those
/// waits can add up to more than DSTERF takes, while threads could save only milliseconds.
constexpr std::int64_t smallest_order_for_kokkos = 2048;

/// Runs job(exec) for a matrix of order n. A failed attempt leaves the arrays untouched, so the calling thread can
/// start afresh. It succeeds where a device was short of memory or refused a kernel, and throws the error again
/// where the input is at fault.
template <class Job>
void on_best_space(std::int64_t n, const Job& job) {
  const impl::DefaultFloatEnvironment environment;
  if (n >= smallest_order_for_kokkos && try_with_kokkos([&] { job(ExecutionSpace()); })) return;
  job(CallingThread());
}

template <class Exec, class T>
impl::Mirror<T, Exec> mirror(const Exec& exec, const char* label, const impl::View<T*>& array) {
  return {exec, label, array.data(), impl::extent(array)};
}

/// `first` and `last` are empty unless the rows are wanted.
template <class Scalar>
struct Arrays {
  impl::View<const Scalar*> d, e;
  impl::View<Scalar*> w, first, last;
};

template <class Scalar>
void solve(const Arrays<Scalar>& host) {
  on_best_space(impl::extent(host.d), [&](const auto& exec) {
    const auto d = mirror(exec, "brdc::c_api::diagonal", host.d), e = mirror(exec, "brdc::c_api::off_diagonal", host.e);
    const auto w = mirror(exec, "brdc::c_api::values", host.w);
    const auto first = mirror(exec, "brdc::c_api::first_row", host.first);
    const auto last = mirror(exec, "brdc::c_api::last_row", host.last);
    if (host.first.size() == 0) {
      eigenvalues(exec, d.view(), e.view(), w.view());
    } else {
      boundary_rows(exec, d.view(), e.view(), w.view(), first.view(), last.view());
    }
    for (const auto* output : {&first, &last, &w}) output->copy_to_host();
    impl::fence(exec);
  });
}

/// `host.w` has a band for each phase.
template <class Scalar>
void solve_ring(const Arrays<Scalar>& host, const impl::View<const Scalar*>& host_phases) {
  on_best_space(impl::extent(host.d), [&](const auto& exec) {
    const auto d = mirror(exec, "brdc::c_api::diagonal", host.d), e = mirror(exec, "brdc::c_api::off_diagonal", host.e);
    const auto w = mirror(exec, "brdc::c_api::values", host.w);
    const auto phases = mirror(exec, "brdc::c_api::phases", host_phases);
    const impl::View<Scalar**> bands(w.view().data(), Kokkos::LayoutRight(host_phases.size(), host.d.size()));
    bloch_eigenvalues(exec, d.view(), e.view(), phases.view(), bands);
    w.copy_to_host();
    impl::fence(exec);
  });
}

/// Runs find(exec, d, e, w, vectors), where `vectors` has a column for each entry of w.
template <class Scalar, class Find>
void solve_for_vectors(const Arrays<Scalar>& host, const impl::View<Scalar*>& host_vectors, const Find& find) {
  on_best_space(impl::extent(host.d), [&](const auto& exec) {
    const auto d = mirror(exec, "brdc::c_api::diagonal", host.d), e = mirror(exec, "brdc::c_api::off_diagonal", host.e);
    const auto w = mirror(exec, "brdc::c_api::values", host.w);
    const auto vectors = mirror(exec, "brdc::c_api::vectors", host_vectors);
    const Kokkos::LayoutLeft columns(host.d.size(), host.w.size());
    find(exec, d.view(), e.view(), w.view(), impl::View<Scalar**, Kokkos::LayoutLeft>(vectors.view().data(), columns));
    for (const auto* output : {&vectors, &w}) output->copy_to_host();
    impl::fence(exec);
  });
}

}  // namespace brdc::c_api
