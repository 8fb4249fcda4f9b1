#pragma once

// The solver gives the first entry of an eigenvector to an absolute accuracy, so a tiny one is noise or zero. Here the
// weights of those are found again.

#include <brdc/impl/quadrature/draft.hpp>
#include <brdc/impl/quadrature/forward_recurrence.hpp>
#include <brdc/impl/shapes/recurrence_shapes.hpp>
#include <brdc/impl/sturm/passes.hpp>

namespace brdc::impl {

/// What the host needs to know of a draft.
struct DraftSummary {
  Index tiny_weights;
  double largest_node;  ///< in size
};

/// Turns the first entries into weights, and lists the tiny ones. A share of the mass below 1 / n² is tiny: above it
/// the solver's relative error is of the order of n eps, like the recurrence's, and no weight of a Legendre rule is
/// below it.
template <class Exec>
void square_entries(const Exec& exec, const Draft& draft, const View<Index*>& tiny, DraftSummary* summary) {
  const Index n = extent(draft.nodes);
  parallel_scan(
      "brdc::quadrature::list", range_policy(exec, n), KOKKOS_LAMBDA(Index j, Index & listed, bool is_final) {
        const bool is_tiny = abs(draft.entries(j)) * static_cast<double>(n) < 1;
        if (is_final && is_tiny) tiny(listed) = j;
        if (is_tiny) ++listed;
        if (is_final && j + 1 == n) *summary = DraftSummary({listed, max(-draft.nodes(0), draft.nodes(j))});
      });
  parallel_for(
      "brdc::quadrature::square", range_policy(exec, n),
      KOKKOS_LAMBDA(Index j) { draft.weights(j) = draft.mass * draft.entries(j) * draft.entries(j); });
}

/// What a node must give up, because a light neighbour has gained it.
struct Debt {
  Index node;
  double weight;
};

/// The solver has the sum of the weights of close nodes right, and the recurrence has not. So a weight moves towards
/// `refined` by no more than a rounding error of the mass, unless it can settle the difference with a heavy neighbour.
BRDC_INLINE Debt correct_weight(const Draft& draft, Index j, double refined, double norm) {
  const double weight = draft.weights(j), rounding = DBL_EPSILON * draft.mass;
  const Index heavy = abs(refined - weight) > rounding ? draft.heavy_neighbour(j) : Draft::no_node;
  const double leeway = rounding + (heavy == Draft::no_node ? 0 : draft.largest_exchange(heavy, j, norm));
  draft.weights(j) = min(max(refined, weight - leeway), weight + leeway);
  return {heavy, draft.weights(j) - weight};
}

template <class Exec>
void refine_weights(const Exec& exec, Allocations<Exec>& allocations, const Tridiagonal<double>& matrix,
                    double largest_node, const Draft& draft, const View<Index*>& tiny) {
  using Pack = WeightPack<ShapeOf<Exec>>;
  if (extent(tiny) == 0) return;
  const RecurrenceTable table{
      matrix, normaliser(largest_node), allocations.template add<PlainStep>("brdc::quadrature::steps", matrix.order()),
      allocations.template add<Run>("brdc::quadrature::runs", divide_up(matrix.order(), Run::rows))};
  parallel_for(
      "brdc::quadrature::tabulate", range_policy(exec, extent(table.runs)),
      KOKKOS_LAMBDA(Index run) { table.fill(run); });

  const auto debts = allocations.template add<Debt>("brdc::quadrature::debts", extent(tiny));

  // The costly weights are neighbours, so the threads take the packs one by one.
  const Index packs = divide_up(extent(tiny), Pack::width), per_team = ShapeOf<Exec>::team_threads;
  parallel_for(
      "brdc::quadrature::refine", team_policy(exec, divide_up(packs, per_team)),
      KOKKOS_LAMBDA(const TeamOf<Exec>& team) {
        const Range ours = nth_tile(team.league_rank(), per_team, packs);
        parallel_for(TeamThreadRange(team, ours.begin, ours.end), [&](Index pack) {
          const Range mine = nth_tile(pack, Pack::width, extent(tiny));
          double nodes[Pack::width];
          for (int lane = 0; lane < Pack::width; ++lane) {
            nodes[lane] = draft.nodes(tiny(min(mine.begin + lane, mine.end - 1)));
          }
          const Pack refined = weights_by_recurrence(table, draft.mass, Pack::load(nodes));
          for (int lane = 0; lane < mine.size(); ++lane) {
            debts(mine.begin + lane) = correct_weight(draft, tiny(mine.begin + lane), refined[lane], largest_node);
          }
        });
      });
  // One thread, so that the order of the sums is fixed.
  parallel_for(
      "brdc::quadrature::balance", range_policy(exec, 1), KOKKOS_LAMBDA(Index) {
        for (Index k = 0; k < extent(debts); ++k) {
          const Debt debt = debts(k);
          if (debt.node != Draft::no_node) draft.weights(debt.node) = max(draft.weights(debt.node) - debt.weight, 0.0);
        }
      });
}

}  // namespace brdc::impl
