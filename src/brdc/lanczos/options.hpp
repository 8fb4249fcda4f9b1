#pragma once

#include <cstdint>

namespace brdc {

/// Of a spectrum.
enum class End { both, smallest, largest };

struct RitzOptions {
  std::int64_t steps = 300;  ///< the most products with the operator
  /// If positive, the run ends once the bounds of the wanted values are below tolerance |value| or down to rounding,
  /// and it is an error to run out of steps first.
  double tolerance = 0;
  std::uint64_t seed = 0;
  End end = End::both;  ///< that is wanted
};

struct DensityOptions {
  std::int64_t steps = 50;   ///< for each probe; they resolve about 1 / steps of the width of the spectrum
  std::int64_t probes = 30;  ///< random start vectors; the noise falls as 1 / sqrt(probes rows)
  std::uint64_t seed = 0;
};

}  // namespace brdc
