#pragma once

// The canonical form in which the public headers hand a call to the compiled solver.

#include <brdc/impl/front/tridiagonal.hpp>
#include <brdc/impl/shortcuts/switches.hpp>
#include <brdc/options.hpp>
#include <memory>

namespace brdc::impl {

enum class Batching { single, uniform, ragged };

/// All that the size of a workspace depends on.
struct Extents {
  Index rows = 0;  ///< of all matrices together
  Batching batching = Batching::single;
  Index matrices = 1;
  Index selected_rows = 0;
};

/// Entry (m, i) of each View is that of row i in matrix m of a uniform batch. Any other call has m = 0 alone.
template <class Scalar>
struct Problem {
  Extents extents;
  StridedView<const Scalar**> d, e;
  StridedView<Scalar**> w;
  StridedView<const Index*> offsets;  ///< of a ragged batch
  bool wants_boundary_rows = false;
  StridedView<Scalar**> first, last;
  StridedView<const Index*> row_numbers;
  StridedView<Scalar**> rows;            ///< (k, j), as in brdc::selected_rows
  bool has_coupled_ends = false;         ///< the caller will couple the first row to the last, by any amount
  bool launches_each_stage = false;      ///< for profiles: no level is fused into one kernel
  int most_iterations = 100;             ///< for a root, or for a row of a leaf; they need 2 to 4. Tests lower it
  Shortcuts shortcuts;                   ///< those that may be taken; benchmarks turn them off
  Shortcuts* shortcuts_taken = nullptr;  ///< for tests, on the host

  BRDC_INLINE bool wants_rows() const { return wants_boundary_rows || extents.selected_rows > 0; }
};

template <class Scalar>
struct RingProblem {
  Tridiagonal<Scalar> matrix;         ///< its last e is the corner
  StridedView<const Scalar*> phases;  ///< one for each row of w, or none for the phase 0
  StridedView<Scalar**> w;
};

template <class Scalar>
class Workspace;

template <class Scalar, class Exec>
struct CompiledSolver {
  static std::size_t workspace_bytes(const Extents& extents);
  static std::shared_ptr<const Workspace<Scalar>> allocate(const Exec& exec, const Extents& extents);

  /// Allocates a workspace of its own, unless it is given one that is large enough.
  static Statistics solve(const Exec& exec, const Problem<Scalar>& problem, const Options& options = {},
                          const Workspace<Scalar>* workspace = nullptr);

  static Statistics solve_ring(const Exec& exec, const RingProblem<Scalar>& ring, const Options& options);
};

template <class Exec, class Scalar>
Statistics solve(const Exec& exec, const Problem<Scalar>& problem, const Options& options = {}) {
  return CompiledSolver<Scalar, Exec>::solve(exec, problem, options);
}

}  // namespace brdc::impl
