#pragma once

// Launch shapes of the kernels that run a recurrence down all rows of a matrix, one point to a lane.

#include <brdc/portable/shapes.hpp>

namespace brdc::impl {

template <class Shape>
struct RecurrenceShape {
  /// Packs whose recurrences overlap: just enough to keep the divider busy.
  static constexpr int registers = !Shape::teams_of_one ? 1 : register_bytes == 64 ? 2 : 4;

  /// Past this many packs, further probes add too few bits to a round of multisection.
  static constexpr Index most_probe_packs = Shape::teams_of_one ? 256 : 8192;

  /// The largest order for multisection. A device thread walks the rows slowly and alone, while a solve fills the
  /// device.
  static constexpr Index longest_multisection = Shape::teams_of_one ? Index{1} << 62 : 4096;
};

template <class Scalar, class Shape>
using RecurrencePack = PackOf<Scalar, Shape, RecurrenceShape<Shape>::registers>;

}  // namespace brdc::impl
