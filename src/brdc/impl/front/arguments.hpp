#pragma once

// Checks of the caller's Views, and their conversion to Operands.

#include <brdc/error.hpp>
#include <brdc/impl/front/problem.hpp>
#include <type_traits>

namespace brdc::impl {

/// Throws unless `actual`, the number of `unit` in the argument `name`, is `expected`.
void check_extent(const char* name, Index actual, Index expected, const char* unit = "entries");

/// Throws unless e has n - 1 or n entries.
void check_off_diagonal_extent(Index actual, Index n, const char* unit = "entries");

/// Throws unless n is a size for which a workspace can be addressed.
void check_order(Index n);

void check_capacity(Index n, Index capacity);

template <class View>
Index extent(const View& view, int dimension = 0) {
  return static_cast<Index>(view.extent(dimension));
}

/// The scalar type of a call, which is that of its output.
template <class View>
using ScalarOf = typename View::non_const_value_type;

template <class T, class Exec, int Rank = 1, class View>
Operand<T> operand(const View& view) {
  static_assert(Kokkos::is_view<View>::value, "brdc: the arrays must be Kokkos Views");
  static_assert(static_cast<int>(View::rank) == Rank, "brdc: a View has the wrong rank");
  static_assert(std::is_same_v<ScalarOf<View>, std::remove_const_t<T>>,
                "brdc: the Views of a call must hold one scalar type, and indices must be std::int64_t");
  static_assert(std::is_const_v<T> || !std::is_const_v<typename View::value_type>, "brdc: an output View is const");
  static_assert(Kokkos::SpaceAccessibility<KernelSpace<Exec>, typename View::memory_space>::accessible,
                "brdc: a View lives in memory that the execution space cannot reach");
  return {view.data(), static_cast<Index>(view.stride(Rank - 1)), Rank == 2 ? static_cast<Index>(view.stride(0)) : 0};
}

/// The eigenvalue problem of one matrix (Rank 1) or of one matrix to a row of the Views (Rank 2).
template <class Exec, int Rank = 1, class D, class E, class W>
Problem<ScalarOf<W>> make_problem(const D& d, const E& e, const W& w) {
  using Scalar = ScalarOf<W>;
  static_assert(std::is_same_v<Scalar, float> || std::is_same_v<Scalar, double>, "brdc: use float or double");
  const char* unit = Rank == 1 ? "entries" : "columns";
  const Index n = extent(d, Rank - 1);
  check_off_diagonal_extent(extent(e, Rank - 1), n, unit);
  check_extent("w", extent(w, Rank - 1), n, unit);

  Problem<Scalar> problem;
  problem.extents.rows = n;
  if constexpr (Rank == 2) {
    check_extent("e", extent(e), extent(d), "matrices");
    check_extent("w", extent(w), extent(d), "matrices");
    problem.extents = {n * extent(d), Batching::uniform, extent(d)};
  }
  problem.d = operand<const Scalar, Exec, Rank>(d);
  problem.e = operand<const Scalar, Exec, Rank>(e);
  problem.w = operand<Scalar, Exec, Rank>(w);
  return problem;
}

template <class Exec, int Rank = 1, class Scalar, class W, class First, class Last>
Problem<Scalar> with_boundary_rows(Problem<Scalar> problem, const W& w, const First& first, const Last& last) {
  for (int dimension = 0; dimension < Rank; ++dimension) {
    const char* unit = Rank == 1 ? "entries" : dimension == 0 ? "matrices" : "columns";
    check_extent("first", extent(first, dimension), extent(w, dimension), unit);
    check_extent("last", extent(last, dimension), extent(w, dimension), unit);
  }
  problem.wants_boundary_rows = true;
  problem.first = operand<Scalar, Exec, Rank>(first);
  problem.last = operand<Scalar, Exec, Rank>(last);
  return problem;
}

template <class Exec, class Scalar, class Offsets>
Problem<Scalar> with_offsets(Problem<Scalar> problem, const Offsets& offsets) {
  if (problem.extents.rows > 0 && extent(offsets) < 2) {
    throw Error(ErrorCode::invalid_argument, "offsets needs an entry for each matrix, and then the extent of d");
  }
  problem.extents.batching = Batching::ragged;
  problem.extents.matrices = extent(offsets) > 0 ? extent(offsets) - 1 : 0;
  problem.offsets = operand<const Index, Exec>(offsets);
  return problem;
}

}  // namespace brdc::impl
