#pragma once

// A ring is one more merge. Tearing its corner c exp(iθ) leaves an open chain and u u*, where u has an entry in the
// first and in the last row. So the poles are the chain's eigenvalues, and |z| follows from its BLO and BHI.

#include <brdc/impl/driver/driver.hpp>

namespace brdc::impl {

/// The chain that is left of a ring, and its spectrum. All is times `factor`.
template <class Scalar>
struct OpenChain {
  static constexpr Index arrays = 5;

  View<Scalar*> d, e, values, blo, bhi;
  Scalar factor;  ///< keeps a torn row from overflowing
  Scalar corner;

  /// The scale of the first or the last row in the ring.
  BRDC_INLINE Scalar scale_of(const Tridiagonal<Scalar>& given, Index row) const {
    return min(factor * given.row_scale(row) + abs(corner), Scalar{Limits<Scalar>::largest});
  }
};

template <class Exec, class Scalar>
void tear_corner(const Exec& exec, const Tridiagonal<Scalar>& given, const OpenChain<Scalar>& chain) {
  const Index last = given.order() - 1;
  parallel_for(
      "brdc::ring::tear", range_policy(exec, last + 1), KOKKOS_LAMBDA(Index i) {
        chain.d(i) = chain.factor * given.d(i);
        chain.e(i) = chain.factor * given.e(i);
        if (i != 0 && i != last) return;
        const Scalar ratio = tear_ratio(chain.scale_of(given, last), chain.scale_of(given, 0));
        if (i == last) chain.d(i) -= abs(chain.corner) * ratio;
        if (i == 0) chain.d(i) -= abs(chain.corner) / ratio;
      });
}

/// Takes the place of Merges in a launch. Its one merge has the whole chain as the left child, and updates no rows.
template <class Scalar, class Shape>
struct ClosingMerge : Merges<Scalar, Shape> {
  Tear<Scalar>* tear;  ///< of the corner; close_corner finds both
  Scalar* norm;

