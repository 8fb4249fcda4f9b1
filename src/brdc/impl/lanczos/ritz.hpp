#pragma once

// From the spectrum of T to statements about the operator.

#include <brdc/impl/lanczos/tridiagonal.hpp>
#include <brdc/lanczos/options.hpp>
#include <brdc/lanczos/results.hpp>

namespace brdc::impl::lanczos {

/// Follows the Ritz values of one run, through one look at its T or several.
class RitzTracker {
 public:
  RitzTracker(const RitzOptions& options, const Rounding& rounding) : options_(options), rounding_(rounding) {}

  /// The number of steps at which to look next.
  std::int64_t next_look() const;

  /// `residual_norm` is the last e of the run.
  void look(const BoundaryRows& spectrum, double residual_norm);

  /// Whether the last look ends the run. Throws if the steps are used up and the tolerance is not met.
  bool is_done() const;

  const RitzValues& result() const { return result_; }

 private:
  bool has_converged(const RitzValue& ritz) const;

  RitzOptions options_;
  Rounding rounding_;
  RitzValues result_;
  double allowance_ = 0;  ///< the share of rounding in each bound
};

}  // namespace brdc::impl::lanczos
