#pragma once

// A weight to a relative accuracy, from the recurrence of the orthonormal polynomials at its node.
//
// That recurrence follows the eigenvector for as long as this grows or oscillates. Where the eigenvector dies away,
// rounding errors grow in its place. So the vector is cut off after the row at which it comes closest to being an
// eigenvector by itself. What is lost there is of the order of sqrt(eps), and only its square enters the weight.
//
// Rating a row as a cut takes three divisions. So a run of rows that can hold no cut is crossed without.

#include <brdc/impl/front/tridiagonal.hpp>
#include <brdc/impl/simd/pack.hpp>

namespace brdc::impl {

/// u_(i+1) = (x - diagonal) inverse_below u_i - ratio u_(i-1)
struct PlainStep {
  double diagonal, inverse_below, ratio;
};

/// A run is calm for an x within `radius` of `centre`: no step changes the size of a solution more than 16 times.
struct Run {
  static constexpr Index rows = 64;

  double centre, radius;
  double weakest, strongest;  ///< of the couplings
};

/// A Jacobi matrix, scaled to a norm near 1.
struct RecurrenceTable {
  Tridiagonal<double> matrix;
  double scale;
  View<PlainStep*> steps;
  View<Run*> runs;

  BRDC_INLINE double diagonal(Index i) const { return i < matrix.order() ? scale * matrix.d(i) : 0; }
  BRDC_INLINE double below(Index i) const { return scale * matrix.coupling_below(i); }
  BRDC_INLINE Range rows_of(Index run) const { return nth_tile(run, Run::rows, matrix.order()); }

  BRDC_INLINE void fill(Index run) const {
    const Range rows = rows_of(run);
    double lowest = DBL_MAX, highest = -DBL_MAX, weakest = below(rows.begin - 1), strongest = weakest;
    for (Index i = rows.begin; i < rows.end; ++i) {
      const double coupling = max(below(i), DBL_MIN);
      steps(i) = {diagonal(i), 1 / coupling, below(i - 1) / coupling};
      lowest = min(lowest, diagonal(i));
      highest = max(highest, diagonal(i));
      weakest = min(weakest, below(i));
      strongest = max(strongest, coupling);
    }
    runs(run) = {(lowest + highest) / 2, 16 * weakest - strongest - (highest - lowest) / 2, weakest, strongest};
  }
};

/// The leading rows of a solution of (T - x) u = 0, scaled so that its largest entry is near 1, and their best cut.
template <class Pack>
class LeadingRows {
 public:
  BRDC_INLINE LeadingRows(const Pack& x, double mass) : x_(x), first_(sqrt(mass)) {}

  BRDC_INLINE Pack weight() const { return best_.first * best_.inverse_squares * best_.first; }

  /// Once u_0 has underflowed, a later cut could only make the weight zero.
  BRDC_INLINE auto is_settled() const {
    constexpr double converged = 64 * DBL_EPSILON;
    return (first_ == 0.0) & ((best_.first == 0.0) | (best_.defect <= converged * best_.scale));
  }

  /// Crosses a run by the plain recurrence, unless it is not calm or may hold the cut.
  BRDC_INLINE bool try_to_cross(const RecurrenceTable& table, Index number) {
    const Run run = table.runs(number);
    const auto is_open = !is_settled();
    if (run.radius <= 0 || any(is_open & (abs(x_ - run.centre) > run.radius))) return false;

    const Pack x = select(is_open, x_, Pack(run.centre));
    Pack previous = previous_, current = current_, added(0), least_pair(DBL_MAX);
    const auto next = [&](const PlainStep& step, const Pack& one_up, const Pack& two_up) BRDC_INLINE_LAMBDA {
      return fma((x - step.diagonal) * step.inverse_below, one_up, -step.ratio * two_up);
    };
    for (Index i = number * Run::rows; i < (number + 1) * Run::rows; i += 2) {
      previous = next(table.steps(i), current, previous);
      current = next(table.steps(i + 1), previous, current);
      const Pack pair = fma(previous, previous, current * current);
      added += pair;
      least_pair = min(least_pair, pair);
    }
    const Pack squares = squares_ + added, couplings = fma(added, 2 * run.strongest, couplings_);

    // At the cut the squares of a pair are about `noise` over the rate of decay. Fast decay leaves one pair that small,
    // and slow decay the whole run. That tells it from a slow wave, which only passes through zero.
    constexpr double fast_margin = 0x1p13, slow_margin = 0x1p25;
    const Pack noise = fma(abs(x), squares, couplings) * (DBL_EPSILON / run.weakest);
    if (any(is_open & ((least_pair < fast_margin * noise) | (added < slow_margin * noise)))) return false;

    squares_ = squares;
    couplings_ = couplings;
    const Pack factor = 1 / max(max(abs(previous), abs(current)), Pack(1));
    previous_ = previous * factor;
    current_ = current * factor;
    rescale(factor);
    return true;
  }

