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

/// What brdc::certify proved.
struct Certificate {
  std::int64_t checked = 0;  ///< how many values the bound covers: all, or a sample
  double bound = 0;          ///< no checked w(k) is further from the k-th eigenvalue; infinite if none can be given
  double scaled_bound = 0;   ///< the same in units of eps ‖T‖∞
  bool passed = false;       ///< scaled_bound <= 16
};

}  // namespace brdc
