#pragma once

// Checks of the caller's Views, and the problems that they make up.

#include <brdc/error.hpp>
#include <brdc/impl/front/conversions.hpp>
#include <brdc/impl/front/problem.hpp>
#include <brdc/impl/front/tridiagonal.hpp>
#include <utility>

namespace brdc::impl {

/// Throws unless `actual`, the number of `unit` in the argument `name`, is `expected`.
void check_extent(const char* name, Index actual, Index expected, const char* unit = "entries");

/// Throws unless e has n - 1 or n entries.
void check_off_diagonal_extent(Index actual, Index n, const char* unit = "entries");

/// Throws unless n is a size for which a workspace can be addressed.
void check_order(Index n);

void check_capacity(Index n, Index capacity);

/// Where the entries of an output lie, counted in entries from the start of memory.
struct Output {
  struct Axis {
    Index extent = 1, stride = 0;
  };

  template <class AnyView>
  Output(const char* argument_name, const AnyView& view)
      : name(argument_name),
        start(static_cast<Index>(reinterpret_cast<std::uintptr_t>(view.data()) / sizeof(ScalarOf<AnyView>))) {
    for (int k = 0; k < static_cast<int>(AnyView::rank); ++k)
      axes[k] = {extent(view, k), static_cast<Index>(view.stride(k))};
  }

  const char* name;
  Index start;
  Axis axes[2];
};

void check_apart(const Output* begin, const Output* end);

/// Throws if two entries of these Views, which hold one scalar type, have the same address. An output may overlap an
/// input, because outputs are written last.
template <class... Outputs>
void check_outputs(const Outputs&... outputs) {
  const Output all[] = {outputs...};
  check_apart(all, all + sizeof...(outputs));
}

/// A matrix that comes without a full set of outputs. The last e of a ring is its corner.
template <class Exec, class D, class E>
Tridiagonal<ScalarOf<D>> make_tridiagonal(const D& d, const E& e, bool is_ring = false) {
  using Scalar = ScalarOf<D>;
  static_assert(is_compiled_scalar<Scalar>, "brdc: d must hold float or double");
  const auto diagonal = as_vector<argument::D, const Scalar, Exec>(d);
  const auto beside = as_vector<argument::E, const Scalar, Exec>(e);
  if (is_ring) check_extent("e, whose last entry is the corner,", extent(beside), extent(diagonal));
  check_off_diagonal_extent(extent(beside), extent(diagonal));
  return {diagonal, beside};
}

/// The w of a call that has no other output.
template <class Scalar, class Exec, class W>
StridedView<Scalar*> make_values(const W& w) {
  auto values = as_vector<argument::W, Scalar, Exec>(w);
  check_outputs(Output("w", values));
  return values;
}

template <class Scalar, class Exec, class W, class Vectors>
std::pair<StridedView<Scalar*>, StridedView<Scalar**>> make_pairs(const W& w, const Vectors& vectors) {
  const auto values = as_vector<argument::W, Scalar, Exec>(w);
  const auto columns = as_table<argument::Vectors, Scalar, Exec, 2>(vectors);
  check_outputs(Output("w", values), Output("vectors", columns));
  return {values, columns};
}

/// Throws unless a table has the extents of d, as a matrix (Rank 1) or as a batch (Rank 2).
template <int Rank, class Table, class D>
void check_like_d(const char* name, const Table& table, const D& d) {
  check_extent(name, extent(table, 1), extent(d, 1), Rank == 1 ? "entries" : "columns");
  check_extent(name, extent(table), extent(d), "matrices");
}

/// The eigenvalue problem of one matrix (Rank 1) or of one matrix to a row of the Views (Rank 2).
template <class Exec, int Rank = 1, class D, class E, class W>
Problem<ScalarOf<D>> make_problem(const D& d, const E& e, const W& w) {
  using Scalar = ScalarOf<D>;
  static_assert(is_compiled_scalar<Scalar>, "brdc: d must hold float or double");
  Problem<Scalar> problem;
  problem.d = as_table<argument::D, const Scalar, Exec, Rank>(d);
  problem.e = as_table<argument::E, const Scalar, Exec, Rank>(e);
  problem.w = as_table<argument::W, Scalar, Exec, Rank>(w);

  const Index matrices = extent(problem.d), n = extent(problem.d, 1);
  check_off_diagonal_extent(extent(problem.e, 1), n, Rank == 1 ? "entries" : "columns");
  check_extent("e", extent(problem.e), matrices, "matrices");
  check_like_d<Rank>("w", problem.w, problem.d);
  check_outputs(Output("w", problem.w));
  problem.extents = {n * matrices, Rank == 1 ? Batching::single : Batching::uniform, matrices};
  return problem;
}

template <class Exec, int Rank = 1, class Scalar, class W, class First, class Last>
Problem<Scalar> with_boundary_rows(Problem<Scalar> problem, const W& w, const First& first, const Last& last) {
  problem.wants_boundary_rows = true;
  problem.first = as_table<argument::First, Scalar, Exec, Rank>(first);
  problem.last = as_table<argument::Last, Scalar, Exec, Rank>(last);
  check_like_d<Rank>("first", problem.first, problem.d);
  check_like_d<Rank>("last", problem.last, problem.d);
  check_outputs(Output("w", as_table<argument::W, Scalar, Exec, Rank>(w)), Output("first", problem.first),
                Output("last", problem.last));
  return problem;
}

template <class Exec, class Scalar, class RowNumbers, class Rows>
Problem<Scalar> with_selected_rows(Problem<Scalar> problem, const RowNumbers& row_numbers, const Rows& rows) {
  problem.row_numbers = as_vector<argument::RowNumbers, const Index, Exec>(row_numbers);
  problem.rows = as_table<argument::Rows, Scalar, Exec, 2>(rows);
  problem.extents.selected_rows = extent(problem.row_numbers);
  check_extent("rows", extent(problem.rows, 0), problem.extents.selected_rows, "rows");
  check_extent("rows", extent(problem.rows, 1), problem.extents.rows, "columns");
  check_outputs(Output("w", problem.w), Output("rows", problem.rows));
  return problem;
}

template <class Exec, class Scalar, class Offsets>
Problem<Scalar> with_offsets(Problem<Scalar> problem, const Offsets& offsets) {
  problem.offsets = as_vector<argument::Offsets, const Index, Exec>(offsets);
  const Index count = extent(problem.offsets);
  if (problem.extents.rows > 0 && count < 2) {
    throw Error(ErrorCode::invalid_argument, "offsets needs an entry for each matrix, and then the extent of d");
  }
  problem.extents.batching = Batching::ragged;
  problem.extents.matrices = count > 0 ? count - 1 : 0;
  return problem;
}

}  // namespace brdc::impl
