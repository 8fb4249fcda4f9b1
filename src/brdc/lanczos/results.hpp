#pragma once

// What a Lanczos run returns. It is small and lives on the host, in double for either scalar type.

#include <cstdint>
#include <functional>
#include <vector>

namespace brdc {

/// The operator has an eigenvalue within `bound` of `value`.
struct RitzValue {
  double value = 0;
  double bound = 0;
};

struct RitzValues {
  RitzValue smallest, largest;
  /// Ascending, and no two intervals meet: each stands for another eigenvalue, so none is a ghost.
  std::vector<RitzValue> distinct;
  std::int64_t steps = 0;  ///< that were taken
};

/// The distribution of the eigenvalues, as one Gauss rule for each probe.
struct SpectralDensity {
  struct Estimate {
    double value = 0;
    double standard_error = 0;  ///< from the scatter of the probes; infinite if there is only one
  };

  /// The mean of f over the eigenvalues, which is trace f(A) / rows.
  Estimate mean(const std::function<double(double)>& f) const;

  /// The density at x, blurred by a Gaussian whose standard deviation is `width`. Its integral is 1.
  Estimate at(double x, double width) const;

  /// Probe p has the entries from offsets[p] up to offsets[p + 1]. Its nodes ascend and its weights sum to 1.
  std::vector<std::int64_t> offsets;
  std::vector<double> nodes, weights;
};

}  // namespace brdc
