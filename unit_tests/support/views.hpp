#pragma once

// Moves test data between std::vector and the configured execution space.

#include <brdc/eigenvalues.hpp>
#include <families/families.hpp>
#include <vector>

namespace brdc::test {

template <class T>
using Vector = Kokkos::View<T*, ExecutionSpace::memory_space>;

template <class T>
using HostSpan = Kokkos::View<T*, Kokkos::HostSpace, Kokkos::MemoryTraits<Kokkos::Unmanaged>>;

template <class T>
Vector<T> to_view(const std::vector<T>& values) {
  Vector<T> view("test", values.size());
  Kokkos::deep_copy(view, HostSpan<const T>(values.data(), values.size()));
  return view;
}

template <class T>
std::vector<T> to_vector(const Vector<T>& view) {
  std::vector<T> values(view.size());
  Kokkos::deep_copy(HostSpan<T>(values.data(), values.size()), view);
  return values;
}

template <class Scalar>
std::vector<Scalar> solve(const families::Matrix<Scalar>& matrix, const Options& options = {},
                          Statistics* statistics = nullptr) {
  const Vector<Scalar> w("w", matrix.d.size());
  const Statistics result = eigenvalues(ExecutionSpace(), to_view(matrix.d), to_view(matrix.e), w, options);
  if (statistics) *statistics = result;
  return to_vector(w);
}

/// Kokkos 3 allocates scratch memory of its own in the first launches: without a label, and from all threads at once.
inline void let_kokkos_allocate_its_scratch() { solve(families::generate("goe", 600)); }

}  // namespace brdc::test
