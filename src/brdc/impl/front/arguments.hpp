#pragma once

// Checks of the caller's Views, and the problems that they make up.

#include <brdc/error.hpp>
#include <brdc/impl/front/conversions.hpp>
#include <brdc/impl/front/overlap.hpp>
#include <brdc/impl/front/problem.hpp>
#include <brdc/impl/front/tridiagonal.hpp>
#include <utility>

namespace brdc::impl {

/// Throws unless `actual`, the number of `unit` in the argument `name`, is `expected`.
void check_extent(const char* name, Index actual, Index expected, const char* unit = "entries");

/// Throws unless e has n - 1 or n entries.
void check_off_diagonal_extent(Index actual, Index n, const char* unit = "entries");

/// Byte counts of up to 256 a row then fit in 63 bits.
constexpr Index largest_order = Index{1} << 54;

/// Throws unless n is a size for which a workspace can be addressed.
void check_order(Index n);

/// A matrix that comes without a full set of outputs. The last e of a ring is its corner.
template <class Exec, class D, class E>
Tridiagonal<ScalarFor<Exec, D>> make_tridiagonal(const D& d, const E& e, bool is_ring = false) {
  using Scalar = ScalarFor<Exec, D>;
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

/// One matrix (Rank 1), or one to each row of the Views (Rank 2), as tables.
template <class Exec, int Rank, class D, class E, class Scalar>
void read_matrices(const D& d, const E& e, StridedView<const Scalar**>& diagonals,
                   StridedView<const Scalar**>& beside) {
  static_assert(is_compiled_scalar<Scalar>, "brdc: d must hold float or double");
  diagonals = as_table<argument::D, const Scalar, Exec, Rank>(d);
  beside = as_table<argument::E, const Scalar, Exec, Rank>(e);
  check_off_diagonal_extent(extent(beside, 1), extent(diagonals, 1), Rank == 1 ? "entries" : "columns");
  check_extent("e", extent(beside), extent(diagonals), "matrices");
}

template <class Exec, int Rank = 1, class D, class E, class W>
Problem<ScalarFor<Exec, D>> make_problem(const D& d, const E& e, const W& w) {
  using Scalar = ScalarFor<Exec, D>;
  Problem<Scalar> problem;
  read_matrices<Exec, Rank>(d, e, problem.d, problem.e);
  problem.w = as_table<argument::W, Scalar, Exec, Rank>(w);
  check_like_d<Rank>("w", problem.w, problem.d);
  check_outputs(Output("w", problem.w));
  problem.extents.rows = extent(problem.d, 1);
  return problem;
}

template <class Exec, int Rank = 1, class Scalar, class First, class Last>
Problem<Scalar> with_boundary_rows(Problem<Scalar> problem, const First& first, const Last& last) {
  problem.wants_boundary_rows = true;
  problem.first = as_table<argument::First, Scalar, Exec, Rank>(first);
  problem.last = as_table<argument::Last, Scalar, Exec, Rank>(last);
  check_like_d<Rank>("first", problem.first, problem.d);
  check_like_d<Rank>("last", problem.last, problem.d);
  check_outputs(Output("w", problem.w), Output("first", problem.first), Output("last", problem.last));
  return problem;
}

template <class Exec, class Scalar, class RowNumbers, class Rows>
Problem<Scalar> with_selected_rows(Problem<Scalar> problem, const RowNumbers& row_numbers, const Rows& rows) {
  problem.row_numbers = as_integers<argument::RowNumbers, Exec>(row_numbers);
  problem.rows = as_table<argument::Rows, Scalar, Exec, 2>(rows);
  problem.extents.selected_rows = problem.row_numbers.size;
  check_extent("rows", extent(problem.rows, 0), problem.extents.selected_rows, "rows");
  check_extent("rows", extent(problem.rows, 1), problem.extents.rows, "columns");
  check_outputs(Output("w", problem.w), Output("rows", problem.rows));
  return problem;
}

template <class Exec, class Scalar, class B, class Overlaps>
Problem<Scalar> with_projections(Problem<Scalar> problem, const B& b, const Overlaps& overlaps) {
  constexpr int rank = flaw_of<const Scalar, SpaceOf<Exec>, 1, B>() == Flaw::not_rank_1 ? 2 : 1;
  const char* const unit = rank == 1 ? "entries" : "columns";
  problem.b = as_table<argument::B, const Scalar, Exec, rank>(b);
  problem.rows = as_table<argument::Overlaps, Scalar, Exec, rank>(overlaps);
  problem.extents.selected_rows = extent(problem.b);
  check_extent("b", extent(problem.b, 1), problem.extents.rows, unit);
  check_extent("overlaps", extent(problem.rows, 0), extent(problem.b), "rows");
  check_extent("overlaps", extent(problem.rows, 1), problem.extents.rows, unit);
  check_outputs(Output("w", problem.w), Output("overlaps", problem.rows));
  return problem;
}

}  // namespace brdc::impl
