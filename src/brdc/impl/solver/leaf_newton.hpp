#pragma once

// Each sweep of QL rounds every diagonal entry, by a share of the largest rows of the leaf. The pivots of T - x err
// only once, and row by row. So they finish the eigenvalues that Weierstrass's step leaves in doubt: by Newton's
// method, or by bisection where values are close.

#include <brdc/impl/simd/pack_math.hpp>
#include <brdc/impl/solver/leaf_weierstrass.hpp>

namespace brdc::impl {

/// Where value_at(i) comes in ascending order.
template <class ValueAt>
BRDC_INLINE auto rank_among(int order, const ValueAt& value_at, int i) {
  using P = decltype(value_at(i));
  const P value = value_at(i);
  P below = 0;
  for (int j = 0; j < i; ++j) below += select(value_at(j) <= value, P(1), P(0));
  for (int j = i + 1; j < order; ++j) below += select(value_at(j) < value, P(1), P(0));
  return below;
}

/// Small matrices, one to a lane, as they were before the sweeps. A zero in e ends a part, whose values stay in its
/// rows.
template <class P, int Capacity>
class LeafDeterminants {
  using Scalar = typename P::Scalar;
  using Mask = typename P::Mask;

 public:
  /// `tolerance` is eps times the least row.
  BRDC_INLINE LeafDeterminants(int order, const P* d, const P* e, const P& tolerance)
      : order_(order), tolerance_(tolerance), nudge_(tolerance * Scalar(1.0 / 64)) {
    for (int i = 0; i < order; ++i) {
      d_[i] = d[i];
      squared_above_[i] = i > 0 ? e[i - 1] * e[i - 1] : P(0);
      part_[i] = i > 0 ? part_[i - 1] + select(e[i - 1] == 0, P(1), P(0)) : P(0);
    }
  }

  /// Finishes the values that Weierstrass's step can, and returns the other lanes. Float has no range for its products.
  BRDC_INLINE Mask try_weierstrass([[maybe_unused]] P* values) const {
    if constexpr (sizeof(Scalar) == sizeof(double)) {
      return !finish_by_weierstrass<Capacity>(order_, d_, squared_above_, tolerance_, values);
    } else {
      return P::first_lanes(P::width);
    }
  }

  /// A step of Newton's method in the given lanes. Returns those in which each value is then sure to be within the
  /// tolerance of an eigenvalue of its own.
  BRDC_INLINE Mask prove(P* values, const Mask& lanes) const {
    Mask are_proved = lanes;
    update<false>(values, [&](int j, const Step& step) BRDC_INLINE_LAMBDA {
      // An eigenvalue lies within n steps, and the step errs by at most n step² / gap. A NaN fails the tests.
      const P radius = abs(step.length) * static_cast<Scalar>(Capacity);
      const Mask is_proved = (4 * radius < step.gap) & (radius * abs(step.length) < tolerance_ * step.gap);
      are_proved = are_proved & (is_proved | (values[j] == leaf_padding));
      return select(lanes & step.stays_within(8) & (values[j] < leaf_padding), values[j] - step.length, values[j]);
    });
    return are_proved;
  }

  /// For values that are good to a few dozen roundings of the largest row.
  BRDC_INLINE void refine(P* values) const {
    const Mask lanes = try_weierstrass(values);
    if (!any(lanes)) return;
    update<true>(values, [&](int j, const Step& step) BRDC_INLINE_LAMBDA {
      const Mask is_value = lanes & (values[j] < leaf_padding), is_close = is_value & !step.stays_within(64);
      const P moved = select(is_value, values[j] - step.length, values[j]);
      return any(is_close) ? select(is_close, bisect(values, j, is_close), moved) : moved;
    });
  }

 private:
  struct Step {
    P length;
    P gap;  ///< to the nearest other value

    /// One of so many parts of the gap. A NaN does not.
    BRDC_INLINE Mask stays_within(Scalar parts) const { return parts * abs(length) < gap; }
  };

  BRDC_INLINE P pivot(int i, const P& x, const P& lowering) const { return ((d_[i] - x) - lowering) + nudge_; }

