#pragma once

// A caller's pointers, checked, and the Views in which a call sees them.

#include <algorithm>
#include <brdc/impl/front/arguments.hpp>
#include <brdc/impl/kokkos/mirror.hpp>
#include <new>
#include <string>

#include "float_environment.hpp"
#include "runtime.hpp"

namespace brdc::c_api {

using impl::Index;

[[noreturn]] inline void refuse(const char* name, const std::string& fault) {
  throw Error(ErrorCode::invalid_argument, std::string(name) + " is " + fault);
}

inline void check_count(const char* name, Index count) {
  if (count < 0) refuse(name, std::to_string(count) + ", but cannot be negative");
}

/// `count` vectors of `size` entries, which start `step` apart. A const array is an input.
template <class T>
struct Array {
  const char* name;
  T* data;
  Index size, count = 1, step = size;
  bool is_partly_written = step > size;

  Index span() const { return size > 0 && count > 0 ? (count - 1) * step + size : 0; }

  void check() const {
    if (step < size) {
      throw Error(ErrorCode::invalid_argument, std::string("the leading dimension of ") + name + " is " +
                                                   std::to_string(step) + ", but needs to be at least " +
                                                   std::to_string(size));
    }
    if (count > 0 && step > INT64_MAX / 8 / count) throw std::bad_alloc();
    if (!data && span() > 0)
      refuse(name, "null, but needs " + std::to_string(span()) + (span() == 1 ? " entry" : " entries"));
  }

  Array partly_written() const { return {name, data, size, count, step, true}; }

  // The entries at `place`, which is `data` or a copy on a device.
  impl::View<T*> vector(T* place) const { return impl::view_of(place, size); }
  auto rows(T* place) const { return impl::StridedView<T**>(place, Kokkos::LayoutStride(count, step, size, 1)); }
  auto columns(T* place) const { return impl::StridedView<T**>(place, Kokkos::LayoutStride(size, 1, count, step)); }
};

template <class T, class... Sizes>
Array<T> array(const char* name, T* data, Sizes... sizes) {
  const Array<T> checked{name, data, static_cast<Index>(sizes)...};
  checked.check();
  return checked;
}

/// Copies on a device would hide that the caller's outputs overlap.
template <class... T>
void check_apart(const Array<T>&... outputs) {
  impl::check_outputs(impl::Output(outputs.name, outputs.rows(outputs.data))...);
}

template <class T, class Exec>
struct Staged : impl::Mirror<T, Exec> {
  Staged(const Exec& exec, const Array<T>& host)
      : impl::Mirror<T, Exec>(exec, "brdc::c_api::argument", host.data, host.span()) {
    if constexpr (!std::is_const_v<T>) {
      if (host.is_partly_written) this->copy_from_host();
    }
  }

  void fetch() const {
    if constexpr (!std::is_const_v<T>) this->copy_to_host();
  }
};

/// Runs job(exec, places...), with a place for each array that exec can reach. The longest stands for the size of the
/// work.
///
/// A failed attempt leaves the arrays untouched, so the calling thread can start afresh. It succeeds where a device was
/// short of memory or refused a kernel, and throws the error again where the input is at fault.
template <class Job, class... T>
void run(const Job& job, const Array<T>&... arrays) {
  const Index rows = std::max({arrays.span()...});
  const impl::DefaultFloatEnvironment environment;
  const auto on_kokkos = [&] {
    const ExecutionSpace exec;
    [&](const auto&... staged) {
      job(exec, staged.view().data()...);
      (staged.fetch(), ...);
      impl::fence(exec);
    }(Staged<T, ExecutionSpace>(exec, arrays)...);
  };
  if (rows < fewest_rows_for_kokkos || !try_with_kokkos(rows, on_kokkos)) job(CallingThread(), arrays.data...);
}

template <class Scalar>
struct Matrix {
  Array<const Scalar> d, e;

  Matrix(Index n, const Scalar* diagonal, const Scalar* beside)
      : d((check_count("n", n), array("d", diagonal, n))), e(array("e", beside, n > 0 ? n - 1 : 0)) {}

  /// Runs job(exec, d, e, places...), with Views for the matrix.
  template <class Job, class... T>
  void solve(const Job& job, const Array<T>&... arrays) const {
    const auto with_views = [&](const auto& exec, const Scalar* diagonal, const Scalar* beside, auto*... places) {
      job(exec, d.vector(diagonal), e.vector(beside), places...);
    };
    run(with_views, d, e, arrays...);
  }
};

}  // namespace brdc::c_api
