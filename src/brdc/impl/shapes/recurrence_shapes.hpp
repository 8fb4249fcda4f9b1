#pragma once

// Launch shapes of the kernels that run a recurrence down all rows of a matrix, one point to a lane.

#include <brdc/impl/shapes/shapes.hpp>

namespace brdc::impl {
inline namespace BRDC_BUILD {

template <class Shape>
struct RecurrenceShape {
  /// Packs whose recurrences overlap: enough to keep the divider busy.
  static constexpr int registers = Shape::teams_of_one ? 3 : 1;

  /// The full registers of AVX-512 divide no more numbers in a cycle than half ones, and on Skylake were a third
  /// slower.
  template <class Scalar>
  static constexpr int count_lanes = Shape::template pack_lanes<Scalar> /
                                     (Shape::teams_of_one && register_bytes == 64 ? 2 : 1);

  /// Past this many packs, further probes add too few bits to a round of multisection.
  static constexpr Index most_probe_packs = Shape::teams_of_one ? 256 : 8192;

  /// The largest order for multisection. A device thread walks the rows slowly and alone, while a solve fills the
  /// device.
  static constexpr Index longest_multisection = Shape::teams_of_one ? Index{1} << 62 : 4096;
};

template <class Scalar, class Shape>
using CountPack = Pack<Scalar, RecurrenceShape<Shape>::template count_lanes<Scalar>, RecurrenceShape<Shape>::registers>;

template <class Shape>
using WeightPack = PackOf<double, Shape, RecurrenceShape<Shape>::registers>;

/// Counts, lane by lane, the Packs whose sign bit is set. It holds up to 2^31 - 1.
template <class Pack>
class SignCounter {
 public:
  BRDC_INLINE void add(const Pack& x) {
    BRDC_UNROLL
    for (int k = 0; k < registers; ++k) counts_[k] -= bit_cast<Bits>(x.part[k]) >> (8 * sizeof(Word) - 1);
  }

  BRDC_INLINE Index operator[](int lane) const { return bit_cast<Words>(counts_).lane[lane]; }

  /// For counts that fit the fraction of a Scalar, where they are placed below a leading 1.
  BRDC_INLINE Pack as_pack() const {
    constexpr typename Pack::Scalar leading = 1 / Limits<typename Pack::Scalar>::epsilon;
    Pack counts;
    BRDC_UNROLL
    for (int k = 0; k < registers; ++k)
      counts.part[k] = bit_cast<typename Pack::Vector>(counts_[k] + bit_cast<Word>(leading + 0));
    return counts - leading;
  }

 private:
  using Bits = typename Pack::Register::Bits;
  using Word = typename Limits<typename Pack::Scalar>::Bits;
  static constexpr int registers = sizeof(Pack) / sizeof(Bits);

  struct Words {
    Word lane[Pack::width];
  };

  Bits counts_[registers] = {};
};

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
