#pragma once

// Some eigenvalues of a small matrix, by one thread whose SIMD lanes take the counts. Multisection isolates each value,
// Newton's method on the determinant finishes it, and two counts prove it. Where they do not, multisection goes on to
// the last bit.

#include <brdc/impl/sturm/count.hpp>
#include <brdc/impl/sturm/grid.hpp>

namespace brdc::impl {
inline namespace BRDC_BUILD {

template <class Shape>
class SmallValues {
  using P = CountPack<double, Shape>;
  using Register = Pack<double, P::lanes>;

 public:
  /// The most values for `search`, which leaves each a lane of every register, and for `improve`.
  static constexpr int searched_together = Register::width, improved_together = P::width;

  /// Without `trusts_newton`, every value is that of multisection.
  BRDC_INLINE SmallValues(const ScaledRows<double>& rows, const Survey<double>& survey, bool trusts_newton)
      : rows_(rows), grid_(survey), least_error_(DBL_EPSILON * survey.smallest_row), trusts_newton_(trusts_newton) {}

  BRDC_INLINE bool overflows() const {
    bool is_beyond = false;
    for (int pack = 0; pack * P::width < 2; ++pack) {
      count_pack<P>(
          rows_, pack, 2, [](Index j) { return j == 0 ? -DBL_MAX : DBL_MAX; },
          [&](Index j, Index count) { is_beyond |= count != j * extent(rows_); });
    }
    return is_beyond;
  }

  /// values[j] becomes eigenvalue number wanted.begin + j.
  BRDC_STAGE void search(Range wanted, double* values) const {
    const auto size = static_cast<int>(wanted.size());
    Enclosure open[searched_together];
    for (int j = 0; j < size; ++j) open[j] = whole();
    unsigned unproved = ~0U;
    if (trusts_newton_) {
      narrow(wanted, open, false);
      Register x = 0, gaps = 0;
      for (int lane = 0; lane < Register::width; ++lane) {
        const Bracket keys = open[min(lane, size - 1)].keys;
        const double lower = grid_.value(keys.lower), upper = grid_.value(keys.upper);
        x.set(lane, lower / 2 + upper / 2);
        gaps.set(lane, upper - lower);
      }
      unproved = finish(wanted, x, gaps, values);
    }
    if (unproved != 0) narrow(wanted, open, true);
    for (int j = 0; j < size; ++j) {
      if (((unproved >> j) & 1) != 0) values[j] = grid_.value(open[j].keys.upper);
    }
  }

  /// The same, where `values` holds estimates that are good to a few eps ‖T‖.
  BRDC_STAGE void improve(Range wanted, double* values) const {
    const P x = P::load(view_of(values, wanted.size()), {0, wanted.size()}, values[0]);
    const unsigned unproved = finish(wanted, x, abs(x), values);
    for (int j = 0; j < wanted.size(); ++j) {
      if (((unproved >> j) & 1) != 0) search({wanted.begin + j, wanted.begin + j + 1}, values + j);
    }
  }

 private:
  struct Enclosure {
    Bracket keys;
    Index below, up_to;  ///< the counts at its ends

    BRDC_INLINE bool isolates() const {
      constexpr std::uint64_t octave = std::uint64_t{1} << Limits<double>::fraction_bits;
      return keys.width() <= 1 || (up_to - below == 1 && keys.width() <= octave);
    }
  };

  BRDC_INLINE Enclosure whole() const { return {grid_.whole(), 0, extent(rows_)}; }

  /// Rounds of multisection. The values take the lanes in turn, so those that share a bracket cut it evenly.
  BRDC_STAGE void narrow(Range wanted, Enclosure* open, bool to_last_bit) const {
    const auto size = static_cast<int>(wanted.size());
    // Each isolated value then lies far nearer the middle of its bracket than its neighbours do, as a rule.
    for (int spare_rounds = P::width > 1 ? 2 : 4;;) {
      bool are_done = true, are_isolated = true;
      for (int j = 0; j < size; ++j) {
        are_done &= open[j].keys.width() <= 1;
        are_isolated &= open[j].isolates();
      }
      if (are_done || (are_isolated && !to_last_bit && spare_rounds-- == 0)) return;

      Index keys[P::width], counts[P::width];
      double points[P::width];
      for (int lane = 0, j = 0; lane < P::width; ++lane, j = j + 1 < size ? j + 1 : 0) {
        keys[lane] = open[j].keys.inner_key((lane + 1.0) / (P::width + 1));
        points[lane] = grid_.value(keys[lane]);
      }
      count_up_to<P>(rows_, 0.0, points, counts);
      for (int j = 0; j < size; ++j) {
        Enclosure own = open[j];
        for (int lane = 0; lane < P::width; ++lane) {
          const bool is_above = counts[lane] > wanted.begin + j;
          own.keys.upper = min(own.keys.upper, is_above ? keys[lane] : INT64_MAX);
          own.keys.lower = max(own.keys.lower, is_above ? INT64_MIN : keys[lane]);
          own.up_to = min(own.up_to, is_above ? counts[lane] : INT64_MAX);
          own.below = max(own.below, is_above ? 0 : counts[lane]);
        }
        open[j] = own;
      }
    }
  }

  /// With the pivots p_i of count.hpp, the logarithmic derivative of the determinant is the sum of the p_i' / p_i.
  template <class Lanes>
  BRDC_STAGE Lanes newton_step(Lanes x) const {
    constexpr double nudge = 1.0 / 64;  // of a unit, which keeps a pivot from being zero
    Lanes inverse_pivot = 0, slope = 0, log_slope = 0;
    double scale_above = 1;
    for (Index i = 0; i < extent(rows_); ++i) {
      const ScaledRow<double>& row = rows_(i);
      const double square = (row.coupling * scale_above) * (row.coupling * row.scale);
      const Lanes shifted = fma(x, row.scale, -row.diagonal) + nudge * row.unit, lowering = square * inverse_pivot;
      inverse_pivot = 1 / fma(inverse_pivot, -square, shifted);
      slope = fma(lowering, slope, row.scale) * inverse_pivot;
      log_slope += slope;
      scale_above = row.scale;
    }
    return -1 / log_slope;
  }

  /// Takes Newton's steps from x, which is about `gaps` or more from other eigenvalues. Returns a bit for each of the
  /// values that it cannot prove.
  template <class Lanes>
  BRDC_INLINE unsigned finish(Range wanted, Lanes x, const Lanes& gaps, double* values) const {
    constexpr int most_steps = 6;
    auto is_open = Lanes::first_lanes(wanted.size());
    for (int steps = 0; steps < most_steps && any(is_open); ++steps) {
      const Lanes step = newton_step(x), allowed = max(abs(x) * DBL_EPSILON, Lanes(least_error_));
      x = select(is_open & (abs(step) <= DBL_MAX), x + step, x);
      is_open = is_open & (abs(step) * min(abs(step) / gaps, Lanes(1)) > allowed);  // that is about the next step
    }
    for (int j = 0; j < wanted.size(); ++j) values[j] = x[j];
    return refuted(wanted, values);
  }

  /// As in sturm/enclosure.hpp. With the rounding of the counts, the other values have a row-wise error of at most 4.
  BRDC_INLINE unsigned refuted(Range wanted, const double* values) const {
    constexpr double radius = 2;
    const auto probes = static_cast<int>(2 * wanted.size());
    unsigned bits = 0;
    for (int first = 0; first < probes; first += P::width) {
      double points[P::width], raises[P::width];
      for (int lane = 0; lane < P::width; ++lane) {
        points[lane] = values[min(first + lane, probes - 1) / 2];
        raises[lane] = (first + lane) % 2 == 0 ? -radius : radius;
      }
      Index counts[P::width];
      count_up_to<P>(rows_, P::load(raises), points, counts);
      for (int lane = 0; lane < min(int{P::width}, probes - first); ++lane) {
        const int j = (first + lane) / 2;
        const bool holds = is_finite(points[lane]) && (counts[lane] > wanted.begin + j) == (raises[lane] < 0);
        bits |= (holds ? 0U : 1U) << j;
      }
    }
    return bits;
  }

  ScaledRows<double> rows_;
  Grid<double> grid_;
  double least_error_;
  bool trusts_newton_;
};

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
