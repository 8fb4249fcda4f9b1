#pragma once

// The canonical form in which the public headers hand a call to the compiled solver.

#include <brdc/impl/front/integers.hpp>
#include <brdc/impl/front/site.hpp>
#include <brdc/impl/front/tridiagonal.hpp>
#include <brdc/impl/shortcuts/switches.hpp>
#include <brdc/options.hpp>

namespace brdc::impl {

/// All that the size of a workspace depends on.
struct Extents {
  Index rows = 0;      ///< of all matrices together
  Index matrices = 0;  ///< of a batch; 0 for a single matrix
  Index selected_rows = 0;
};

/// Entry (m, i) of each table is that of row i in matrix m. Matrices that lie end to end share a table of one row.
template <class Scalar>
struct Problem {
  Extents extents;
  StridedView<const Scalar**> d, e;
  StridedView<Scalar**> w;
  View<const Range*> spans;  ///< the rows of each matrix of a batch, among those of all; they ascend, and may be empty
  Index first_matrix = 0;    ///< its number in the caller's batch
  bool wants_boundary_rows = false;
  StridedView<Scalar**> first, last;
  Integers row_numbers;
  StridedView<const Scalar**> b;         ///< (k, i): the vectors of brdc::projections, in the place of row_numbers
  StridedView<Scalar**> rows;            ///< (k, j), as in brdc::selected_rows
  bool has_coupled_ends = false;         ///< the caller will couple the first row to the last, by any amount
  bool launches_each_stage = false;      ///< for profiles: no level is fused into one kernel
  int most_iterations = 100;             ///< for a root, or for a row of a leaf; they need 2 to 4. Tests lower it
  Shortcuts shortcuts;                   ///< those that may be taken; benchmarks turn them off
  Shortcuts* shortcuts_taken = nullptr;  ///< for tests: a set on the host, to which a solve adds

  BRDC_INLINE bool wants_rows() const { return wants_boundary_rows || extents.selected_rows > 0; }
};

/// Sums::direct is the paper's method, so it takes none.
template <class Scalar>
Shortcuts allowed_shortcuts(const Problem<Scalar>& problem, const Options& options) {
  return options.sums == Sums::direct ? Shortcuts::none() : problem.shortcuts;
}

template <class Scalar>
struct RingProblem {
  Tridiagonal<Scalar> matrix;         ///< its last e is the corner
  StridedView<const Scalar*> phases;  ///< one for each row of w, or none for the phase 0
  StridedView<Scalar**> w;
};

/// With what it takes to add up several.
struct ChunkStatistics : Statistics {
  Index columns = 0;  ///< of all merges
};

template <class Scalar>
class Workspace;

template <class Scalar, class Exec>
struct CompiledSolver {
  /// For single matrices and rings. Each Compiled struct has such a bound on what its calls take from a Solver.
  static Index bytes(const Capacity& capacity, Sums sums = Sums::automatic);

  static Statistics solve(const Context<Exec>& context, const Problem<Scalar>& problem, const Options& options = {});
  static Statistics solve_ring(const Context<Exec>& context, const RingProblem<Scalar>& ring, const Options& options);

  /// For the chunks of a batch, which share a workspace.
  static ChunkStatistics solve_in(const Exec& exec, const Workspace<Scalar>& workspace, const Problem<Scalar>& problem,
                                  const Options& options);
};

template <class Exec, class Scalar>
Statistics solve(const Exec& exec, const Problem<Scalar>& problem, const Options& options = unnamed_options) {
  return CompiledSolver<Scalar, SpaceOf<Exec>>::solve(context_of(exec), problem, Site<Exec>::options(exec, options));
}

}  // namespace brdc::impl
