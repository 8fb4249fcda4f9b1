#pragma once

// Small merges leave most SIMD lanes idle. So a host solves each small matrix of a batch as one leaf, with a matrix to
// a lane. That is quadratic, but faster up to a few hundred rows. What it cannot prove is left to the solver.

#include <brdc/impl/front/batch.hpp>
#include <brdc/impl/leaf/finish.hpp>
#include <brdc/impl/shapes/policies.hpp>
#include <brdc/impl/shortcuts/whole_matrices.hpp>

namespace brdc::impl {

/// A pack of matrices, from their entries to their values.
template <class P>
class MatrixPack {
  using Scalar = typename P::Scalar;

 public:
  static constexpr int arrays = 5;

  BRDC_INLINE MatrixPack(int longest, P* memory)
      : d_(memory),
        above_(d_ + longest + 1),
        unit_(above_ + longest + 1),
        estimates_(unit_ + longest + 1),
        values_(estimates_ + longest + 1),
        matrices_{longest, longest, 0, 0, d_, above_, unit_} {
    for (int i = 0; i <= longest; ++i) d_[i] = above_[i] = 0;
  }

  BRDC_INLINE void load(int lane, const Tridiagonal<Scalar>& matrix) {
    const auto n = static_cast<int>(matrix.order());
    matrices_.orders.set(lane, static_cast<Scalar>(n));
    matrices_.least_order = min(matrices_.least_order, n);
    for (int i = 0; i < n; ++i) d_[i].set(lane, matrix.d(i));
    for (int i = 1; i < n; ++i) above_[i].set(lane, matrix.e(i - 1));
  }

  /// Returns 1 in the lanes whose values are proved, and else 0.
  BRDC_INLINE P solve(int most_iterations) {
    const int order = matrices_.order;
    scale();
    estimate_eigenvalues(order, estimates_, values_, matrices_.least_unit, most_iterations);
    sort_estimates(order, estimates_);
    const auto failed = prove_values<false>(matrices_, estimates_, values_);
    // Close values may be out of order within their bounds, and the larger then keeps the bound of both.
    for (int i = 1; i < order; ++i) values_[i] = max(values_[i], values_[i - 1]);
    return select(matrices_.is_row(0) & !failed, P(1), P(0));
  }

  BRDC_INLINE void store(int lane, const StridedView<Scalar*>& w) const {
    const Scalar norm = norm_[lane];
    for (Index i = 0; i < extent(w); ++i) w(i) = values_[i][lane] * norm;
  }

 private:
  /// To norms near 1. A lane with a bad entry, an extreme scale or a vanishing coupling is emptied.
  BRDC_INLINE void scale() {
    constexpr Scalar range = Exponents<Scalar>::block_norm, eps = Limits<Scalar>::epsilon;
    constexpr Scalar weakest_share = by_type<Scalar>(0x1p-60F, 0x1p-500);  // its square is normal
    const auto is_row = [&](int i) { return matrices_.is_row(i); };
    P least = Limits<Scalar>::largest, weakest = least, largest = 0, sum = 0;
    for (int i = 0; i < matrices_.order; ++i) {
      unit_[i] = abs(above_[i]) + abs(d_[i]) + abs(above_[i + 1]);
      least = select(is_row(i), min(least, unit_[i]), least);
      weakest = select(is_row(i + 1), min(weakest, abs(above_[i + 1])), weakest);
      largest = max(largest, unit_[i]);
      sum += unit_[i];  // not finite if an entry is not
    }
    const auto fits = (sum < range) & (least > 1 / range) & (weakest > largest * weakest_share);
    matrices_.orders = select(fits, matrices_.orders, P(0));
    const P to_unit = select(fits, inverse_power_of_two(largest), P(1));
    norm_ = inverse_power_of_two(to_unit);
    matrices_.least_unit = select(fits, least * to_unit, P(1)) * eps;
    for (int i = 0; i < matrices_.order; ++i) {
      d_[i] = estimates_[i] = select(is_row(i), d_[i] * to_unit, P(leaf_padding));
      unit_[i] = unit_[i] * to_unit * eps;
      values_[i] = select(is_row(i + 1), above_[i + 1] * to_unit, P(0));
      above_[i + 1] = values_[i] * values_[i];
    }
  }

  P *d_, *above_, *unit_;   // the couplings, once scaled, are squared
  P *estimates_, *values_;  // the sweeps keep their couplings in the second
  WholeMatrices<P> matrices_;
  P norm_;
};

/// The memory of this shortcut.
template <class Scalar, class Exec>
struct LaneSpace {
  using P = PackOf<Scalar, ShapeOf<Exec>, ShapeOf<Exec>::matrix_registers>;
  /// Here merges are a little slower if nothing deflates, and already faster if most does.
  static constexpr Index largest_order = 256;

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
  static BRDC_INLINE Index each(Index order) { return order > 0 ? MatrixPack<P>::arrays * (order + 1) : 0; }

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
  MatrixPack<P> matrices(static_cast<int>(spans(chosen(0)).size()), memory);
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
                         [[maybe_unused]] const BatchLayout& layout, [[maybe_unused]] const Problem<Scalar>& problem,
                         Shortcuts allowed, [[maybe_unused]] Index first, [[maybe_unused]] const View<Range*>& spans) {
  if (!allowed.has(Shortcut::matrix_per_lane) || space.longest == 0) return;
  if constexpr (ShapeOf<Exec>::teams_of_one) {
    fence(exec);
    const Index listed = sort_by_order(space, spans);
    if (listed > 0) launch_lanes(exec, space, layout, problem, first, spans, listed);
  }
}

}  // namespace brdc::impl
