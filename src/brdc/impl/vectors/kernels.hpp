#pragma once

// The kernels that find eigenvectors of one matrix, each over all its vectors.

#include <brdc/impl/sturm/confines.hpp>
#include <brdc/impl/sturm/passes.hpp>
#include <brdc/impl/vectors/audit.hpp>
#include <brdc/impl/vectors/clusters.hpp>
#include <brdc/impl/vectors/twisted.hpp>

namespace brdc::impl {

template <class Scalar, class Exec>
void copy_matrix(const Exec& exec, const Tridiagonal<Scalar>& from, double factor, const ScaledMatrix& to) {
  parallel_for(
      "brdc::vectors::scale", range_policy(exec, from.order()),
      KOKKOS_LAMBDA(Index i) { to.set_row(from, i, factor); });
}

template <class Exec>
void scale_values(const Exec& exec, const View<double*>& from, double factor, const View<double*>& to) {
  parallel_for(
      "brdc::vectors::scale_values", range_policy(exec, extent(from)),
      KOKKOS_LAMBDA(Index j) { to(j) = factor * from(j); });
}

template <class Exec>
void find_twisted_vectors(const Exec& exec, const ScaledMatrix& matrix, const FactorSpace& space,
                          const Eigenpairs& pairs) {
  parallel_for(
      "brdc::vectors::twist", range_policy(exec, space.workers), KOKKOS_LAMBDA(Index worker) {
        for (Index j = worker; j < pairs.size(); j += space.workers) {
          pairs.scales(j) = twisted_vector(matrix, pairs.values(j), space.of(worker), pairs.vector(j));
        }
      });
}

/// One team takes a cluster, in order.
template <class Exec>
void separate_clusters(const Exec& exec, const ScaledMatrix& matrix, const FactorSpace& space,
                       const Eigenpairs& pairs) {
  const Clusters<ShapeOf<Exec>> clusters{matrix, pairs};
  parallel_for(
      "brdc::vectors::clusters", team_policy(exec, space.workers), KOKKOS_LAMBDA(const TeamOf<Exec>& team) {
        for (Index begin = 0, number = 0; begin < clusters.pairs.size(); ++number) {
          const Range cluster = clusters.cluster_from(begin);
          if (number % space.workers == team.league_rank())
            clusters.separate(team, cluster, space.of(team.league_rank()));
          begin = cluster.end;
        }
      });
}

/// The first vector that fails, or their number.
template <class Exec>
Index first_failure(const Exec& exec, Allocations<Exec>& allocations, const ScaledMatrix& matrix,
                    const Eigenpairs& pairs) {
  Index* const first = add_counters(exec, allocations, "brdc::vectors::failure", pairs.size());
  parallel_for(
      "brdc::vectors::audit", team_policy(exec, pairs.size()), KOKKOS_LAMBDA(const TeamOf<Exec>& team) {
        const Index j = team.league_rank();
        if (!keeps_promise<ShapeOf<Exec>>(team, matrix, pairs, j))
          single(PerTeam(team), [&] { atomic_lower(*first, j); });
      });
  return read(exec, first);
}

/// One kernel writes both outputs, so that a failed launch leaves both untouched.
template <class Scalar, class Exec>
void store_pairs(const Exec& exec, const Eigenpairs& pairs, const View<double*>& lifted_values, double lift,
                 Confines<Scalar> confines, const StridedView<Scalar*>& w, const StridedView<Scalar**>& vectors) {
  parallel_for(
      "brdc::vectors::store", team_policy(exec, pairs.size()), KOKKOS_LAMBDA(const TeamOf<Exec>& team) {
        const Index j = team.league_rank();
        store_vector(team, pairs.vector(j), vectors, j);
        single(PerTeam(team), [&] { w(j) = confines(static_cast<Scalar>(lifted_values(j) / lift)); });
      });
}

}  // namespace brdc::impl
