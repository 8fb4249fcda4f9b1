#pragma once

// Checks of the caller's Views, and their conversion to a few canonical types.

#include <brdc/error.hpp>
#include <brdc/impl/front/problem.hpp>
#include <brdc/impl/front/tridiagonal.hpp>
#include <brdc/impl/kokkos/spaces.hpp>
#include <type_traits>

namespace brdc::impl {

/// Throws unless `actual`, the number of `unit` in the argument `name`, is `expected`.
void check_extent(const char* name, Index actual, Index expected, const char* unit = "entries");

/// Throws unless e has n - 1 or n entries.
void check_off_diagonal_extent(Index actual, Index n, const char* unit = "entries");

/// Throws unless n is a size for which a workspace can be addressed.
void check_order(Index n);

void check_capacity(Index n, Index capacity);

/// The scalar type of a call, which is that of its output.
template <class AnyView>
using ScalarOf = typename AnyView::non_const_value_type;

template <class T, class Exec, int Rank, class AnyView>
constexpr void check_view_type() {
  static_assert(is_compiled_space<Exec>, "brdc is not compiled for this space: pass a brdc::ExecutionSpace");
  static_assert(Kokkos::is_view<AnyView>::value, "brdc: the arrays must be Kokkos Views");
  static_assert(static_cast<int>(AnyView::rank) == Rank, "brdc: a View has the wrong rank");
  static_assert(std::is_same_v<ScalarOf<AnyView>, std::remove_const_t<T>>,
                "brdc: the Views of a call must hold one scalar type, and indices must be std::int64_t");
  static_assert(std::is_const_v<T> || !std::is_const_v<typename AnyView::value_type>, "brdc: an output View is const");
  static_assert(can_access<Exec, typename AnyView::memory_space>,
                "brdc: a View lives in memory that the execution space cannot reach");
}

template <class T, class Exec, class AnyView>
StridedView<T*> as_vector(const AnyView& view) {
  check_view_type<T, Exec, 1, AnyView>();
  return StridedView<T*>(view.data(), Kokkos::LayoutStride(view.extent(0), view.stride(0)));
}

/// A View of rank 1 becomes the only row.
template <class T, class Exec, int Rank, class AnyView>
StridedView<T**> as_table(const AnyView& view) {
  check_view_type<T, Exec, Rank, AnyView>();
  const std::size_t columns = view.extent(Rank - 1), stride = view.stride(Rank - 1);
  return StridedView<T**>(view.data(), Rank == 1
                                           ? Kokkos::LayoutStride(1, columns * stride, columns, stride)
                                           : Kokkos::LayoutStride(view.extent(0), view.stride(0), columns, stride));
}

/// A matrix that comes without a full set of outputs.
template <class Exec, class D, class E>
Tridiagonal<ScalarOf<D>> make_tridiagonal(const D& d, const E& e) {
  using Scalar = ScalarOf<D>;
  static_assert(std::is_same_v<Scalar, float> || std::is_same_v<Scalar, double>, "brdc: use float or double");
  check_off_diagonal_extent(extent(e), extent(d));
  return {as_vector<const Scalar, Exec>(d), as_vector<const Scalar, Exec>(e)};
}

template <class Exec, class D, class E>
Tridiagonal<ScalarOf<D>> make_ring(const D& d, const E& e) {
  check_extent("e, whose last entry is the corner,", extent(e), extent(d));
  return make_tridiagonal<Exec>(d, e);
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
  problem.d = as_table<const Scalar, Exec, Rank>(d);
  problem.e = as_table<const Scalar, Exec, Rank>(e);
  problem.w = as_table<Scalar, Exec, Rank>(w);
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
  problem.first = as_table<Scalar, Exec, Rank>(first);
  problem.last = as_table<Scalar, Exec, Rank>(last);
  return problem;
}

template <class Exec, class Scalar, class Offsets>
Problem<Scalar> with_offsets(Problem<Scalar> problem, const Offsets& offsets) {
  if (problem.extents.rows > 0 && extent(offsets) < 2) {
    throw Error(ErrorCode::invalid_argument, "offsets needs an entry for each matrix, and then the extent of d");
  }
  problem.extents.batching = Batching::ragged;
  problem.extents.matrices = extent(offsets) > 0 ? extent(offsets) - 1 : 0;
  problem.offsets = as_vector<const Index, Exec>(offsets);
  return problem;
}

}  // namespace brdc::impl
