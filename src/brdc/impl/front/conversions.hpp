#pragma once

// From a caller's arrays to a few canonical Views. An array of a wrong type fails one static_assert, which names it,
// and becomes an empty View, so that no other error follows.

#include <brdc/impl/front/integers.hpp>
#include <brdc/impl/front/site.hpp>
#include <brdc/impl/kokkos/spaces.hpp>
#include <brdc/impl/kokkos/view.hpp>
#include <type_traits>

namespace brdc::impl {

/// Stands for a View that the caller left out.
struct Absent {};

template <class View>
constexpr bool is_given = !std::is_same_v<View, Absent>;

enum class Flaw { none, not_a_view, not_rank_1, not_rank_2, not_rank_3, other_scalar, constant, out_of_reach };

// The message of a static_assert must be a literal, so each name of an argument is a type with its own.
#define BRDC_IMPL_ARGUMENT(Type, name, scalar)                                                                     \
  struct Type {                                                                                                    \
    template <Flaw Found>                                                                                          \
    static void refuse() {                                                                                         \
      static_assert(Found != Flaw::not_a_view, "brdc: " name " must be a Kokkos::View");                           \
      static_assert(Found != Flaw::not_rank_1, "brdc: " name " must have rank 1");                                 \
      static_assert(Found != Flaw::not_rank_2, "brdc: " name " must have rank 2");                                 \
      static_assert(Found != Flaw::not_rank_3, "brdc: " name " must have rank 3");                                 \
      static_assert(Found != Flaw::other_scalar, "brdc: " name " must hold " scalar);                              \
      static_assert(Found != Flaw::constant, "brdc: " name " is an output, so its entries cannot be const");       \
      static_assert(Found != Flaw::out_of_reach,                                                                   \
                    "brdc: " name " lives in memory that exec cannot reach: copy it to the memory space of exec"); \
    }                                                                                                              \
  }

namespace argument {
BRDC_IMPL_ARGUMENT(D, "d", "the scalar type of the Solver");  // in any other call, d sets the type
BRDC_IMPL_ARGUMENT(E, "e", "the scalar type of d");
BRDC_IMPL_ARGUMENT(W, "w", "the scalar type of d");
BRDC_IMPL_ARGUMENT(First, "first", "the scalar type of d");
BRDC_IMPL_ARGUMENT(Last, "last", "the scalar type of d");
BRDC_IMPL_ARGUMENT(Rows, "rows", "the scalar type of d");
BRDC_IMPL_ARGUMENT(B, "b", "the scalar type of d");
BRDC_IMPL_ARGUMENT(Overlaps, "overlaps", "the scalar type of d");
BRDC_IMPL_ARGUMENT(Diagonal, "diagonal", "float or double");
BRDC_IMPL_ARGUMENT(Above, "above", "the scalar type of diagonal");
BRDC_IMPL_ARGUMENT(S, "s", "the scalar type of diagonal");
BRDC_IMPL_ARGUMENT(Start, "start", "the scalar type of a");
BRDC_IMPL_ARGUMENT(RitzVectors, "vectors", "the scalar type of a");
BRDC_IMPL_ARGUMENT(Phases, "phases", "the scalar type of d");
BRDC_IMPL_ARGUMENT(Vectors, "vectors", "the scalar type of d");
BRDC_IMPL_ARGUMENT(Nodes, "nodes", "the scalar type of d");
BRDC_IMPL_ARGUMENT(Weights, "weights", "the scalar type of the other Views");
BRDC_IMPL_ARGUMENT(RowNumbers, "row_numbers", "integers");
BRDC_IMPL_ARGUMENT(Offsets, "offsets", "integers");
BRDC_IMPL_ARGUMENT(Lengths, "lengths", "integers");
BRDC_IMPL_ARGUMENT(Status, "status", "int");
}  // namespace argument
#undef BRDC_IMPL_ARGUMENT

template <class Array, class = void>
struct Entry {
  using Type = std::remove_pointer_t<std::decay_t<Array>>;
};

template <class Array>
struct Entry<Array, std::void_t<typename Array::value_type>> {
  using Type = typename Array::value_type;
};

/// Any type has one, or a signature that names it would drop out of overloading before its array can be refused.
template <class Array>
using ScalarOf = std::remove_const_t<typename Entry<Array>::Type>;

/// In a call with this first argument.
template <class Exec, class D>
using ScalarFor = typename Site<Exec>::template Scalar<ScalarOf<D>>;

template <class T>
constexpr bool is_compiled_scalar = std::is_same_v<T, float> || std::is_same_v<T, double>;

template <class Exec>
void check_space() {
  static_assert(
      !is_unserved_gpu<Exec>(),
      "brdc: this build has no kernels for the GPU of exec: pass brdc::ExecutionSpace, and Views in host memory");
  static_assert(is_compiled_space<Exec> || is_unserved_gpu<Exec>(),
                "brdc: exec must be a space that brdc is compiled for: brdc::ExecutionSpace");
}

/// T is const for an input.
template <class T, class Exec, int Rank, class Array>
constexpr Flaw flaw_of() {
  if constexpr (!Kokkos::is_view<Array>::value) {
    return Flaw::not_a_view;
  } else if constexpr (static_cast<int>(Array::rank) != Rank) {
    return Rank == 1 ? Flaw::not_rank_1 : Rank == 2 ? Flaw::not_rank_2 : Flaw::not_rank_3;
  } else if constexpr (!std::is_same_v<ScalarOf<Array>, std::remove_const_t<T>>) {
    return Flaw::other_scalar;
  } else if constexpr (std::is_const_v<typename Array::value_type> && !std::is_const_v<T>) {
    return Flaw::constant;
  } else if constexpr (is_compiled_space<Exec>) {
    return can_access<Exec, typename Array::memory_space> ? Flaw::none : Flaw::out_of_reach;
  } else {
    return Flaw::none;  // the flaw is that of Exec
  }
}

template <class Argument, class T, class Exec, class Array>
StridedView<T*> as_vector([[maybe_unused]] const Array& array) {
  check_space<SpaceOf<Exec>>();
  constexpr Flaw flaw = flaw_of<T, SpaceOf<Exec>, 1, Array>();
  if constexpr (flaw == Flaw::none) {
    return strided_view_of<T>(array.data(), array.extent(0), array.stride(0));
  } else {
    Argument::template refuse<flaw>();
    return {};
  }
}

/// A View of rank 1 becomes the only row.
template <class Argument, class T, class Exec, int Rank, class Array>
StridedView<T**> as_table([[maybe_unused]] const Array& array) {
  check_space<SpaceOf<Exec>>();
  constexpr Flaw flaw = flaw_of<T, SpaceOf<Exec>, Rank, Array>();
  if constexpr (flaw == Flaw::none) {
    const std::size_t columns = array.extent(Rank - 1), stride = array.stride(Rank - 1);
    return StridedView<T**>(array.data(),
                            Rank == 1 ? Kokkos::LayoutStride(1, columns * stride, columns, stride)
                                      : Kokkos::LayoutStride(array.extent(0), array.stride(0), columns, stride));
  } else {
    Argument::template refuse<flaw>();
    return {};
  }
}

/// A View of rank 2 becomes the only table.
template <class Argument, class T, class Exec, int Rank, class Array>
StridedView<T***> as_tables([[maybe_unused]] const Array& array) {
  constexpr Flaw flaw = flaw_of<T, SpaceOf<Exec>, Rank, Array>();
  if constexpr (flaw == Flaw::none) {
    const Kokkos::LayoutStride layout(Rank == 2 ? 1 : array.extent(0), array.stride(0), array.extent(Rank - 2),
                                      array.stride(Rank - 2), array.extent(Rank - 1), array.stride(Rank - 1));
    return StridedView<T***>(array.data(), layout);
  } else {
    Argument::template refuse<flaw>();
    return {};
  }
}

template <class Argument, class Exec, class Array>
Integers as_integers(const Array& array) {
  constexpr bool is_integer = std::is_integral_v<ScalarOf<Array>> && !std::is_same_v<ScalarOf<Array>, bool>;
  using T = std::conditional_t<is_integer, ScalarOf<Array>, Index>;
  return Integers::of(as_vector<Argument, const T, Exec>(array));
}

}  // namespace brdc::impl
