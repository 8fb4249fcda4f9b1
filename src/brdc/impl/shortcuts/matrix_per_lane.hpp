#pragma once

// Small merges leave most SIMD lanes idle. So a host solves each small matrix of a batch as one leaf, with a matrix to
// a lane. That is quadratic, but faster up to a few hundred rows. What it cannot prove is left to the solver.

#include <brdc/impl/front/batch.hpp>
#include <brdc/impl/leaf/finish.hpp>
#include <brdc/impl/shapes/policies.hpp>

namespace brdc::impl {

/// Matrices that do not split, one to a lane, in the place of LeafEntries.
template <class P>
class WholeMatrices {
  using Scalar = typename P::Scalar;

 public:
  static constexpr int arrays = 5;

  int order;
  P *d, *above, *unit;

  BRDC_INLINE WholeMatrices(int longest, P* memory)
      : order(longest),
        d(memory),
        above(d + order + 1),
        unit(above + order + 1),
        estimates_(unit + order + 1),
        values_(estimates_ + order + 1) {
    for (int i = 0; i <= order; ++i) d[i] = above[i] = 0;
  }

  BRDC_INLINE void load(int lane, const Tridiagonal<Scalar>& matrix) {
    const auto n = static_cast<int>(matrix.order());
    orders_.set(lane, static_cast<Scalar>(n));
    for (int i = 0; i < n; ++i) d[i].set(lane, matrix.d(i));
    for (int i = 1; i < n; ++i) above[i].set(lane, matrix.e(i - 1));
  }

  /// Returns 1 in the lanes whose values are proved, and else 0.
  BRDC_INLINE P solve(int most_iterations) {
    scale();
    estimate_eigenvalues(order, estimates_, values_, least_unit_, most_iterations);
    sort_estimates(order, estimates_);
    for (int i = 0; i < order; ++i) estimates_[i] = select(is_row(i), estimates_[i], P(far_away));
    const auto failed = prove_values<false>(*this, estimates_, values_);
    // Close values may be out of order within their bounds, and the larger then keeps the bound of both.
    for (int i = 1; i < order; ++i) values_[i] = max(values_[i], values_[i - 1]);
    return select(is_row(0) & !failed, P(1), P(0));
  }

  BRDC_INLINE void store(int lane, const StridedView<Scalar*>& w) const {
    for (Index i = 0; i < extent(w); ++i) w(i) = values_[i][lane] * norm_[lane];
  }

  // Each matrix is one run, and its estimates are sorted.
  static BRDC_INLINE P run_of(int /*i*/) { return 0; }
  static BRDC_INLINE P if_in_run(int /*i*/, const P& /*run*/, const P& then, const P& /*otherwise*/) { return then; }
  static BRDC_INLINE P rank_of(const P* /*values*/, int j) { return static_cast<Scalar>(j); }
  static BRDC_INLINE auto is_alone(int /*i*/) { return P::first_lanes(0); }
  BRDC_INLINE P least_unit_of(int /*i*/) const { return least_unit_; }

 private:
  /// The diagonal beyond the end of a shorter matrix, once the sweeps are done. It changes no bit of a Newton step.
  static constexpr Scalar far_away = 0x1p60F;

  BRDC_INLINE auto is_row(int i) const { return static_cast<Scalar>(i) < orders_; }

  /// To norms near 1. A lane with a zero in e, a bad entry or an extreme scale is emptied.
  BRDC_INLINE void scale() {
    constexpr Scalar range = Exponents<Scalar>::block_norm, eps = Limits<Scalar>::epsilon;
    P least = Limits<Scalar>::largest, largest = 0, sum = 0;
    for (int i = 0; i < order; ++i) {
      unit[i] = abs(above[i]) + abs(d[i]) + abs(above[i + 1]);
      least = select(is_row(i), min(least, unit[i]), least);
      if (i > 0) least = select(is_row(i) & (above[i] == 0), P(0), least);
      largest = max(largest, unit[i]);
      sum += unit[i];  // not finite if an entry is not
    }
    const auto fits = (sum < range) & (least * range > max(largest, P(1)));
    orders_ = select(fits, orders_, P(0));
    const P to_unit = select(fits, inverse_power_of_two(largest), P(1));
    norm_ = inverse_power_of_two(to_unit);
    least_unit_ = select(fits, least * to_unit, P(1)) * eps;
    for (int i = 0; i < order; ++i) {
      estimates_[i] = select(is_row(i), d[i] * to_unit, P(leaf_padding));
      d[i] = select(is_row(i), estimates_[i], P(far_away));
      unit[i] = select(is_row(i), unit[i] * to_unit, P(far_away)) * eps;
      values_[i] = above[i + 1] = select(is_row(i + 1), above[i + 1] * to_unit, P(0));
    }
  }

