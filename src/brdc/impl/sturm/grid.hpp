#pragma once

// Eigenvalue k is the smallest floating-point number whose Sturm count exceeds k. Counts are monotone, so that number
// does not depend on the probes that lead to it, nor on the number of threads and lanes that take them.

#include <brdc/impl/sturm/scaled_rows.hpp>

namespace brdc::impl {
inline namespace BRDC_BUILD {

/// The keys in (lower, upper].
struct Bracket {
  Index lower, upper;

  /// Unsigned, because it can exceed the range of an Index.
  BRDC_INLINE std::uint64_t width() const {
    return static_cast<std::uint64_t>(upper) - static_cast<std::uint64_t>(lower);
  }

  /// A key at about this share of the width, and not at an end unless there is no other.
  BRDC_INLINE Index inner_key(double share) const {
    const auto offset = max<std::uint64_t>(static_cast<std::uint64_t>(static_cast<double>(width()) * share), 1);
    return static_cast<Index>(static_cast<std::uint64_t>(lower) + offset);
  }

  /// The key at the end of the first `part` of `parts` equal parts.
  BRDC_INLINE Index cut(std::uint64_t part, std::uint64_t parts) const {
    const std::uint64_t offset = width() / parts * part + width() % parts * part / parts;
    return static_cast<Index>(static_cast<std::uint64_t>(lower) + offset);
  }
};

/// Numbers the floating-point values in order, so that 64 halvings of a bracket find an eigenvalue of any size. Values
/// that are too small for the counts to resolve are left out: they would cost subnormal arithmetic, and blur an exact
/// zero.
template <class Scalar>
class Grid {
 public:
  BRDC_INLINE explicit Grid(const Survey<Scalar>& survey) {
    constexpr Scalar eps = Limits<Scalar>::epsilon;
    const Scalar resolution = survey.has_zero_diagonal() ? least_promised_share<Scalar> / 16 : eps * eps;
    skipped_ = max<Index>(bit_cast<Bits>(survey.smallest_row * resolution) - 1, 0);
    reach_ = key(min(2 * survey.norm, Scalar{Limits<Scalar>::largest}));
  }

  /// Holds every eigenvalue that does not overflow.
  KOKKOS_FUNCTION Bracket whole() const { return {-reach_ - 1, reach_}; }

  KOKKOS_FUNCTION Index key(Scalar x) const {
    const Index magnitude = max<Index>(bit_cast<Bits>(abs(x)) - skipped_, 0);
    return x < 0 ? -magnitude : magnitude;
  }

  KOKKOS_FUNCTION Scalar value(Index key) const {
    if (key == 0) return 0;
    const auto magnitude = bit_cast<Scalar>(static_cast<Bits>((key < 0 ? -key : key) + skipped_));
    return key < 0 ? -magnitude : magnitude;
  }

 private:
  using Bits = typename Limits<Scalar>::Bits;
  Index skipped_, reach_;
};

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