  /// Rates each row of a run as a cut. No weak coupling can make these steps overflow.
  BRDC_INLINE void walk(const RecurrenceTable& table, Index run) {
    const auto inverse_size = [&](Index i) BRDC_INLINE_LAMBDA {
      return 1 / (abs(x_ - table.diagonal(i)) + (table.below(i - 1) + table.below(i) + DBL_MIN));
    };
    const Range rows = table.rows_of(run);
    Pack inverse_size_here = inverse_size(rows.begin);
    for (Index i = rows.begin; i < rows.end; ++i) {
      const double above = table.below(i - 1), below = table.below(i);
      const Pack residual = fma(x_ - table.diagonal(i), current_, -above * previous_), square = current_ * current_;
      couplings_ = fma(square, above + below, couplings_);

      // About how far the eigenvalue of a vector that ends here is from x: the largest of what the rows below could
      // add, of the Rayleigh correction, and of the second-order term that is left where u_i happens to vanish.
      const Pack inverse_size_below = inverse_size(i + 1);
      rate(max(below * inverse_size_below * below * square,
               abs(residual) * max(abs(residual) * inverse_size_here, abs(current_))));
      inverse_size_here = inverse_size_below;

      const Pack inverse = 1 / max(abs(residual), Pack(max(below, DBL_MIN))), factor = below * inverse;
      previous_ = current_ * factor;
      current_ = residual * inverse;
      rescale(factor);
      squares_ = fma(current_, current_, squares_);
    }
  }

 private:
  struct Cut {
    Pack defect{DBL_MAX};
    Pack scale{0};  ///< the size of the rows in which the vector lives, and so of the node's error in eps
    Pack first{0}, inverse_squares{0};
  };

  BRDC_INLINE void rescale(const Pack& factor) {
    constexpr double root_of_underflow = 0x1p-540;
    first_ *= factor;
    first_ = select(first_ > root_of_underflow, first_, Pack(0));
    squares_ = squares_ * factor * factor;
    couplings_ = couplings_ * factor * factor;
  }

  /// The defect at the right cut is near the error of the node. Steep decay can raise it to eps^(2/3), and no further.
  /// Without such a cut so far, the eigenvector lies further down, and a weight that has underflowed stays zero.
  BRDC_INLINE void rate(const Pack& raw_defect) {
    constexpr double plausible = 1e-9;
    const Pack inverse_squares = 1 / squares_, defect = raw_defect * inverse_squares;
    const Pack rating = select(first_ == 0.0, min(defect, plausible * best_.scale), defect);
    const auto is_better = (rating < best_.defect) & !is_settled();
    best_.defect = select(is_better, rating, best_.defect);
    best_.scale = select(is_better, fma(couplings_, inverse_squares, abs(x_)), best_.scale);
    best_.first = select(is_better, first_, best_.first);
    best_.inverse_squares = select(is_better, inverse_squares, best_.inverse_squares);
  }

  Pack x_;
  Pack first_;         ///< u_0, times the square root of the mass
  Pack previous_{0};   ///< u_(i-1)
  Pack current_{1};    ///< u_i
  Pack squares_{1};    ///< of all entries so far
  Pack couplings_{0};  ///< the same, each times the couplings of its row
  Cut best_;
};

template <class Pack>
BRDC_STAGE Pack weights_by_recurrence(const RecurrenceTable& table, double mass, const Pack& nodes) {
  LeadingRows<Pack> u(nodes * table.scale, mass);
  for (Index run = 0; run < extent(table.runs) && any(!u.is_settled()); ++run) {
    if (!u.try_to_cross(table, run)) u.walk(table, run);
  }
  return u.weight();
}

}  // namespace brdc::impl
