#pragma once

// The certificate: a screen of all values, and two enclosures of a sample. In the first each row has a unit of its own,
// and in the second all have the unit eps ‖T‖∞.

#include <brdc/impl/front/site.hpp>
#include <brdc/impl/front/subset.hpp>
#include <brdc/impl/sturm/enclosure.hpp>
#include <limits>

namespace brdc::impl {

/// What can be seen of the values in linear time.
struct Screen {
  Index unsound;                   ///< values that are not finite, or not in order
  Index also_checked;              ///< values of the sample that are not among the evenly spaced
  unsigned long long trace_error;  ///< the sum of w - d in units, modulo 2^64: whole numbers add up alike in any order

  static BRDC_INLINE Screen identity() { return {}; }
  BRDC_INLINE void join(const Screen& other) {
    *this = {unsound + other.unsound, also_checked + other.also_checked, trace_error + other.trace_error};
  }

  /// Whether the errors of all n values can be within the passing bound. Forming a term of the sum adds three units.
  bool trace_is_plausible(Index n) const {
    return abs(static_cast<double>(static_cast<Index>(trace_error))) <= (largest_passing_bound + 4) * n;
  }
};

struct Findings {
  Screen screen;
  Index row_wise_rung, rung, no_rung;
};

template <class Scalar, class Exec>
void screen_values(const Exec& exec, const Claim<Scalar>& claim, Scalar eighth_of_norm, Findings* findings) {
  const Index n = claim.matrix.order();
  const double scale = normaliser(eighth_of_norm);
  const double per_unit = 1 / (8 * Limits<Scalar>::epsilon * (eighth_of_norm * scale));
  parallel_for(
      "brdc::certificate::screen", team_policy(exec, divide_up(n, rows_per_team)),
      KOKKOS_LAMBDA(const TeamOf<Exec>& team) {
        constexpr double convertible = 0x1p62;
        const Sample<Scalar>& sample = claim.sample;
        const Range values = nth_tile(team.league_rank(), rows_per_team, n), nearest_zero = sample.nearest_zero();
        Screen tile{};
        parallel_reduce(
            TeamThreadRange(team, values.begin, values.end),
            [&](Index k, Screen& sum) {
              if (!is_finite(sample.w(k)) || (k > 0 && sample.w(k - 1) > sample.w(k))) ++sum.unsound;
              if ((nearest_zero.contains(k) || sample.asked.contains(k)) && !sample.is_spaced(k)) ++sum.also_checked;
              const double excess = (scale * sample.w(k) - scale * claim.matrix.d(k)) * per_unit;
              if (abs(excess) < convertible) sum.trace_error += static_cast<Index>(excess);
            },
            Join(tile));
        single(PerTeam(team), [&] {
          Kokkos::atomic_fetch_add(&findings->screen.also_checked, tile.also_checked);
          Kokkos::atomic_fetch_add(&findings->screen.trace_error, tile.trace_error);
          if (tile.unsound == 0) return;
          atomic_raise(findings->row_wise_rung, findings->no_rung);
          atomic_raise(findings->rung, findings->no_rung);
        });
      });
}

/// The row-wise bound counts no row's sum as less than `least_promised_share` of the norm of its block. Blocks end at
/// the zeros of e.
template <class Scalar, class Exec>
void scale_rows_by_block(const Exec& exec, Allocations<Exec>& allocations, const Tridiagonal<Scalar>& matrix,
                         const ScaledRows<Scalar>& rows) {
  const auto policy = range_policy(exec, matrix.order());
  const auto floors = allocations.template add<Scalar>("brdc::certificate::floors", matrix.order());
  const Scalar share = least_promised_share<Scalar>;
  parallel_for(
      "brdc::certificate::clear", policy, KOKKOS_LAMBDA(Index block) { floors(block) = 0; });
  parallel_scan(
      "brdc::certificate::floors", policy, KOKKOS_LAMBDA(Index i, Index & block, bool is_final) {
        if (is_final) atomic_raise(floors(block), share * eighth_of_row_sum(matrix, i));
        if (matrix.coupling_below(i) == 0) ++block;
      });
  parallel_scan(
      "brdc::certificate::scale", policy, KOKKOS_LAMBDA(Index i, Index & block, bool is_final) {
        if (is_final) rows(i) = scaled_row(matrix, i, floors(block));
        if (matrix.coupling_below(i) == 0) ++block;
      });
}

/// By default, as many as take about a second on one core.
inline Index samples_to_check(Index n, Index requested) {
  constexpr Index largest_checked_in_full = 20000;
  constexpr Index fewest = 32;
  if (n == 0 || requested > 0) return min(n, requested);
  return min(n, max(fewest, largest_checked_in_full * largest_checked_in_full / n));
}

/// factor x, which underflow must not make smaller.
inline double multiply_upwards(double factor, double x) {
  const double product = factor * x;
  return product / factor < x ? std::nextafter(product, HUGE_VAL) : product;
}

template <class Scalar>
Certificate certificate_from(const Findings& findings, const Sample<Scalar>& sample, Scalar eighth_of_norm) {
  const auto bound_at = [&](Index rung) -> double {
    const bool is_refuted =
        Ladder<Scalar>::bound(rung) <= largest_passing_bound && !findings.screen.trace_is_plausible(extent(sample.w));
    return rung == findings.no_rung || is_refuted ? HUGE_VAL : Ladder<Scalar>::bound(rung);
  };
  Certificate certificate;
  certificate.checked = sample.spaced;
  certificate.also_checked = findings.screen.also_checked;
  certificate.scaled_bound = bound_at(findings.rung);
  certificate.bound = multiply_upwards(certificate.scaled_bound * 8 * Limits<Scalar>::epsilon, eighth_of_norm);
  certificate.passed = certificate.scaled_bound <= largest_passing_bound;
  certificate.row_wise_bound = max(bound_at(findings.row_wise_rung), certificate.scaled_bound);
  certificate.row_wise_passed = certificate.row_wise_bound <= largest_passing_bound;
  return certificate;
}

template <class Scalar, class Exec>
Certificate certify_sample(const Exec& exec, const Tridiagonal<Scalar>& matrix, const Sample<Scalar>& sample) {
  const ScopedRegion region(exec, "brdc::certificate::certify");
  const Survey<Scalar> survey = survey_matrix(context_of(exec), matrix);
  const Scalar eighth_of_norm = max(survey.eighth_of_norm, Limits<Scalar>::smallest_normal / 8);
  Allocations<Exec> allocations(exec);
  const auto rows = allocations.template add<ScaledRow<Scalar>>("brdc::count::rows", matrix.order());
  const Claim<Scalar> claim{matrix, rows, sample};
  Findings* const findings =
      add_counters(exec, allocations, "brdc::certificate::findings", Findings{{}, 0, 0, Ladder<Scalar>::rungs});
  screen_values(exec, claim, eighth_of_norm, findings);

  if (survey.smallest_row < least_promised_share<Scalar> * survey.norm) {
    scale_rows_by_block(exec, allocations, matrix, rows);
  } else {
    scale_rows(exec, matrix, rows);
  }
  climb_ladder(exec, claim, &findings->row_wise_rung, &findings->no_rung);
  // The row-wise bound implies the other.
  scale_rows(exec, matrix, rows, eighth_of_norm);
  climb_ladder(exec, claim, &findings->rung, &findings->row_wise_rung);
  return certificate_from(read(exec, findings), sample, eighth_of_norm);
}

template <class Scalar, class Exec>
Certificate CompiledCertificate<Scalar, Exec>::certify(const Exec& exec, const Tridiagonal<Scalar>& matrix,
                                                       const StridedView<const Scalar*>& w, Index samples,
                                                       Range asked) {
  check_samples(samples);
  check_index_range(asked.begin, asked.end, matrix.order());
  if (matrix.order() == 0) return {0, 0, 0, true, 0, 0, true};
  const Sample<Scalar> sample{w, samples_to_check(matrix.order(), samples), asked};
  return on_usable_space(exec, [&](const auto& space) { return certify_sample(space, matrix, sample); });
}

}  // namespace brdc::impl