  P *estimates_, *values_;  // the sweeps keep their couplings in the second
  P orders_ = 0, norm_, least_unit_;
};

/// The memory of this shortcut.
template <class Scalar, class Exec>
struct LaneSpace {
  using P = PackOf<Scalar, ShapeOf<Exec>, ShapeOf<Exec>::matrix_registers>;
  static constexpr Index largest_order = ShapeOf<Exec>::template pack_lanes<Scalar> * HostShape::rows_per_lane;

  Index longest;
  View<Index*> sorted;  ///< the matrices of a chunk that it takes, the longest first
  View<P*> packs;

  LaneSpace(Allocations<Exec>& allocations, const Capacity& needs, const Extents& chunk)
      : longest(longest_for(needs)),
        sorted(allocations.template add<Index>("brdc::batch::by_order", longest > 0 ? chunk.matrices : 0)),
        packs(allocations.template add<P>("brdc::batch::lanes", concurrency(allocations.exec()) * each(longest))) {}

  static Index bytes(const Exec& exec, const Capacity& needs, const Extents& chunk) {
    return Arena::bytes_for<Index>(chunk.matrices) + Arena::bytes_for<P>(concurrency(exec) * each(longest_for(needs)));
  }

  /// For a thread.
  static BRDC_INLINE Index each(Index order) { return order > 0 ? WholeMatrices<P>::arrays * (order + 1) : 0; }

 private:
  /// Too few matrices to fill the lanes are better off with merges.
  static Index longest_for(const Capacity& needs) {
    if (!ShapeOf<Exec>::teams_of_one) return 0;
    return min(needs.order, needs.matrices < P::width ? Index{HostShape::largest_leaf} : largest_order);
  }
};

/// A counting sort, on the host. Returns how many matrices it lists.
template <class Space>
Index sort_by_order(const Space& space, const View<Range*>& spans) {
  const auto takes = [&](Index k) { return 2 <= spans(k).size() && spans(k).size() <= space.longest; };
  Index next[Space::largest_order + 1] = {}, listed = 0;
  for (Index k = 0; k < extent(spans); ++k) {
    if (takes(k)) ++next[spans(k).size()];
  }
  for (Index order = space.longest; order >= 0; --order) listed += std::exchange(next[order], listed);
  for (Index k = 0; k < extent(spans); ++k) {
    if (takes(k)) space.sorted(next[spans(k).size()]++) = k;
  }
  return listed;
}

template <class P, class Scalar>
BRDC_STAGE void solve_in_lanes(const BatchLayout& layout, const Problem<Scalar>& problem, Index first,
                               const View<Range*>& spans, const View<Index*>& chosen, P* memory) {
  WholeMatrices<P> matrices(static_cast<int>(spans(chosen(0)).size()), memory);
  for (int lane = 0; lane < extent(chosen); ++lane) {
    const Index m = first + chosen(lane);
    matrices.load(lane, {layout.part_of(problem.d, m), layout.part_of(problem.e, m)});
  }
  const P is_solved = matrices.solve(problem.most_iterations);
  for (int lane = 0; lane < extent(chosen); ++lane) {
    if (is_solved[lane] == 0) continue;
    matrices.store(lane, layout.part_of(problem.w, first + chosen(lane)));
    spans(chosen(lane)).end = spans(chosen(lane)).begin;
  }
}

template <class Exec, class Scalar>
void launch_lanes(const Exec& exec, const LaneSpace<Scalar, Exec>& space, const BatchLayout& layout,
                  const Problem<Scalar>& problem, Index first, const View<Range*>& spans, Index listed) {
  constexpr Index width = LaneSpace<Scalar, Exec>::P::width;
  const Index workers = concurrency(exec), each = space.each(space.longest);
  parallel_for(
      "brdc::batch::matrix_per_lane", range_policy(exec, workers), KOKKOS_LAMBDA(Index worker) {
        for (Index pack = worker; pack * width < listed; pack += workers)
          solve_in_lanes(layout, problem, first, spans, subview_of(space.sorted, nth_tile(pack, width, listed)),
                         &space.packs(worker * each));
      });
}

/// For the chunk that starts with matrix `first`. Empties the spans of the matrices that it solves.
template <class Exec, class Scalar>
void try_matrix_per_lane([[maybe_unused]] const Exec& exec, const LaneSpace<Scalar, Exec>& space,
                         [[maybe_unused]] const BatchLayout& layout, const Problem<Scalar>& problem, Shortcuts allowed,
                         [[maybe_unused]] Index first, [[maybe_unused]] const View<Range*>& spans) {
  if (!allowed.has(Shortcut::matrix_per_lane) || problem.wants_rows() || space.longest == 0) return;
  if constexpr (ShapeOf<Exec>::teams_of_one) {
    fence(exec);
    const Index listed = sort_by_order(space, spans);
    if (listed > 0) launch_lanes(exec, space, layout, problem, first, spans, listed);
  }
}

}  // namespace brdc::impl
