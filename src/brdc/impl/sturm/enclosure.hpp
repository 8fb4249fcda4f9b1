#pragma once

// The certificate. If the count at w_k - r is at most k and the count at w_k + r is more, then eigenvalue k is within r
// of w_k, give or take the rounding of the counts. All lengths are in units of eps ‖T‖∞.

#include <brdc/impl/front/subset.hpp>
#include <brdc/impl/sturm/count.hpp>
#include <limits>

namespace brdc::impl {

constexpr double largest_passing_bound = 16;

/// The bounds that are tried: 3, 4, 5, 6, 8, 10, 12, 14, 16, and then doubling up to 2 ‖T‖∞.
template <class Scalar>
struct Ladder {
  static constexpr Index rungs = Limits<Scalar>::fraction_bits + 6;

  static BRDC_INLINE Scalar bound(Index rung) {
    return static_cast<Scalar>(rung < 4 ? 3 + rung : rung < 8 ? 2 * rung : Index{1} << (rung - 4));
  }

  /// Of a bound, 1.25 units go to the rounding of the counts, and 0.5 and a trace of r to that of w ± r.
  static BRDC_INLINE Scalar radius(Index rung) { return bound(rung) - max<Scalar>(2, bound(rung) / 8); }
};

struct Findings {
  Index rung = 0;                      ///< the lowest at which all samples are enclosed
  unsigned long long trace_error = 0;  ///< the sum of w - d, modulo 2^64: whole numbers add up alike in any order
};

template <class Scalar>
struct Claim {
  Tridiagonal<Scalar> matrix;
  StridedView<const Scalar*> w;
  Scalar factor;  ///< on T and w
  Scalar unit;    ///< times factor
  Findings* findings;
};

/// What can be seen of every value in linear time: that it is finite, that it is in order, and its part of the trace.
template <class Scalar>
struct ScreenValues {
  Claim<Scalar> claim;
  Index tile_size;

  KOKKOS_FUNCTION void operator()(Index tile) const {
    constexpr double convertible = 0x1p62;
    const Range rows = nth_tile(tile, tile_size, claim.matrix.order());
    const double factor = claim.factor;
    const double per_unit = 1 / static_cast<double>(claim.unit);
    bool is_sound = true;
    unsigned long long trace_error = 0;
    for (Index k = rows.begin; k < rows.end; ++k) {
      is_sound = is_sound && is_finite(claim.w(k)) && (k == 0 || claim.w(k - 1) <= claim.w(k));
      const double excess = (factor * claim.w(k) - factor * claim.matrix.d(k)) * per_unit;
      if (abs(excess) < convertible) trace_error += static_cast<unsigned long long>(static_cast<Index>(excess));
    }
    if (!is_sound) atomic_raise(claim.findings->rung, Index{Ladder<Scalar>::rungs});
    Kokkos::atomic_fetch_add(&claim.findings->trace_error, trace_error);
  }
};

/// Probe 2s lies below sample s, and probe 2s + 1 above it.
template <class Scalar, class Shape>
struct EncloseSamples {
  Claim<Scalar> claim;
  ScaledRows<Scalar> rows;
  Index samples;

  KOKKOS_FUNCTION Index index_of(Index probe) const {
    return samples == claim.matrix.order() ? probe / 2
                                           : probe / 2 * (claim.matrix.order() - 1) / max<Index>(samples - 1, 1);
  }

  KOKKOS_FUNCTION bool encloses(Index pack, Index rung) const {
    const Scalar radius = Ladder<Scalar>::radius(rung) * claim.unit;
    bool holds = true;
    count_pack<CountPack<Scalar, Shape>>(
        rows, pack, 2 * samples,
        [&](Index probe) { return claim.factor * claim.w(index_of(probe)) + (probe % 2 == 0 ? -radius : radius); },
        [&](Index probe, Index count) { holds = holds && (count > index_of(probe)) == (probe % 2 == 1); });
    return holds;
  }

