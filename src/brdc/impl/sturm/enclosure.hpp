#pragma once

// Let U be the diagonal matrix of the rows' units. If T - r U has more than k eigenvalues up to w_k, and T + r U has at
// most k, then w_k lies between the k-th eigenvalues of the two, give or take the rounding of the counts.

#include <brdc/impl/sturm/passes.hpp>
#include <brdc/impl/sturm/precise_count.hpp>

namespace brdc::impl {

constexpr double largest_passing_bound = 32;

/// The solver keeps within this on all but contrived matrices, so a certificate is sharp here too.
constexpr double usual_bound = 16;

/// The bounds that are tried: 3, 4, 5, 6, 8, 10, 12, 14, 16, and then doubling up to 2 / eps.
template <class Scalar>
struct Ladder {
  static constexpr Index rungs = Limits<Scalar>::fraction_bits + 6;

  static BRDC_INLINE Scalar bound(Index rung) {
    return static_cast<Scalar>(rung < 4 ? 3 + rung : rung < 8 ? 2 * rung : Index{1} << (rung - 4));
  }

  /// Of a bound, 1.25 units go to the rounding of the counts, and a trace of r to that of the diagonal.
  static BRDC_INLINE Scalar radius(Index rung) { return bound(rung) - max<Scalar>(2, bound(rung) / 8); }
};

/// The values that are checked, as a list in which one may come twice.
template <class Scalar>
struct Sample {
  static constexpr Index beside_zero = 8;  ///< on either side

  StridedView<const Scalar*> w;
  Index spaced;  ///< evenly, from the first value to the last
  Range asked;

  BRDC_INLINE Index size() const { return spaced == extent(w) ? spaced : spaced + asked.size() + 2 * beside_zero; }

  BRDC_INLINE Range nearest_zero() const {
    const Index zero = first_where({0, extent(w)}, [&](Index k) { return w(k) >= 0; });
    return {zero - beside_zero, zero + beside_zero};
  }

  BRDC_INLINE Index operator[](Index s) const {
    if (s < spaced) return spaced == extent(w) ? s : s * (extent(w) - 1) / max<Index>(spaced - 1, 1);
    if (s < spaced + asked.size()) return asked.begin + (s - spaced);
    return min(max<Index>(nearest_zero().end - (size() - s), 0), extent(w) - 1);
  }

  BRDC_INLINE bool is_spaced(Index k) const {
    return spaced == extent(w) || (*this)[divide_up(k * (spaced - 1), extent(w) - 1)] == k;
  }
};

template <class Scalar>
struct Claim {
  Tridiagonal<Scalar> matrix;
  ScaledRows<Scalar> rows;
  Sample<Scalar> sample;

  /// Whether one pack of the sample is within the bound of a rung. On the two rungs that matter most, a
  /// value in doubt is counted again without rounding to speak of.
  template <class Pack>
  BRDC_INLINE bool holds(Index pack, Index rung) const {
    const Scalar bound = Ladder<Scalar>::bound(rung);
    bool is_enclosed = true;
    for (int side = -1; side <= 1 && is_enclosed; side += 2) {
      const auto judge = [&](Index s, Index count) {
        const Index k = sample[s];
        const auto is_right = [&](Index up_to_w) { return (up_to_w > k) == (side < 0); };
        if (!is_enclosed || is_right(count)) return;
        is_enclosed = (bound == usual_bound || bound == largest_passing_bound) &&
                      is_right(count_precisely(matrix, rows, side * bound, sample.w(k)));
      };
      count_pack<Pack>(
          rows, pack, sample.size(), [&](Index s) { return sample.w(sample[s]); }, judge,
          side * Ladder<Scalar>::radius(rung));
    }
    return is_enclosed;
  }
};

/// Raises *rung to the lowest that holds for the whole sample, but not above *ceiling. A pack starts from the rung that
/// others have needed, so most cost one try. What holds on a rung holds above it, so their order does not matter.
template <class Scalar, class Exec>
void climb_ladder(const Exec& exec, const Claim<Scalar>& claim, Index* rung, const Index* ceiling) {
  using Pack = CountPack<Scalar, ShapeOf<Exec>>;
  parallel_for(
      "brdc::certificate::enclose", range_policy(exec, divide_up(claim.sample.size(), Pack::width)),
      KOKKOS_LAMBDA(Index pack) {
        const auto holds = [&](Index tried) { return claim.template holds<Pack>(pack, tried); };
        const Index start = Kokkos::atomic_fetch_add(rung, Index{0});
        Range open{start, start};
        for (Index step = 1; open.end < *ceiling && !holds(open.end); step *= 2) {
          open = {open.end + 1, min(open.end + step, *ceiling)};
        }
        atomic_raise(*rung, first_where(open, holds));
      });
}

}  // namespace brdc::impl
