#pragma once

// From the spectrum of T to statements about the operator.

#include <brdc/impl/lanczos/tridiagonal.hpp>
#include <brdc/impl/lanczos/wanted.hpp>
#include <brdc/lanczos/options.hpp>
#include <brdc/lanczos/results.hpp>

namespace brdc::impl::lanczos {

/// Follows the Ritz values of one run, through one look at its T or several.
class RitzTracker {
 public:
  RitzTracker(const RitzOptions& options, const Rounding& rounding, std::int64_t vectors)
      : options_(options), rounding_(rounding), vectors_(vectors), wanted_(options.end, vectors) {}

  /// The number of steps at which to look next.
  std::int64_t next_look() const;

  void look(const BoundaryRows& spectrum, const Tridiagonals& run);

  /// Whether the last look ends the run. Throws if the run is over, and lacks what is wanted.
  bool is_done(bool broke_down) const;

  const RitzValues& result() const { return result_; }
  const std::vector<Sighting>& sightings() const { return wanted_.sightings(); }

 private:
  bool has_converged(double value, double bound) const;
  bool has_converged() const;

  RitzOptions options_;
  Rounding rounding_;
  std::int64_t vectors_;  ///< that are wanted, or 0
  WantedPairs wanted_;
  RitzValues result_;
  double allowance_ = 0;  ///< the share of rounding in each bound
};

}  // namespace brdc::impl::lanczos
