#pragma once

// Two vectors are orthogonal up to the sum of their residuals over the gap between their values. Where that is not
// enough, the later one is made orthogonal to the earlier, and if little is left of it, it is found anew.

#include <brdc/impl/vectors/filter.hpp>
#include <brdc/impl/vectors/rayleigh_ritz.hpp>

namespace brdc::impl {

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

  ScaledMatrix matrix;
  Eigenpairs pairs;

  BRDC_INLINE bool is_good(double residual) const { return residual <= good_residual * matrix.norm; }

  /// For i < j.
  BRDC_INLINE bool are_close(Index i, Index j) const {
    return (pairs.values(j) - pairs.values(i)) * matrix.tolerance() <= 3 * good_residual * matrix.norm;
  }

  /// Makes vector j a unit vector that is orthogonal to those of the close values below it. Returns whether that kept
  /// most of it: otherwise its errors have grown.
  template <class Team>
  BRDC_INLINE bool orthonormalise(const Team& team, Index j) const {
    const View<double*> v = pairs.vector(j);
    const double length = sqrt(dot<Shape>(team, v, v));
    for (Index i = j - 1; i >= 0 && are_close(i, j); --i) project_out<Shape>(team, pairs.vector(i), v);
    return normalise<Shape>(team, v) > max(most_of_a_vector * length, ScaledMatrix::least_size);
  }

  /// Inverse iteration from a fresh start, for a value with an error of a few eps `scale`. Returns the residual.
  /// The shift is set low, so that in a long chain of close values the lowest free direction goes first, and few are
  /// left behind.
  template <class Team>
  BRDC_STAGE double iterate(const Team& team, Index j, double scale, const View<double*>& space) const {
    constexpr int fewest_steps = 3, most_steps = 6;
    const View<double*> v = pairs.vector(j);
    const double x = pairs.values(j), delta = 3 * DBL_EPSILON * scale;
    parallel_for(TeamThreadRange(team, extent(v)),
                 [&](Index i) { v(i) = i < matrix.order() ? start_entry(j * matrix.order() + i) : 0; });
    team.team_barrier();
    for (int step = 1;; ++step) {
      single(PerTeam(team), [&] { filter(matrix, x - delta, delta, space, v); });
      team.team_barrier();
      bool is_orthogonal = orthonormalise(team, j);
      if (!is_orthogonal) is_orthogonal = orthonormalise(team, j);
      if (step < fewest_steps) continue;
      const double residual = is_orthogonal ? residual_norm(team, matrix, x, v) : DBL_MAX;
      if (is_good(residual) || step == most_steps) return residual;
    }
  }

  /// Finishes vector j, once those of the close values below it are finished. Returns whether its residual is good.
  template <class Team>
  BRDC_INLINE bool finish(const Team& team, Index j, const View<double*>& space) const {
    const bool is_kept = orthonormalise(team, j);
    double residual = is_kept ? residual_norm(team, matrix, pairs.values(j), pairs.vector(j)) : DBL_MAX;
    // First at the scale of the vector's own rows, which tells the small values of a graded matrix apart.
    for (int attempt = 0; attempt < 2 && !is_good(residual); ++attempt) {
      residual = iterate(team, j, attempt == 0 ? pairs.scales(j) : matrix.norm, space);
    }
    single(PerTeam(team), [&] { pairs.residuals(j) = residual; });
    return is_good(residual);
  }

  template <class Team>
  BRDC_INLINE void separate(const Team& team, Range cluster, const View<double*>& space) const {
    bool are_good = true;
    for (Index j = cluster.begin; j < cluster.end; ++j) are_good &= finish(team, j, space);
    if (!are_good) rayleigh_ritz(team, matrix, pairs, cluster);
  }
};

/// A cluster is a chain of close values, and one team takes it in order.
template <class Exec>
void separate_clusters(const Exec& exec, const ScaledMatrix& matrix, const FactorSpace& space,
                       const Eigenpairs& pairs) {
  const Clusters<ShapeOf<Exec>> clusters{matrix, pairs};
  parallel_for(
      "brdc::vectors::clusters", team_policy(exec, space.workers), KOKKOS_LAMBDA(const TeamOf<Exec>& team) {
        const Index count = clusters.pairs.size();
        for (Index begin = 0, end = 1, number = 0; end <= count; ++end) {
          if (end < count && clusters.are_close(end - 1, end)) continue;
          const Index worker = number++ % space.workers;
          if (worker == team.league_rank()) clusters.separate(team, {begin, end}, space.of(worker));
          begin = end;
        }
      });
}

}  // namespace brdc::impl
