#pragma once

// What a Lanczos run returns. It is small and lives on the host, in double for either scalar type.

#include <brdc/error.hpp>
#include <cstdint>
#include <functional>
#include <memory>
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
  /// The coefficients of T, one of each for a step. The last e lies outside T: it is the norm of the residual.
  std::vector<double> d, e;
};

/// Of a unit vector x: value is <x, A x>, and residual is the computed norm of A x - value x.
struct RitzPair {
  double value = 0;
  double residual = 0;
};

struct RitzVectors {
  std::vector<RitzPair> pairs;  ///< ascending, one for each column
  RitzValues run;
};

/// The Error of a run that ended before it had what was wanted.
class NotConverged : public Error {
 public:
  NotConverged(const std::string& message, const RitzValues& reached)
      : Error(ErrorCode::no_convergence, message), reached_(std::make_shared<RitzValues>(reached)) {}

  const RitzValues& reached() const noexcept { return *reached_; }

 private:
  std::shared_ptr<const RitzValues> reached_;  // shared, because the copy of an exception must not throw
};

/// The distribution of the eigenvalues, as one Gauss rule for each probe.
struct SpectralDensity {
  struct Estimate {
    double value = 0;
    double standard_error = 0;  ///< from the scatter of the probes; infinite if there is only one
    double change = 0;          ///< in size, over the last half of the steps; infinite after one step
  };

  /// The mean of f over the eigenvalues, which is trace f(A) / rows.
  Estimate mean(const std::function<double(double)>& f) const;

  /// The density at x, blurred by a Gaussian whose standard deviation is `width`. Its integral is 1.
  Estimate at(double x, double width) const;

  /// Probe p has the entries from offsets[p] up to offsets[p + 1]. Its nodes ascend and its weights sum to 1.
  std::vector<std::int64_t> offsets;
  std::vector<double> nodes, weights;

  /// The rules of all probes after half of the steps, end to end.
  struct {
    std::vector<double> nodes, weights;
  } halfway{};
};

}  // namespace brdc
