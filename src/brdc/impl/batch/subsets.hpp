#pragma once

// Subsets of a batch: a thread takes one matrix at a time, as it would inside a caller's kernel.

#include <brdc/impl/batch/outcomes.hpp>
#include <brdc/impl/small/solve.hpp>

namespace brdc::impl {

/// The threads that have a scratch of their own.
struct Workers {
  /// Doubles. A device could run hundreds of thousands of threads, but gains little from the last of them.
  static constexpr Index most_scratch = Index{1} << 25;

  Index count, scratch_each;

  template <class Exec>
  static Workers of(const Exec& exec, const Capacity& needs) {
    const Index each = Arena::bytes_for<double>(SmallScratch{needs.order, needs.vectors, 1}.size()) / sizeof(double);
    const Index threads = min<Index>(concurrency(exec), needs.matrices);
    return {is_host_space<Exec> ? threads : min(threads, max<Index>(most_scratch / each, 1)), each};
  }

  /// Also for any smaller call, which may have more workers.
  template <class Exec>
  static Index bytes(const Exec& exec, const Capacity& capacity) {
    const Workers workers = of(exec, capacity);
    const Index for_all = min<Index>(concurrency(exec), capacity.matrices) * workers.scratch_each;
    return Arena::bytes_for<double>(max(workers.count * workers.scratch_each, min(for_all, Index{most_scratch})));
  }
};

template <class Scalar, class Exec>
Index subset_bytes(const Exec& exec, const Capacity& capacity) {
  if (capacity.values == 0) return 0;
  return BatchCall<Exec>::bytes(capacity) + Arena::bytes_for<Scalar>(capacity.matrices * capacity.values) +
         Arena::bytes_for<Scalar>(capacity.total_rows * capacity.vectors) + Workers::bytes(exec, capacity);
}

template <class Shape, class Scalar>
BRDC_INLINE Fault solve_subset_of(Index m, const BatchLayout& layout, const BatchSubset<Scalar>& subset,
                                  double* memory) {
  if (layout.has_bad_length(m)) return Fault::at(Fault::bad_length, 0);
  const Index n = layout.order(m);
  const Range wanted = subset.wanted_of(n);
  if (wanted.end > n) return Fault::at(Fault::too_short, n);
  if (wanted.size() > extent(subset.w, 1)) return Fault::at(Fault::too_long, n);
  const SmallScratch scratch{n, subset.wants_vectors ? wanted.size() : 0, 1};
  const Tridiagonal<Scalar> matrix{layout.part_of(subset.d, m), layout.part_of(subset.e, m)};
  const auto w = strided_view_of(subset.w.data() + m * subset.w.stride(0), wanted.size(), 1);
  return SmallSolve<Shape, LoneThread>::run(LoneThread(), scratch.within(memory), matrix, wanted, w,
                                            layout.part_of(subset.vectors, m));
}

template <class Exec, class Scalar>
void solve_subsets(const Exec& exec, const BatchLayout& layout, const BatchSubset<Scalar>& staged,
                   const Outcomes& outcomes, Workers workers, double* memory) {
  constexpr Index longest_run = 16;  // of matrices, so that a host's threads seldom write to one cache line
  const Index run =
      ShapeOf<Exec>::teams_of_one ? min(divide_up(layout.matrices, workers.count * longest_run), longest_run) : 1;
  parallel_for(
      "brdc::batch::subsets", range_policy(exec, workers.count), KOKKOS_LAMBDA(Index worker) {
        for (Index tile = worker; tile * run < layout.matrices; tile += workers.count) {
          const Range own = nth_tile(tile, run, layout.matrices);
          for (Index m = own.begin; m < own.end; ++m)
            outcomes.report(m,
                            solve_subset_of<ShapeOf<Exec>>(m, layout, staged, memory + worker * workers.scratch_each));
        }
      });
}

template <class Scalar>
struct CopySubset {
  BatchLayout layout;
  BatchSubset<Scalar> from, to;

  template <class Team>
  BRDC_INLINE void operator()(const Team& team, Index m) const {
    const Index k = to.wanted_of(layout.order(m)).size();
    parallel_for(TeamThreadRange(team, k), [&](Index j) { to.w(m, j) = from.w(m, j); });
    if (!to.wants_vectors) return;
    const auto source = layout.part_of(from.vectors, m), target = layout.part_of(to.vectors, m);
    for (Index j = 0; j < k; ++j)
      parallel_for(TeamThreadRange(team, extent(target)), [&](Index i) { target(i, j) = source(i, j); });
  }
};

template <class Exec, class Scalar>
void find_subsets(const Context<Exec>& context, const BatchLayout& layout, const BatchSubset<Scalar>& subset) {
  const ScopedRegion region(context.exec, "brdc::batch::by_index");
  const Index k = extent(subset.w, 1);
  Capacity needs;
  needs.values = max<Index>(k, 1);
  needs.vectors = subset.wants_vectors ? k : 0;
  BatchCall<Exec> call(context, layout, needs);
  Allocations<Exec>& allocations = call.allocations();

  BatchSubset<Scalar> staged = subset;
  staged.w = staging_for(subset.w, allocations.template add<Scalar>("brdc::batch::values", layout.matrices * k).data());
  Scalar* const entries =
      allocations.template add<Scalar>("brdc::batch::vectors", layout.all_rows() * needs.vectors).data();
  const Index each = needs.vectors;
  staged.vectors = StridedView<Scalar***>(
      entries, Kokkos::LayoutStride(extent(subset.d), layout.columns * each, layout.columns, each, each, 1));
  const Workers workers = Workers::of(context.exec, call.needs());
  double* const memory =
      allocations.template add<double>("brdc::batch::scratch", workers.count * workers.scratch_each).data();

  solve_subsets(context.exec, layout, staged, call.outcomes(), workers, memory);
  call.check(sizeof(Scalar), subset.wanted);
  hand_out(context.exec, layout, call.outcomes(), CopySubset<Scalar>{layout, staged, subset});
}

}  // namespace brdc::impl
