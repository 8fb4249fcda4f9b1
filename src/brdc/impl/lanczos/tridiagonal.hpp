#pragma once

// The matrices T that Lanczos runs leave behind, and their spectra.

#include <cstdint>
#include <vector>

namespace brdc::impl::lanczos {

/// A ragged batch, a run to a matrix. The last e of a run lies outside its T: it is the norm of the residual.
struct Tridiagonals {
  std::vector<std::int64_t> offsets{0};
  std::vector<double> d, e;

  /// Adds the first steps of one of its runs as another.
  void repeat(std::int64_t run, std::int64_t steps);
};

struct BoundaryRows {
  std::vector<double> values, first, last;
};

/// How far rounding may move a Ritz value off its eigenvalue.
struct Rounding {
  double epsilon;   ///< of the vectors
  double smallest;  ///< their smallest positive number
  std::int64_t global_rows;

  double after(std::int64_t steps, double norm) const;
};

}  // namespace brdc::impl::lanczos
