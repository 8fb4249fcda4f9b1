#pragma once

// QL on an uneven leaf errs by a share of its largest rows. But if the eigenvalues stand apart, they are good enough
// to start from. With the minors of x - T in twice the precision of double, Newton's method finishes each value, and
// its vector follows to a few roundings in every entry, however small:
//   v_i is in proportion to  above_i / (e_0 ... e_(i-1)),  and to  below_i e_0 ... e_(i-1),
// where above_i and below_i are the minors of the rows above and below i. Each form serves up to the twist, the row in
// which the vector is largest.

#include <brdc/impl/simd/pack.hpp>

namespace brdc::impl {

/// The minors of ever more rows, each as a head and a tail. fma must be fused.
template <class P>
struct PreciseMinors {
  P head = 1, tail = 0;
  P previous_head = 0, previous_tail = 0;

  /// Adds a row with this diagonal entry, and this coupling to the row before.
  BRDC_INLINE void add_row(const P& diagonal, const P& diagonal_tail, double coupling) {
    const double square = coupling * coupling, square_tail = fma(coupling, coupling, -square);
    const P own = diagonal * head, lowering = square * previous_head;
    const P own_tail = fma(diagonal, tail, fma(diagonal_tail, head, fma(diagonal, head, -own)));
    const P lowering_tail =
        fma(square, previous_tail, fma(square_tail, previous_head, fma(square, previous_head, -lowering)));
    const P heads = own - lowering, tails = error_of_sum(own, -lowering) + (own_tail - lowering_tail);
    previous_head = head;
    previous_tail = tail;
    head = heads + tails;
    tail = tails - (head - heads);
  }
};

/// For one block with a norm below 4. A lane of P takes an eigenvalue.
template <class P, int Capacity>
class TwistedVectors {
 public:
  /// No minor that counts is much smaller than the product of the couplings, and its tail must be in range too.
  static constexpr double least_product = 0x1p-800;

  /// Far beyond the errors of QL, so that Newton's method keeps to its own eigenvalue and takes few steps.
  static constexpr double least_gap = 0x1p14 * Limits<double>::epsilon;

  /// `least` is the least scale of a row.
  template <class Diagonal, class Coupling>
  BRDC_INLINE TwistedVectors(int order, const Diagonal& d, const Coupling& e, double least)
      : order_(order), least_(least) {
    for (int i = 0; i < order; ++i) {
      d_head_[i] = on_grid(d(i));
      d_tail_[i] = d(i) - d_head_[i];
      above_[i] = i > 0 ? e(i - 1) : 0;
      product_[i] = i > 0 ? product_[i - 1] * above_[i] : 1;
      inverse_product_[i] = 1 / product_[i];
    }
    above_[order] = 0;
  }

  /// Calls take(first, values, vectors) for each pack of `estimates`, with entry i of the unit vectors in vectors[i].
  /// Gives up, and returns false, at a value that is too close to another, or too far from its estimate.
  template <class Take>
  BRDC_INLINE bool solve(const View<double*>& estimates, const Take& take) const {
    P gaps[(Capacity + P::width - 1) / P::width];
    for (int first = 0; first < order_; first += P::width) {
      gaps[first / P::width] = gaps_of(estimates, first);
      if (any(!(gaps[first / P::width] > least_gap))) return false;
    }
    for (int first = 0; first < order_; first += P::width) {
      const P estimate = pack_of(estimates, first);
      P head = on_grid(estimate), tail = estimate - head, vectors[Capacity];
      const P gap = gaps[first / P::width];
      // Values that keep to their own estimates are all different, so none is missing.
      if (!converge(head, tail, gap, vectors) || any(4 * abs(head + tail - estimate) > gap)) return false;
      twist(head, tail, vectors);
      take(first, head + tail, vectors);
    }
    return true;
  }

 private:
  static constexpr double eps = Limits<double>::epsilon;

  static constexpr int most_steps = 4;

