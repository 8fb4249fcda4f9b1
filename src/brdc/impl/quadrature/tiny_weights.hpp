#pragma once

// The solver gives the first entry of an eigenvector to an absolute accuracy, so a tiny one is noise or zero. Here the
// weights of those are found again.

#include <brdc/impl/quadrature/forward_recurrence.hpp>
#include <brdc/impl/shapes/recurrence_shapes.hpp>
#include <brdc/impl/sturm/scaled_rows.hpp>

namespace brdc::impl {

/// A rule in the making. `weights` holds first entries of eigenvectors until square_entries has run.
struct Draft {
  View<double*> nodes, weights;
  double mass;
};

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
        const bool is_tiny = abs(draft.weights(j)) * static_cast<double>(n) < 1;
        if (is_final && is_tiny) tiny(listed) = j;
        if (is_tiny) ++listed;
        if (is_final && j + 1 == n) *summary = DraftSummary({listed, max(-draft.nodes(0), draft.nodes(j))});
      });
  parallel_for(
      "brdc::quadrature::square", range_policy(exec, n),
      KOKKOS_LAMBDA(Index j) { draft.weights(j) *= draft.mass * draft.weights(j); });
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

          // Among nodes that nearly coincide only the sum of the weights is well determined. The solver has that sum
          // right and the recurrence has not, so no weight may move by more than a rounding error of the mass.
          const double leeway = DBL_EPSILON * draft.mass;
          for (int lane = 0; lane < mine.size(); ++lane) {
            double& weight = draft.weights(tiny(mine.begin + lane));
            weight = min(max(refined[lane], weight - leeway), weight + leeway);
          }
        });
      });
}

}  // namespace brdc::impl
