#pragma once

// Whole matrices, one to a lane, in the place of the LeafEntries that finish.hpp proves values for. None splits, so
// Newton's steps and the counts can do without divisions: they follow the leading minors of T - x,
//   q_i = (d_i - x) q_(i-1) - e_(i-1)² q_(i-2),
// whose ratios are the pivots. The roundings are those of proof.hpp, as long as no minor underflows.

#include <brdc/impl/leaf/proof.hpp>
#include <brdc/impl/merge/scaling.hpp>
#include <brdc/impl/shapes/recurrence_shapes.hpp>

namespace brdc::impl {

/// The row sums are below 2, and the squared couplings are normal numbers.
template <class P>
struct WholeMatrices {
  using Scalar = typename P::Scalar;

  /// Rows between two scalings of the minors, and the most by which those can grow meanwhile.
  static constexpr int stretch = 8;
  static constexpr Scalar most_growth = 0x1p24F;

  int order, least_order;  ///< over the lanes
  P orders, least_unit;
  const P *d, *squares, *unit;  ///< squares[i] is that of the coupling above row i

  BRDC_INLINE auto is_row(int i) const { return static_cast<Scalar>(i) < orders; }

  // Each matrix is one run, and its estimates are sorted.
  static BRDC_INLINE P run_of(int /*i*/) { return 0; }
  static BRDC_INLINE P rank_of(const P* /*values*/, int j) { return static_cast<Scalar>(j); }
  static BRDC_INLINE auto is_alone(int /*i*/) { return P::first_lanes(0); }
  BRDC_INLINE P least_unit_of(int /*i*/) const { return least_unit; }

  /// Calls step(i, keep) for each row, and rescale() after each stretch. keep(next, old) is `next` in the lanes that
  /// have row i.
  template <class Step, class Rescale>
  BRDC_INLINE void walk(const Step& step, const Rescale& rescale) const {
    for (int begin = 0; begin < order; begin += stretch) {
      const int end = min(begin + stretch, order), common = min(end, least_order);
      const auto in_all = [](const P& next, const P& /*old*/) { return next; };
      int i = begin;
      for (; i + 1 < common; i += 2) {  // in pairs, so that the two latest minors need not change places
        step(i, in_all);
        step(i + 1, in_all);
      }
      for (; i < end; ++i) step(i, [&](const P& next, const P& old) { return select(is_row(i), next, old); });
      rescale();
    }
  }
};

template <class P, class Use>
BRDC_INLINE void for_each_newton_step(const WholeMatrices<P>& matrices, const P* values, const Use& use) {
  constexpr auto usual_size = Exponents<typename P::Scalar>::block_norm;
  for (int j = 0; j < matrices.order; ++j) {
    const P x = values[j];
    P minor = usual_size, before = 0, fall = 0, fall_before = 0;  // the falls are the derivatives by -x
    matrices.walk(
        [&](int i, const auto& keep) {
          const P shifted = matrices.d[i] - x, square = matrices.squares[i];
          const P next_fall = fma(shifted, fall, fma(-square, fall_before, minor));
          const P next = fma(shifted, minor, -(square * before));
          fall_before = fall;
          fall = keep(next_fall, fall);
          before = keep(minor, before);
          minor = keep(next, minor);
        },
        [&] {
          const P factor = inverse_power_of_two(max(abs(minor), abs(before))) * usual_size;
          for (P* const term : {&minor, &before, &fall, &fall_before}) *term *= factor;
        });
    use(j, minor / fall);
  }
}

/// The eigenvalues of T + raise U below x, which are the changes of sign among the minors. NaN if those left their
/// range.
template <class P>
BRDC_INLINE P count_by_minors(const WholeMatrices<P>& matrices, typename P::Scalar raise, const P& x) {
  using Scalar = typename P::Scalar;
  constexpr Scalar most_growth = WholeMatrices<P>::most_growth, usual_size = by_type<Scalar>(0x1p100F, 0x1p990);
  P minor = usual_size, before = 0;
  SignCounter<P> changes;
  auto is_in_range = P::first_lanes(P::width);
  matrices.walk(
      [&](int i, const auto& keep) {
        const P next = fma(fma(raise, matrices.unit[i], matrices.d[i] - x), minor, -(matrices.squares[i] * before));
        changes.add(keep(next * minor, P(0)));  // its sign survives an overflow, and a zero factor
        before = keep(minor, before);
        minor = keep(next, minor);
      },
      [&] {
        // Then one of any two minors in the stretch was above 1, beside which an underflow is a rounding error.
        const P size = abs(minor) + abs(before);
        is_in_range = is_in_range & (size > 2 * most_growth) & (size < usual_size * (2 * most_growth));
        const P factor = inverse_power_of_two(size) * usual_size;
        minor *= factor;
        before *= factor;
      });
  return select(is_in_range, changes.as_pack(), P(Limits<Scalar>::infinity) - P(Limits<Scalar>::infinity));
}

template <int Count, class P>
BRDC_INLINE void judge_claims(const WholeMatrices<P>& matrices, const LeafClaim<P>* claims, Refutation<P>* found) {
  constexpr auto c = ErrorBudget<typename P::Scalar>::leaf;
  BRDC_NO_UNROLL
  for (int k = 0; k < Count; ++k) {
    const P x = claims[k].x, rank = claims[k].rank;
    const auto exists = rank < matrices.orders;
    found[k] = {exists & !(count_by_minors(matrices, -c, x) > rank),
                exists & !(count_by_minors(matrices, c, x) <= rank)};
  }
}

}  // namespace brdc::impl