  /// The heads of x and d are multiples of one small number, so that their difference is exact.
  template <class T>
  static BRDC_INLINE T on_grid(const T& x) {
    return (x + 12) - 12;
  }

  /// Spare lanes repeat the last.
  BRDC_INLINE P pack_of(const View<double*>& estimates, int first) const {
    return P::load(estimates, {first, order_}, estimates(order_ - 1));
  }

  BRDC_INLINE P gaps_of(const View<double*>& estimates, int first) const {
    const P own = pack_of(estimates, first), numbers = min(P::lane_numbers() + first, P(order_ - 1));
    P gap = 1;
    for (int j = 0; j < order_; ++j) gap = min(gap, select(numbers == j, P(1), abs(own - estimates(j))));
    return gap;
  }

  /// Newton's method, which also leaves the minors above each row. Those are moved along their slopes by the last step,
  /// so it must be short enough for that, and for the rounding errors of the slopes.
  BRDC_INLINE bool converge(P& head, P& tail, const P& gap, P* above) const {
    const P allowed = max(abs(head), P(least_)) * gap * gap * (eps / 16);
    for (int steps = 0; steps < most_steps; ++steps) {
      PreciseMinors<P> minors;
      P tails[Capacity], slopes[Capacity];
      P slope = 0, previous_slope = 0;
      for (int i = 0; i < order_; ++i) {
        const P diagonal = head - d_head_[i], diagonal_tail = tail - d_tail_[i];
        const P next_slope =
            fma(diagonal + diagonal_tail, slope, fma(-above_[i] * above_[i], previous_slope, minors.head));
        above[i] = minors.head;
        tails[i] = minors.tail;
        slopes[i] = previous_slope = slope;
        slope = next_slope;
        minors.add_row(diagonal, diagonal_tail, above_[i]);
      }
      const P step = minors.head / slope, on_grid_step = on_grid(step);
      head -= on_grid_step;
      tail -= step - on_grid_step;
      if (any(!(abs(step) * (abs(step) + eps) <= allowed))) continue;
      for (int i = 0; i < order_; ++i) above[i] += fma(-step, slopes[i], tails[i]);
      return true;
    }
    return false;
  }

  /// Turns the minors above each row into the unit vectors.
  BRDC_INLINE void twist(const P& head, const P& tail, P* vectors) const {
    PreciseMinors<P> minors;
    P below[Capacity];
    for (int i = order_ - 1; i >= 0; --i) {
      below[i] = minors.head;
      minors.add_row(head - d_head_[i], tail - d_tail_[i], above_[i + 1]);
    }
    P largest = 0, peak_row = 0, upper_peak = 0, lower_peak = 0;
    for (int i = 0; i < order_; ++i) {
      const P size = abs(vectors[i] * below[i]);  // in proportion to the square of the entry
      const auto is_peak = size > largest;
      vectors[i] *= inverse_product_[i];
      below[i] *= product_[i];
      largest = max(largest, size);
      peak_row = select(is_peak, P(i), peak_row);
      upper_peak = select(is_peak, vectors[i], upper_peak);
      lower_peak = select(is_peak, below[i], lower_peak);
    }
    const P upper_unit = 1 / upper_peak, lower_unit = 1 / lower_peak;
    P squares = 0;
    for (int i = 0; i < order_; ++i) {
      vectors[i] = select(peak_row < i, below[i] * lower_unit, vectors[i] * upper_unit);
      squares = fma(vectors[i], vectors[i], squares);
    }
    const P inverse_norm = reciprocal_sqrt(squares);
    for (int i = 0; i < order_; ++i) vectors[i] *= inverse_norm;
  }

  int order_;
  double least_;
  double d_head_[Capacity], d_tail_[Capacity];
  double above_[Capacity + 1];                            // the coupling above each row
  double product_[Capacity], inverse_product_[Capacity];  // of all couplings above it
};

}  // namespace brdc::impl
