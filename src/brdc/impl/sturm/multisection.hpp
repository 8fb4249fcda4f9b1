#pragma once

// A few eigenvalues from nothing: in each round, all threads and lanes take counts inside the brackets that are left.

#include <brdc/impl/sturm/grid.hpp>
#include <brdc/impl/sturm/passes.hpp>

namespace brdc::impl {

struct Probe {
  Index key, count;
};

/// Brackets ascend, and two of them are equal or disjoint. So the probes of a round ascend too.
struct Search {
  Index first_wanted;
  View<Bracket*> brackets;
  View<Probe*> probes;
  Index round;

  /// Each eigenvalue has an equal share of the probes, and the odd ones go round. Eigenvalues that still have the same
  /// bracket pool their shares.
  BRDC_INLINE Index key_of_probe(Index j) const {
    const Index wanted = extent(brackets);
    const Index phase = round * extent(probes) % wanted;
    const Bracket bracket = brackets((j * wanted + phase) / extent(probes));
    const auto first_probe_above = [&](Index key) {
      const Index k = first_where({0, wanted}, [&](Index other) { return brackets(other).upper > key; });
      return divide_up(k * extent(probes) - phase, wanted);
    };
    const Range pool{first_probe_above(bracket.lower), first_probe_above(bracket.upper)};
    return bracket.cut(j - pool.begin + 1, pool.size() + 1);
  }

  /// Shrinks bracket k to the two probes around its eigenvalue.
  BRDC_INLINE Bracket narrow(Index k) const {
    const Index above = first_where({0, extent(probes)}, [&](Index j) { return probes(j).count > first_wanted + k; });
    Bracket& bracket = brackets(k);
    if (above > 0) bracket.lower = max(bracket.lower, probes(above - 1).key);
    if (above < extent(probes)) bracket.upper = min(bracket.upper, probes(above).key);
    return bracket;
  }
};

/// At least one probe for each eigenvalue, and then as many as cost no more time: full packs for all threads.
template <class Scalar, class Exec>
Index probe_packs(const Exec& exec, Index wanted) {
  using Shape = ShapeOf<Exec>;
  const Index at_once = min<Index>(concurrency(exec), RecurrenceShape<Shape>::most_probe_packs);
  return divide_up(wanted, at_once * CountPack<Scalar, Shape>::width) * at_once;
}

/// Fills `values` with the eigenvalues from the index `first_wanted` on. Twice the norm must be finite.
template <class Scalar, class Exec>
void multisect(const Context<Exec>& context, const Tridiagonal<Scalar>& matrix, const Survey<Scalar>& survey,
               Index first_wanted, View<Scalar*> values) {
  const Exec& exec = context.exec;
  using Pack = CountPack<Scalar, ShapeOf<Exec>>;
  constexpr Index most_rounds = 64;  // a round at least halves every bracket
  const Index packs = probe_packs<Scalar>(exec, extent(values));
  Allocations allocations(context);
  const auto rows = allocations.template add<ScaledRow<Scalar>>("brdc::count::rows", matrix.order());
  const auto brackets = allocations.template add<Bracket>("brdc::multisection::brackets", extent(values));
  const auto probes = allocations.template add<Probe>("brdc::multisection::probes", packs * Pack::width);
  Index* const rounds_needed = add_counters(exec, allocations, "brdc::multisection::rounds", Index{1});
  scale_rows(exec, matrix, rows);

  const Grid<Scalar> grid(survey);
  parallel_for(
      "brdc::multisection::open", range_policy(exec, extent(values)),
      KOKKOS_LAMBDA(Index k) { brackets(k) = grid.whole(); });
  for (Search search{first_wanted, brackets, probes, 0}; read(exec, rounds_needed) > search.round; ++search.round) {
    if (search.round == most_rounds) throw Error(ErrorCode::no_convergence, "multisection did not converge");
    parallel_for(
        "brdc::multisection::probe", range_policy(exec, packs), KOKKOS_LAMBDA(Index pack) {
          count_pack<Pack>(
              rows, pack, extent(probes), [&](Index j) { return grid.value(probes(j).key = search.key_of_probe(j)); },
              [&](Index j, Index count) { probes(j).count = count; });
        });
    parallel_for(
        "brdc::multisection::narrow", range_policy(exec, extent(values)), KOKKOS_LAMBDA(Index k) {
          const Bracket bracket = search.narrow(k);
          values(k) = grid.value(bracket.upper);
          if (bracket.width() > 1) atomic_raise(*rounds_needed, search.round + 2);
        });
  }
}

}  // namespace brdc::impl
