#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

namespace brdc {

/// How a merge evaluates its Cauchy sums.
enum class Sums {
  automatic,  ///< multipole above the measured crossover, direct below it
  direct,     ///< the paper's method: quadratic when little deflates
  multipole,  ///< multipole in every merge that is large enough to have a far field
};

struct Options {
  Sums sums = Sums::automatic;
  /// Called on the calling thread between kernels, with an estimate of the finished share of the work.
  std::function<void(double)> progress;
};

/// The largest calls that a Solver serves. Each field that is left at 0 rules out the calls that need it.
struct Capacity {
  std::int64_t order = 0;          ///< of a matrix; for a batch of rank-2 Views, their columns
  std::int64_t matrices = 0;       ///< of a batch
  std::int64_t total_rows = 0;     ///< of a batch; 0 stands for matrices * order
  std::int64_t values = 0;         ///< of a subset, for each matrix; a count needs 1
  std::int64_t vectors = 0;        ///< whole eigenvectors, for each matrix; their values are included
  std::int64_t selected_rows = 0;  ///< of the eigenvector matrix, or vectors b of projections
  std::int64_t phases = 0;         ///< of a ring; periodic_eigenvalues needs 1
};

/// What one solve did.
struct Statistics {
  std::int64_t merges = 0;
  double deflated_share = 0;             ///< of all columns of all merges, those that needed no secular root
  std::int64_t largest_active_rank = 0;  ///< the most secular roots in one merge
  std::int64_t secular_roots = 0;
  std::int64_t secular_evaluations = 0;
  std::int64_t most_evaluations = 0;  ///< for one root
  std::size_t workspace_bytes = 0;
};

/// What brdc::certify proved. The bounds cover the values that `checked` and `also_checked` count.
struct Certificate {
  std::int64_t checked = 0;  ///< all values, or an evenly spaced sample
  double bound = 0;          ///< no checked w(k) is further from the k-th eigenvalue; infinite if none can be given
  double scaled_bound = 0;   ///< the same in units of eps ‖T‖∞
  bool passed = false;       ///< scaled_bound <= 32

  std::int64_t also_checked = 0;  ///< beyond the sample: the values nearest zero, and those that were asked for
  /// A number c such that each checked w(k) lies between the k-th eigenvalues of T - c eps S and T + c eps S, where
  /// S = diag(|e(i - 1)| + |d(i)| + |e(i)|).
  double row_wise_bound = 0;
  bool row_wise_passed = false;  ///< row_wise_bound <= 32
};

}  // namespace brdc
