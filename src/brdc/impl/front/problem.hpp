#pragma once

// The canonical form in which the front headers hand a call to the compiled library.

#include <brdc/impl/kokkos/executor.hpp>
#include <brdc/impl/kokkos/slice.hpp>
#include <brdc/options.hpp>

namespace brdc::impl {

/// A caller's View of rank 1 or 2. `outer` steps from matrix to matrix of a batch, or from row to row.
template <class T>
struct Operand {
  T* data = nullptr;
  Index stride = 0;
  Index outer_stride = 0;

  KOKKOS_FUNCTION T& operator[](Index i) const { return data[i * stride]; }
  KOKKOS_FUNCTION Operand outer(Index k) const { return {data + k * outer_stride, stride, outer_stride}; }
};

enum class Batching { single, uniform, ragged };

/// All that the size of a workspace depends on.
struct Extents {
  Index rows = 0;  ///< of all matrices together
  Batching batching = Batching::single;
  Index matrices = 1;
  Index selected_rows = 0;
};

template <class Scalar>
struct Problem {
  Extents extents;
  Operand<const Scalar> d, e;
  Operand<Scalar> w;
  Operand<const Index> offsets;  ///< of a ragged batch
  bool wants_boundary_rows = false;
  Operand<Scalar> first, last;
  Operand<const Index> row_numbers;
  Operand<Scalar> rows;
  bool launches_each_stage = false;  ///< for profiles: no level is fused into one kernel
};

template <class Scalar, class Space>
struct Compiled {
  static std::size_t workspace_bytes(const Extents& extents);

  /// `workspace` has at least workspace_bytes(problem.extents) bytes, of any content.
  static Statistics solve(Executor<Space> executor, const Problem<Scalar>& problem, const Options& options,
                          Slice<std::byte> workspace);
};

}  // namespace brdc::impl
