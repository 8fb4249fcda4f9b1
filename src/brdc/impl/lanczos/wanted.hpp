#pragma once

// Which Ritz vectors a caller gets, and their coefficients in the Lanczos vectors.

#include <brdc/impl/lanczos/tridiagonal.hpp>
#include <brdc/lanczos/options.hpp>
#include <vector>

namespace brdc::impl::lanczos {

/// An eigenvalue of the operator, as the T of some step shows it.
struct Sighting {
  std::int64_t steps;       ///< the order of that T
  std::int64_t begin, end;  ///< the numbers of its copies among the eigenvalues of that T
  double value, residual;
};

/// Follows the `count` eigenvalues at the wanted end of one run. A ghost that passes a converged value spoils its
/// vector for a while, so each keeps its best sighting.
class WantedPairs {
 public:
  WantedPairs(End end, std::int64_t count) : end_(end), count_(count) {}

  /// `residual_norm` is the last e of the run, and `allowance` the share of rounding in a Ritz value.
  void look(const BoundaryRows& spectrum, double residual_norm, double allowance);

  /// Ascending. There are fewer than `count` if T does not show that many.
  const std::vector<Sighting>& sightings() const { return sightings_; }

 private:
  End end_;
  std::int64_t count_;
  std::vector<Sighting> sightings_;
};

/// One for each of its steps. They project the start vector onto the copies, so ghosts neither cancel nor repeat.
std::vector<double> coefficients_of(const Sighting& sighting, const Tridiagonals& run);

}  // namespace brdc::impl::lanczos