  BRDC_INLINE Merge<Scalar, Shape> at(const Node& root) const {
    Children<Scalar> chain;
    chain.rows = root.rows();
    chain.cut = chain.left_live = root.tree.order;
    chain.block_norm = *norm;
    chain.is_split = true;
    Merge<Scalar, Shape> merge = this->merge_of(root, chain, this->leaves(0).merge);
    merge.tear = *tear;
    merge.updates_boundary_rows = false;  // it is so already, and now the compiler drops the stages for rows
    merge.carried = {};
    return merge;
  }
};

/// Makes the chain the left child of the closing merge, with |z| in the place of its BHI.
template <class Exec, class Scalar, class Shape>
void close_corner(const Exec& exec, const RingProblem<Scalar>& ring, Index phase, const OpenChain<Scalar>& chain,
                  const ClosingMerge<Scalar, Shape>& merges) {
  const Index n = ring.matrix.order();
  parallel_for(
      "brdc::ring::close", range_policy(exec, divide_up(n, Shape::column_tile)), KOKKOS_LAMBDA(Index tile) {
        const Scalar upper = chain.scale_of(ring.matrix, n - 1), lower = chain.scale_of(ring.matrix, 0);
        const Scalar norm = max(max(upper, lower), max(-chain.values(0), chain.values(n - 1)));
        const Tree tree = merges.forest.tree_of(0);
        const Scalar least = min(least_scale_of(merges.leaves, {tree, 0, tree.depth}), min(upper, lower));
        const Tear<Scalar> tear = Tear<Scalar>::of(chain.corner, upper, lower, least, block_unit(norm));
        if (tile == 0) {
          // At order 1 the two rows are one, and ‖z‖² can reach 4. Half of z keeps the bound that a merge expects.
          *merges.tear = tear;
          merges.tear->rho *= 4;
          merges.tear->strength *= 4;
          merges.tear->left = merges.tear->right = 1;
          *merges.norm = norm;
        }
        const double angle = extent(ring.phases) > 0 ? ring.phases(phase) : 0;
        const auto cosine = static_cast<Scalar>(::cos(angle)), sine = static_cast<Scalar>(::sin(angle));
        const Range columns = nth_tile(tile, Shape::column_tile, n);
        for (Index j = columns.begin; j < columns.end; ++j) {
          const Scalar first = tear.right * chain.blo(j);
          merges.spectrum.values(j) = chain.values(j) * inverse_power_of_two(block_unit(norm));
          merges.spectrum.blo(j) = 0;
          merges.spectrum.bhi(j) = hypot(fma(cosine, first, tear.left * chain.bhi(j)), sine * first) / 2;
        }
      });
}

/// The closing merge retires all columns, ascending. Without a corner the chain may keep blocks at any scales.
template <class Exec, class Scalar>
void keep_band(const Exec& exec, const OpenChain<Scalar>& chain, const TreeState<Scalar>& state,
               const View<Scalar*>& band) {
  const View<Scalar*> values = chain.corner == 0 ? chain.values : state.retired.values;
  const Scalar factor = 1 / chain.factor;
  Counters* const counters = state.counters;
  parallel_for(
      "brdc::ring::keep", range_policy(exec, extent(band)), KOKKOS_LAMBDA(Index j) {
        band(j) = values(j) * factor;
        if (!is_finite(band(j))) counters->fault.report(Fault::at(Fault::overflow, 0));
      });
}

template <class Exec, class Scalar>
void check_phases(const Exec& exec, const StridedView<const Scalar*>& phases, Counters* counters) {
  if (extent(phases) == 0) return;
  parallel_for(
      "brdc::ring::phases", range_policy(exec, extent(phases)), KOKKOS_LAMBDA(Index k) {
        if (!is_finite(phases(k))) atomic_lower(counters->first_bad_entry, k);
      });
  const Index bad = read(exec, counters).first_bad_entry;
  if (bad != Fault::none)
    throw Error(ErrorCode::not_finite, "phases[" + std::to_string(bad) + "] is not finite (NaN or Inf)");
}

template <class Exec, class Scalar>
Statistics solve_ring_on(const Context<Exec>& context, const RingProblem<Scalar>& ring, const Options& options) {
  const Exec& exec = context.exec;
  const ScopedRegion region(exec, "brdc::ring::solve");
  const Index n = ring.matrix.order(), bands = extent(ring.w);
  const Scalar corner = read(exec, ring.matrix.e.data() + (n - 1) * ring.matrix.e.stride(0));
  if (!is_finite(corner)) throw_fault(Fault::at(Fault::e_not_finite, n - 1), sizeof(Scalar));
  const Scalar factor = abs(corner) > Limits<Scalar>::largest * Limits<Scalar>::epsilon ? 0.25 : 1;

  Allocations allocations(context);
  Workspace<Scalar> workspace(ShapeOf<Exec>(), {n}, options.sums);
  workspace.allocate(allocations);
  const auto arrays = allocations.template add<Scalar>("brdc::ring::spectra", (OpenChain<Scalar>::arrays + bands) * n);
  const auto array = [&](Index k) { return subview_of(arrays, {k * n, (k + 1) * n}); };
  OpenChain<Scalar> chain;
  chain.d = array(bands);
  chain.e = array(bands + 1);
  chain.values = array(bands + 2);
  chain.blo = array(bands + 3);
  chain.bhi = array(bands + 4);
  chain.factor = factor;
  chain.corner = factor * corner;
  tear_corner(exec, ring.matrix, chain);

  auto problem = with_boundary_rows<Exec>(make_problem<Exec>(chain.d, chain.e, chain.values), chain.blo, chain.bhi);
  problem.has_coupled_ends = chain.corner != 0;
  Driver<Scalar, Exec> driver(exec, problem, options, workspace);
  Statistics statistics = driver.solve();
  statistics.workspace_bytes += extent(arrays) * sizeof(Scalar);

  ClosingMerge<Scalar, ShapeOf<Exec>> closing{driver.merges(),
                                              allocations.template add<Tear<Scalar>>("brdc::ring::tear", 1).data(),
                                              allocations.template add<Scalar>("brdc::ring::norm", 1).data()};
  closing.wants_boundary_rows = false;
  check_phases(exec, ring.phases, closing.counters);
  for (Index phase = 0; phase < bands; ++phase) {
    close_corner(exec, ring, phase, chain, closing);
    merge_level(exec, closing, closing.forest.depth, n);
    keep_band(exec, chain, workspace.tree(), array(phase));
  }
  checked_counters<Scalar>(exec, closing.forest, closing.counters);
  parallel_for(
      "brdc::ring::write", range_policy(exec, bands * n), KOKKOS_LAMBDA(Index k) { ring.w(k / n, k % n) = arrays(k); });
  fence(exec);
  return statistics;
}

template <class Scalar, class Exec>
Statistics CompiledSolver<Scalar, Exec>::solve_ring(const Context<Exec>& context, const RingProblem<Scalar>& ring,
                                                    const Options& options) {
  Capacity needs;
  needs.order = ring.matrix.order();
  needs.phases = max<Index>(extent(ring.w), 1);
  context.arena.require(needs);
  if (ring.matrix.order() == 0) return {};
  return in_usable_context(context, [&](const auto& usable) { return solve_ring_on(usable, ring, options); });
}

template <class Scalar, class Exec>
Index CompiledSolver<Scalar, Exec>::bytes(const Capacity& capacity, Sums sums) {
  const Index ring = Arena::bytes_for<Scalar>((OpenChain<Scalar>::arrays + capacity.phases) * capacity.order) +
                     Arena::bytes_for<Tear<Scalar>>(1) + Arena::bytes_for<Scalar>(1);
  return Workspace<Scalar>(ShapeOf<Exec>(), {capacity.order, 0, capacity.selected_rows}, sums).bytes() +
         (capacity.phases > 0 ? ring : 0);
}

}  // namespace brdc::impl
