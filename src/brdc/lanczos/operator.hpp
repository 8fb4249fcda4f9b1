#pragma once

#include <brdc/execution.hpp>
#include <brdc/impl/front/arguments.hpp>
#include <brdc/impl/kokkos/kernels.hpp>
#include <cstdint>
#include <functional>
#include <type_traits>

namespace brdc {

/// An operator A that is known by what it does. Its functions are called on the calling thread with their arguments
/// ready. They must finish their work or queue it on the instance of the call, and must not keep the Views.
template <class Scalar, class Exec = ExecutionSpace>
struct SymmetricOperator {
  static_assert(impl::is_compiled_scalar<Scalar>, "brdc: the operator a must hold float or double");
  static_assert(Kokkos::is_execution_space<Exec>::value, "brdc: Lanczos needs an execution space of Kokkos");

  using Vector =
      Kokkos::View<Scalar*, Kokkos::LayoutLeft, typename Exec::device_type, Kokkos::MemoryTraits<Kokkos::Unmanaged>>;
  using ConstVector = typename Vector::const_type;

  std::int64_t rows = 0;  ///< the entries of a vector that this process holds

  /// Overwrites y with A x.
  std::function<void(ConstVector x, Vector y)> apply;

  /// Optional: the inner product in which A is symmetric. It sums over all processes and gives each the same result.
  std::function<double(ConstVector x, ConstVector y)> inner_product;

  /// Needed with an inner_product: the rows of all processes before this one, and of all processes.
  std::int64_t first_row = 0, global_rows = 0;

  /// Optional: changes or replaces each random start vector, before it is normalised.
  std::function<void(Vector start)> prepare_start;
};

namespace impl::lanczos {

template <class Exec, class Scalar, class OperatorExec>
const auto& as_operator(const Exec& /*exec*/, const SymmetricOperator<Scalar, OperatorExec>& a) {
  static_assert(std::is_same_v<Exec, OperatorExec>, "brdc: the operator a is for another execution space than exec");
  return a;
}

template <class Exec, class... Parameters>
auto as_operator(const Exec& exec, const KokkosSparse::CrsMatrix<Parameters...>& matrix) {
  using Matrix = KokkosSparse::CrsMatrix<Parameters...>;
  static_assert(Kokkos::is_execution_space<Exec>::value, "brdc: Lanczos needs an execution space of Kokkos as exec");
  static_assert(can_access<Exec, typename Matrix::memory_space>, "brdc: a lives in memory that exec cannot reach");
  check_extent("the matrix", matrix.numCols(), matrix.numRows(), "columns");

  SymmetricOperator<typename Matrix::non_const_value_type, Exec> a;
  a.rows = matrix.numRows();
  a.apply = [&exec, &matrix](const auto& x, const auto& y) { kernels::spmv(exec, matrix, x, y); };
  return a;
}

/// Any other type converts to this. A class that is derived from an operator or a matrix still matches those better.
struct NoOperator {
  template <class Other>
  NoOperator(const Other& /*a*/) {  // NOLINT(google-explicit-constructor)
    static_assert(std::is_void_v<Other>, "brdc: a must be a KokkosSparse::CrsMatrix or a brdc::SymmetricOperator");
  }
};

template <class Exec>
SymmetricOperator<double, Exec> as_operator(const Exec& /*exec*/, NoOperator /*a*/) {
  return {};
}

}  // namespace impl::lanczos
}  // namespace brdc
