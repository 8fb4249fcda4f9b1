#pragma once

// The vectors of close values need not be orthogonal. Those that are keep every bit, because a projection would bury
// their small entries under those of another vector. Each of the rest is then made orthogonal to the vectors that it
// overlaps, and if little is left of it, it is found anew.

#include <brdc/impl/vectors/filter.hpp>
#include <brdc/impl/vectors/rayleigh_ritz.hpp>

namespace brdc::impl {
inline namespace BRDC_BUILD {

/// A number in [-1, 1) that looks random, and is the same on every machine.
BRDC_INLINE double start_entry(Index seed) {
  constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;
  auto bits = static_cast<std::uint64_t>(seed + 1);
  for (int round = 0; round < 3; ++round) bits = (bits ^ (bits >> 31)) * golden_ratio;
  return static_cast<double>(bits >> 11) * DBL_EPSILON - 1;
}

template <class Shape>
struct Clusters {
  static constexpr double good_residual = 12 * DBL_EPSILON;  ///< as a share of the norm
  static constexpr double most_of_a_vector = 0.7;
  static constexpr double unsettled = Limits<double>::infinity;  ///< stands for the residual until a vector is ready

  ScaledMatrix matrix;
  Eigenpairs pairs;

  BRDC_INLINE bool is_good(double residual) const { return residual <= good_residual * matrix.norm; }
  BRDC_INLINE bool is_settled(Index j) const { return pairs.residuals(j) < unsettled; }

  BRDC_INLINE bool are_close(Index i, Index j) const {
    return matrix.leaves_doubt(2 * good_residual * matrix.norm, abs(pairs.values(j) - pairs.values(i)));
  }

  BRDC_INLINE Range close_to(Index j) const {
    return {first_where({0, j}, [&](Index i) { return are_close(i, j); }),
            first_where({j, pairs.size()}, [&](Index i) { return !are_close(i, j); })};
  }

  template <class Team>
  BRDC_INLINE double residual_of(const Team& team, Index j) const {
    return residual_norm(team, matrix, pairs.values(j), pairs.vector(j));
  }

  template <class Team>
  BRDC_INLINE void record(const Team& team, Index j, double residual) const {
    team.team_barrier();
    single(PerTeam(team), [&] { pairs.residuals(j) = residual; });
    team.team_barrier();
  }

  /// Whether vector j can stay as it is beside the settled vectors below it.
  template <class Team>
  BRDC_INLINE bool is_orthogonal_to_lower(const Team& team, Index j) const {
    for (Index i = j - 1; i >= 0 && are_close(i, j); --i) {
      if (is_settled(i) && abs(dot<Shape>(team, pairs.vector(i), pairs.vector(j))) > matrix.largest_product())
        return false;
    }
    return true;
  }

  /// Takes from the unsettled vector j its share of each settled close vector, if that exceeds `ignored`. Returns
  /// whether any did.
  template <class Team>
  BRDC_STAGE bool project(const Team& team, Index j, double ignored) const {
    const Range close = close_to(j);
    bool has_changed = false;
    for (Index i = close.begin; i < close.end; ++i) {
      if (!is_settled(i)) continue;
      const double share = dot<Shape>(team, pairs.vector(i), pairs.vector(j));
      if (!(abs(share) > ignored)) continue;
      subtract(team, share, pairs.vector(i), pairs.vector(j));
      has_changed = true;
    }
    return has_changed;
  }

  /// Changes the unit vector j until no product breaks the promise, and returns its residual. Gives up if little is
  /// left of the vector, since its errors have then grown.
  template <class Team>
  BRDC_INLINE double mend(const Team& team, Index j) const {
    constexpr int most_passes = 8;
    for (int pass = 0; pass < most_passes; ++pass) {
      if (!project(team, j, matrix.largest_product())) return residual_of(team, j);
      if (!(normalise<Shape>(team, pairs.vector(j)) > most_of_a_vector)) break;
    }
    return unsettled;
  }

  /// A step of inverse iteration. The shift is set low, so that in a long chain of close values the lowest free
  /// direction goes first, and few are left behind. Returns whether most of the result was a free direction.
  template <class Team>
  BRDC_INLINE bool step(const Team& team, Index j, double width, const View<double*>& space) const {
    const View<double*> v = pairs.vector(j);
    single(PerTeam(team), [&] { filter(matrix, pairs.values(j) - width, width, space, v); });
    team.team_barrier();
    normalise<Shape>(team, v);
    project(team, j, 0);
    if (normalise<Shape>(team, v) > most_of_a_vector) return true;
    project(team, j, 0);
    normalise<Shape>(team, v);
    return false;
  }

  /// Inverse iteration from a fresh start, for a value with an error of a few eps `scale`. Returns the residual.
  /// A narrow filter may favour directions that are taken. What is left without them has their rounding errors,
  /// magnified and in all directions, and every later vector would inherit those. So the filter is then widened.
  template <class Team>
  BRDC_STAGE double iterate(const Team& team, Index j, double scale, const View<double*>& space) const {
    constexpr int fewest_steps = 3, most_steps = 10;
    constexpr double widening = 4;
    const View<double*> v = pairs.vector(j);
    parallel_for(TeamThreadRange(team, extent(v)),
                 [&](Index i) { v(i) = i < matrix.order() ? start_entry(j * matrix.order() + i) : 0; });
    team.team_barrier();
    double width = 3 * DBL_EPSILON * scale;
    for (int steps = 1; steps <= most_steps; ++steps) {
      const bool is_free = step(team, j, width, space);
      if (!is_free && steps > 1) width *= widening;
      if (!is_free || steps < fewest_steps) continue;
      const double residual = mend(team, j);
      if (is_good(residual) || steps >= 2 * fewest_steps) return residual;
    }
    return unsettled;
  }

  template <class Team>
  BRDC_INLINE void find_anew(const Team& team, Index j, const View<double*>& space) const {
    double residual = unsettled;
    // First at the scale of the vector's own rows, which tells the small values of a graded matrix apart.
    for (int attempt = 0; attempt < 2 && !is_good(residual); ++attempt) {
      residual = iterate(team, j, attempt == 0 ? pairs.scales(j) : matrix.norm, space);
    }
    record(team, j, residual);
  }

  /// Sorts out the chain of values around j whose gaps are within `reach`, and returns its end.
  template <class Team>
  BRDC_INLINE Index sort_out(const Team& team, Index j, double reach, Range cluster) const {
    const auto is_linked = [&](Index i) { return pairs.values(i) - pairs.values(i - 1) <= reach; };
    Range chain{j, j + 1};
    while (chain.begin > cluster.begin && is_linked(chain.begin)) --chain.begin;
    while (chain.end < cluster.end && is_linked(chain.end)) ++chain.end;
    rayleigh_ritz(team, matrix, pairs, chain);
    // Rotations can add up products that were small enough one by one.
    for (Index i = chain.begin; i < chain.end; ++i) {
      record(team, i, unsettled);
      normalise<Shape>(team, pairs.vector(i));
      record(team, i, mend(team, i));
    }
    return chain.end;
  }

  /// A cluster is a chain of close values. This is the one that starts at `begin`.
  BRDC_INLINE Range cluster_from(Index begin) const {
    Index end = begin + 1;
    while (end < pairs.size() && are_close(end - 1, end)) ++end;
    return {begin, end};
  }

  /// The vectors that need the least change are settled first, so that no other can take their directions.
  template <class Team>
  BRDC_INLINE void separate(const Team& team, Range cluster, const View<double*>& space) const {
    for (Index j = cluster.begin; j < cluster.end; ++j) {
      normalise<Shape>(team, pairs.vector(j));
      const double residual = residual_of(team, j);
      record(team, j, is_good(residual) && is_orthogonal_to_lower(team, j) ? residual : unsettled);
    }
    for (Index j = cluster.begin; j < cluster.end; ++j) {
      if (is_settled(j)) continue;
      if (const double residual = mend(team, j); is_good(residual)) record(team, j, residual);
    }
    double worst = 0;
    for (Index j = cluster.begin; j < cluster.end; ++j) {
      if (!is_settled(j)) find_anew(team, j, space);
      worst = max(worst, pairs.residuals(j));
    }
    // A filter is about as wide as the residual that it leaves, and passes nothing of a value much further away.
    const double reach = 32 * worst, acceptable = matrix.tolerance() / 4 * matrix.norm;
    for (Index j = cluster.begin; j < cluster.end;) {
      j = pairs.residuals(j) <= acceptable ? j + 1 : sort_out(team, j, reach, cluster);
    }
  }
};

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
