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

/// A host View of the entries of a std::vector, constant if that is.
template <class Values>
auto span_of(Values& values) {
  return HostSpan<std::remove_pointer_t<decltype(values.data())>>(values.data(), values.size());
}

template <class T>
Vector<T> to_view(const std::vector<T>& values) {
  Vector<T> view("test", values.size());
  Kokkos::deep_copy(view, span_of(values));
  return view;
}

template <class View>
std::vector<typename View::non_const_value_type> to_vector(const View& view) {
  std::vector<typename View::non_const_value_type> values(view.size());
  Kokkos::deep_copy(span_of(values), view);
  return values;
}

/// Entry (i, j) of the result is values[i * columns + j].
template <class Layout, class Scalar>
auto to_table(const std::vector<Scalar>& values, std::size_t rows, std::size_t columns) {
  Kokkos::View<Scalar**, Layout, ExecutionSpace::memory_space> table("table", rows, columns);
  const auto mirror = Kokkos::create_mirror_view(table);
  for (std::size_t i = 0; i < rows * columns; ++i) mirror(i / columns, i % columns) = values[i];
  Kokkos::deep_copy(table, mirror);
  return table;
}

template <class Table>
std::vector<std::vector<double>> rows_of(const Table& table) {
  const auto mirror = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), table);
  std::vector<std::vector<double>> rows(table.extent(0), std::vector<double>(table.extent(1)));
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = 0; j < rows[i].size(); ++j) rows[i][j] = mirror(i, j);
  }
  return rows;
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