  /// To a row i of another part, a point x in that of row j lies below the spectrum.
  BRDC_INLINE P as_seen_by(int i, int j, const P& x) const { return select(part_[i] == part_[j], x, P(-leaf_padding)); }

  /// Replaces each value j by next(j, its step). ByParts costs a little, and keeps equal values of two parts apart.
  template <bool ByParts, class Next>
  BRDC_INLINE void update(P* values, const Next& next) const {
    constexpr int together = P::width == P::lanes ? 4 : 2;  // their divisions overlap
    P updated[Capacity];
    for (int first = 0; first < order_; first += together) {
      P x[together], inverse_pivot[together], pivot_slope[together], log_slope[together], steepest[together];
      Step steps[together];
      BRDC_UNROLL
      for (int k = 0; k < together; ++k) {
        x[k] = values[min(first + k, order_ - 1)];
        inverse_pivot[k] = pivot_slope[k] = log_slope[k] = steepest[k] = 0;
        steps[k].gap = 1;
      }
      for (int i = 0; i < order_; ++i) {
        BRDC_UNROLL
        for (int k = 0; k < together; ++k) {
          const P lowering = squared_above_[i] * inverse_pivot[k];
          const P at = ByParts ? as_seen_by(i, min(first + k, order_ - 1), x[k]) : x[k];
          inverse_pivot[k] = quotient(P(1), pivot(i, at, lowering));
          pivot_slope[k] = fma(lowering, pivot_slope[k], -1) * inverse_pivot[k];
          log_slope[k] += pivot_slope[k];
          steepest[k] = max(steepest[k], abs(pivot_slope[k]));
          if (i != first + k) steps[k].gap = min(steps[k].gap, abs(values[i] - at));
        }
      }
      BRDC_UNROLL
      for (int k = 0; k < together; ++k) {
        steps[k].length = 1 / log_slope[k];
        // Terms that cancel leave a rounding error in the slope, which does the harm of another eigenvalue.
        steps[k].gap = min(steps[k].gap, 1 / (steepest[k] * Limits<Scalar>::epsilon));
        if (first + k < order_) updated[first + k] = next(first + k, steps[k]);
      }
    }
    for (int j = 0; j < order_; ++j) values[j] = updated[j];
  }

  /// Moves a value to within a rounding of the eigenvalue of its rank, and never past it, so one that is exact stays
  /// so.
  BRDC_STAGE P bisect(const P* values, int j, const Mask& lanes) const {
    const P rank = rank_among(
        order_, [&](int i) { return select(part_[i] == part_[j], values[i], P(leaf_padding)); }, j);
    P x = values[j];
    const P rounding = max(tolerance_, abs(x) * Limits<Scalar>::epsilon);
    const Mask falls = lanes & (count_below(j, x - 2 * rounding) > rank);
    const Mask rises = lanes & !falls & (count_below(j, x + 2 * rounding) <= rank);
    const auto falls_short = [&](const P& next) {
      const Mask is_above = count_below(j, next) > rank;
      return (falls & is_above) | (rises & !is_above);
    };
    P step = select(falls, -2 * rounding, select(rises, 2 * rounding, P(0)));
    for (Mask moves = falls | rises; any(moves); moves = moves & (abs(step) < 1) & falls_short(x + step)) {
      x = select(moves, x + step, x);
      step = select(moves, step + step, step);
    }
    for (Mask halves = falls | rises; any(halves); halves = abs(step) > rounding) {
      step *= Scalar(0.5);
      x = select(halves & falls_short(x + step), x + step, x);
    }
    return x;
  }

  /// The eigenvalues of the part of row j.
  BRDC_INLINE P count_below(int j, const P& x) const {
    P below = 0, last = 1;
    for (int i = 0; i < order_; ++i) {
      last = pivot(i, as_seen_by(i, j, x), squared_above_[i] / last);
      below += select(last < 0, P(1), P(0));
    }
    return below;
  }

  int order_;
  P tolerance_;
  P nudge_;           // keeps a pivot from being zero
  P part_[Capacity];  // its number
  P d_[Capacity];
  P squared_above_[Capacity];
};

}  // namespace brdc::impl
