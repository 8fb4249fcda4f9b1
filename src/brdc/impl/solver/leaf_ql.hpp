#pragma once

// Implicit QL on small matrices, one to a lane, that carries a few rows of the eigenvector matrix.

#include <brdc/impl/solver/leaf_estimates.hpp>

namespace brdc::impl {

/// The matrices have norms near 1. A shorter one is padded with zeros in e.
template <class P, int Capacity, int Rows>
struct LeafMatrices {
  using Scalar = typename P::Scalar;
  using Mask = typename P::Mask;

  P negligible;  ///< eps times the least row
  int order;
  P d[Capacity];
  P d_tail[Capacity];
  P starts_piece[Capacity];  ///< 1 or 0
  P e[Capacity];             ///< e[i] couples i and i + 1
  P row[Rows > 0 ? Rows : 1][Capacity];

  /// Leaves the eigenvalues in d, in no order. Returns the lanes that did not converge.
  BRDC_INLINE Mask diagonalise(int most_sweeps_per_row) {
    for (int i = 0; i < order; ++i) d_tail[i] = 0;
    for (int top = 0, sweeps = 0;; ++sweeps) {
      while (top + 1 < order && !any(keeps_coupling(top, P::first_lanes(P::width)))) ++top;
      if (top + 1 >= order) return P::first_lanes(0);
      if (sweeps == most_sweeps_per_row * order) return abs(e[top]) > negligible;
      sweep(top, next_shift(top));
    }
  }

  /// In each piece the rows have the norm 1, or 0. Sweeps that graze a lone large entry can round it the same way again
  /// and again.
  BRDC_INLINE void restore_row_norms() {
    for (int k = 0; k < Rows; ++k) {
      P excess[Capacity];
      P sum = -1;
      for (int i = 0; i < order; ++i)
        excess[i] = sum = fma(row[k][i], row[k][i], select(starts_piece[i] > 0, P(-1), sum));
      for (int i = order - 1; i >= 0; --i) {
        row[k][i] = fma(row[k][i], sum * Scalar(-0.5), row[k][i]);
        if (i > 0) sum = select(starts_piece[i] > 0, excess[i - 1], sum);
      }
    }
  }

 private:
  /// A diagonal entry, head + tail. Each sweep adds to it, and the tail keeps what those additions would round away.
  struct Entry {
    P head, tail;

    friend BRDC_INLINE Entry select(const Mask& mask, const Entry& a, const Entry& b) {
      return {select(mask, a.head, b.head), select(mask, a.tail, b.tail)};
    }
  };

  /// The sum is exact whichever part is larger, so settling an entry again, for another lane's sake, changes nothing.
  BRDC_INLINE void settle(int i, const Entry& entry) {
    const P sum = entry.head + entry.tail;
    const P from_tail = sum - entry.head;
    d[i] = sum;
    d_tail[i] = (entry.head - (sum - from_tail)) + (entry.tail - from_tail);
  }

  /// For the lanes that have no coupling left above i. No shift resolves two entries to better than their last bit, so
  /// a coupling that small would stall, and is dropped.
  BRDC_INLINE Mask keeps_coupling(int i, const Mask& lanes) {
    const Mask keeps = abs(e[i]) > max(negligible, min(abs(d[i]), abs(d[i + 1])) * Limits<Scalar>::epsilon);
    e[i] = select(lanes & !keeps, P(0), e[i]);
    return lanes & keeps;
  }

  /// From the topmost coupling that is left in each lane.
  BRDC_INLINE P next_shift(int top) {
    P upper = d[top];
    P lower = d[top + 1];
    P coupling = e[top];
    Mask searching = coupling == 0;
    for (int i = top + 1; i + 1 < order && any(searching); ++i) {
      const Mask finds = keeps_coupling(i, searching);
      upper = select(finds, d[i], upper);
      lower = select(finds, d[i + 1], lower);
      coupling = select(finds, e[i], coupling);
      searching = searching & !finds;
    }
    return wilkinson_shift(upper, lower, select(searching, P(1), coupling * coupling));
  }

  /// Chases a bulge from the last row up to `top`. At a negligible coupling the rotation is exactly the identity and a
  /// new bulge starts, so the sweeps that other lanes still need do not change a lane that is done.
  BRDC_INLINE void sweep(int top, const P& shift) {
    constexpr Scalar smallest_square = Limits<Scalar>::smallest_normal / Limits<Scalar>::epsilon;
    P pivot = d[order - 1] - shift;
    P sine = 1;
    P cosine = 1;
    Entry lower{d[order - 1], d_tail[order - 1]};
    Mask is_inside_below = P::first_lanes(0);
    for (int i = order - 2; i >= top; --i) {
      const Mask is_inside = abs(e[i]) > negligible;
      const P bulge = sine * e[i];
      const P coupling = select(is_inside, cosine * e[i], P(0));
      const P square = fma(pivot, pivot, bulge * bulge);
      const Mask rotates = is_inside & (square > smallest_square);
      const P inverse_length = reciprocal_sqrt(max(square, P(smallest_square)));
      sine = select(rotates, bulge * inverse_length, P(0));
      cosine = select(rotates, pivot * inverse_length, P(1));
      e[i + 1] = select(is_inside_below, select(rotates, square * inverse_length, pivot), P(0));

      // The rotation is the identity or a swap, whichever is nearer, and then a transfer between the two entries. Else
      // an entry that a sweep swaps past many others would gather an error from each.
      const Mask swaps = abs(sine) > abs(cosine);
      const Entry upper{d[i], d_tail[i]};
      const P gap = (upper.head - lower.head) + (upper.tail - lower.tail);
      const P turn = fma(gap, sine, (coupling + coupling) * cosine);
      const P turn_beyond_swap = fma(coupling + coupling, sine, -gap * cosine);
      const P stretch = fma(sine, sine, fma(cosine, cosine, -1));  // from rounding, and divided out again
      const P shrunk_cosine = fma(-cosine, stretch, cosine);
      const P transfer = select(swaps, shrunk_cosine * turn_beyond_swap, fma(-sine, stretch, sine) * turn);
      const Entry left_behind = select(swaps, upper, lower);
      settle(i + 1, {left_behind.head, left_behind.tail + transfer});
      lower = select(swaps, lower, upper);
      lower.tail -= transfer;
      pivot = select(is_inside, fma(shrunk_cosine, turn, -coupling), upper.head - shift);

      BRDC_UNROLL
      for (int k = 0; k < Rows; ++k) {
        const P below = row[k][i + 1];
        row[k][i + 1] = fma(cosine, below, sine * row[k][i]);
        row[k][i] = fma(cosine, row[k][i], -sine * below);
      }
      sine = select(is_inside, sine, P(1));
      is_inside_below = is_inside;
    }
    settle(top, lower);
    e[top] = select(is_inside_below, pivot, P(0));
  }
};

}  // namespace brdc::impl