  /// Starts from the rung that other packs have needed, so most packs cost one pass. What holds on a rung holds on
  /// those above it, and so the order of the packs does not matter.
  KOKKOS_FUNCTION void operator()(Index pack) const {
    constexpr Index rungs = Ladder<Scalar>::rungs;
    const Index start = Kokkos::atomic_fetch_add(&claim.findings->rung, Index{0});
    Range open{start, start};
    for (Index step = 1; open.end < rungs && !encloses(pack, open.end); step *= 2) {
      open = {open.end + 1, min(open.end + step, rungs)};
    }
    atomic_raise(claim.findings->rung, first_where(open, [&](Index rung) { return encloses(pack, rung); }));
  }
};

/// By default, as many as take about a second on one core.
inline Index samples_to_check(Index n, Index requested) {
  constexpr Index largest_checked_in_full = 20000;
  constexpr Index fewest = 32;
  if (n == 0 || requested > 0) return min(n, requested);
  return min(n, max(fewest, largest_checked_in_full * largest_checked_in_full / n));
}

/// Whether the errors of all n values can be within the passing bound. Forming a term of the sum adds three units.
inline bool trace_is_plausible(const Findings& findings, Index n) {
  const auto error = static_cast<double>(static_cast<Index>(findings.trace_error));
  return abs(error) <= (largest_passing_bound + 4) * static_cast<double>(n);
}

/// x / factor, which underflow must not make smaller.
inline double unscale_upwards(double x, double factor) {
  const double quotient = x / factor;
  return quotient * factor < x ? std::nextafter(quotient, x) : quotient;
}

template <class Scalar, class Exec>
Certificate enclose(const Exec& exec, const Tridiagonal<Scalar>& matrix, StridedView<const Scalar*> w, Index samples) {
  using Shape = ShapeOf<Exec>;
  check_samples(samples);
  const Index checked = samples_to_check(matrix.order(), samples);
  if (checked == 0) return {0, 0, 0, true};

  const ScopedRegion region(exec, "brdc::certificate::certify");
  const SafeScale<Scalar> scale(survey_matrix(exec, matrix));
  const Scalar unit =
      max(Limits<Scalar>::epsilon * scale.norm, std::numeric_limits<Scalar>::denorm_min() * scale.factor);
  Allocations<Exec> allocations(exec);
  const ScaledRows<Scalar> rows = scale_rows(exec, allocations, matrix, scale.factor);
  const Claim<Scalar> claim{matrix, w, scale.factor, unit,
                            add_counters(exec, allocations, "brdc::certificate::findings", Findings{})};
  parallel_for("brdc::certificate::screen", range_policy(exec, divide_up(matrix.order(), Shape::column_tile)),
               ScreenValues<Scalar>{claim, Shape::column_tile});
  parallel_for("brdc::certificate::enclose",
               range_policy(exec, divide_up(2 * checked, CountPack<Scalar, Shape>::width)),
               EncloseSamples<Scalar, Shape>{claim, rows, checked});
  const Findings findings = read(exec, claim.findings);

  constexpr double no_bound = std::numeric_limits<double>::infinity();
  const double bound = findings.rung < Ladder<Scalar>::rungs ? Ladder<Scalar>::bound(findings.rung) : no_bound;
  const bool passes = bound <= largest_passing_bound;
  if (passes && !trace_is_plausible(findings, matrix.order())) return {checked, no_bound, no_bound, false};
  return {checked, unscale_upwards(bound * unit, scale.factor), bound, passes};
}

template <class Scalar, class Exec>
Certificate CompiledCertificate<Scalar, Exec>::certify(const Exec& exec, const Tridiagonal<Scalar>& matrix,
                                                       const StridedView<const Scalar*>& w, Index samples) {
  return on_usable_space(exec, [&](const auto& space) { return enclose(space, matrix, w, samples); });
}

}  // namespace brdc::impl
