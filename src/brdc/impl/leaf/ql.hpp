#pragma once

// Implicit QL on small matrices, one to a lane, that carries a few rows of the eigenvector matrix. It stands for the
// paper's DSTEQR.

#include <brdc/impl/leaf/shift.hpp>
#include <brdc/impl/merge/scaling.hpp>

namespace brdc::impl {

/// The diagonal beyond the last row of a shorter matrix. It lies above the spectrum.
constexpr int leaf_padding = 4;

/// The matrices have norms near 1. A shorter one is padded with zeros in e.
template <class P, int Capacity, int Rows>
struct LeafMatrices {
  using Scalar = typename P::Scalar;
  using Mask = typename P::Mask;

  P negligible;  ///< eps times the least row
  int order;
  P d[Capacity];
  P scales[Capacity];  ///< of the rows in their blocks, before any tear
  P piece[Capacity];   ///< the row with which the piece of each row begins
  P e[Capacity];       ///< e[i] couples i and i + 1
  P row[Rows > 0 ? Rows : 1][Capacity];

  /// Leaves the eigenvalues in d, in no order. Returns the lanes that did not converge.
  ///
  /// QL deflates at the top, and each sweep adds rounding errors to all eigenvectors that have not deflated. Those that
  /// matter most are large in the first or the last row. So after a few sweeps the matrix is turned upside down, and
  /// the other end deflates next.
  BRDC_INLINE Mask diagonalise(int most_sweeps_per_row) {
    constexpr int sweeps_for_top = 8;  // they finish about four values
    BRDC_NO_UNROLL
    for (int turn = 0, finished = 0; turn < 2; ++turn) {
      finished = iterate(order - finished, turn == 0 ? sweeps_for_top : most_sweeps_per_row * order);
      reverse();
    }
    Mask is_coupled = P::first_lanes(0);
    for (int i = 0; i + 1 < order; ++i) is_coupled = is_coupled | (e[i] != 0);
    return is_coupled;
  }

  /// In each piece BLO and BHI have the norm 1, or 0. If one entry dominates, many small rotations round that entry the
  /// same way, and the norm drifts. One step of Newton's method brings it back.
  BRDC_INLINE void restore_row_norms() {
    for (int k = 0; k < min(Rows, 2); ++k) {
      P excess[Capacity];
      P sum = -1;
      for (int i = 0; i < order; ++i) excess[i] = sum = fma(row[k][i], row[k][i], select(starts_piece(i), P(-1), sum));
      for (int i = order - 1; i >= 0; --i) {
        row[k][i] = fma(row[k][i], sum * Scalar(-0.5), row[k][i]);
        if (i > 0) sum = select(starts_piece(i), excess[i - 1], sum);
      }
    }
  }

 private:
  /// Stands in for a pivot that vanishes: a power of two far below `negligible`, whose square does not underflow.
  static constexpr Scalar least_pivot = by_type<Scalar>(0x1p-48F, 0x1p-400);

  BRDC_INLINE Mask starts_piece(int i) const { return piece[i] == static_cast<Scalar>(i); }

  /// Sweeps the rows before `end`. Returns how many rows at the top are finished in all lanes.
  BRDC_INLINE int iterate(int end, int most_sweeps) {
    for (int top = 0, sweeps = 0;; ++sweeps) {
      while (top + 1 < end && !any(keeps_coupling(top, P::first_lanes(P::width)))) ++top;
      if (top + 1 >= end) return end;
      const P shift = next_shift(top);  // even after the last sweep, so that each lane drops what it would drop alone
      if (sweeps == most_sweeps) return top;
      sweep(top, end, shift);
    }
  }

  BRDC_INLINE void reverse() {
    const auto reverse_first = [](P* entries, int count) {
      for (int i = 0; i < count / 2; ++i) {
        const P upper = entries[i];
        entries[i] = entries[count - 1 - i];
        entries[count - 1 - i] = upper;
      }
    };
    reverse_first(d, order);
    reverse_first(e, order - 1);
    for (int k = 0; k < Rows; ++k) reverse_first(row[k], order);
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

  /// Turns the columns i and i + 1.
  BRDC_INLINE void rotate_rows(int i, const P& sine, const P& cosine) {
    BRDC_UNROLL
    for (int k = 0; k < Rows; ++k) {
      const P below = row[k][i + 1];
      row[k][i + 1] = fma(cosine, below, sine * row[k][i]);
      row[k][i] = fma(cosine, row[k][i], -sine * below);
    }
  }

  /// Chases a bulge from the row before `end` up to `top`. At a negligible coupling the rotation is exactly the
  /// identity and a new bulge starts, so the sweeps that other lanes still need do not change a lane that is done.
  ///
  /// Each rotation has to wait for a square root. Meanwhile the rows take the rotation before it.
  BRDC_INLINE void sweep(int top, int end, const P& shift) {
    P lower = d[end - 1], pivot = lower - shift;
    P sine = 0, cosine = 1;
    Mask is_inside_below = P::first_lanes(0);
    for (int i = end - 2; i >= top; --i) {
      const Mask is_inside = abs(e[i]) > negligible;
      const P kept = select(is_inside, e[i], P(0));
      const P bulge = fma(sine, kept, select(is_inside_below, P(0), kept)), coupling = cosine * kept;
      const P lead = select(is_inside & (abs(pivot) > least_pivot), pivot, P(least_pivot));
      const P square = fma(bulge, bulge, lead * lead);
      const P root = P::has_quick_reciprocal_sqrt ? reciprocal_sqrt(square) : sqrt(square), inverse_square = 1 / square;
      if (i < end - 2) rotate_rows(i + 1, sine, cosine);

      // The rotation is the identity or a swap, whichever is nearer, and then a transfer between the two entries. Else
      // an entry that a sweep swaps past many others would gather an error from each.
      const P upper = d[i], gap = upper - lower;
      const P turn = fma(gap, bulge, (coupling + coupling) * lead) * inverse_square;
      const P turn_beyond_swap = fma(coupling + coupling, bulge, -gap * lead) * inverse_square;
      const Mask swaps = abs(bulge) > abs(lead);
      const P transfer = select(swaps, lead * turn_beyond_swap, bulge * turn);
      d[i + 1] = select(swaps, upper, lower) + transfer;
      lower = select(swaps, lower, upper) - transfer;

      const P inverse_length = P::has_quick_reciprocal_sqrt ? root : root * inverse_square;
      sine = bulge * inverse_length;
      cosine = lead * inverse_length;
      e[i + 1] = select(is_inside_below, fma(cosine, pivot, sine * bulge), P(0));
      pivot = select(is_inside, fma(lead, turn, -coupling), upper - shift);
      is_inside_below = is_inside;
    }
    rotate_rows(top, sine, cosine);
    d[top] = lower;
    e[top] = select(is_inside_below, pivot, P(0));
  }
};

}  // namespace brdc::impl
