#pragma once

// The streamed update of the rows: the second half of the paper's DLAED9_BR.

#include <brdc/impl/cauchy/field.hpp>
#include <brdc/impl/kokkos/lanes.hpp>
#include <brdc/impl/merge/stage.hpp>
#include <brdc/impl/multipole/cancellation.hpp>

namespace brdc::impl {

/// Streams the secular vector of each root, z_i / (d_i - λ) normalised, through one pair of rows. None is stored.
template <class Shape>
struct UpdateRows : CauchyStage<Shape> {
  static constexpr const char* label = "brdc::merge::rows";

  Index first_row;

  template <class Team, class Scalar>
  BRDC_STAGE void operator()(const Team& team, const Merge<Scalar, Shape>& merge, Range tiles) const {
    using P = RootPack<Scalar, Shape>;
    if (first_row == 0 && !merge.updates_boundary_rows) return;
    const bool is_zero = !merge.updates_pair(first_row);
    const Sources<Scalar> sources = merge.sources(first_row);
    const View<Scalar*> first = merge.merged.row(first_row), second = merge.merged.row(first_row + 1);

    parallel_for(TeamThreadRange(team, tiles.begin, tiles.end), [&](Index tile) {
      Range roots = this->roots_of(sources, tile);
      if (roots.size() == 0) return;
      const auto store = [&](const P& in_first, const P& in_second) {
        single(PerThread(team), [&] {
          in_first.store(first, roots);
          in_second.store(second, roots);
        });
      };
      for (; is_zero && roots.size() > 0; roots.begin += P::width) store(0, 0);
      if (is_zero) return;
      const Field<P, Shape> field(sources, Partition<Scalar>::for_roots(sources, roots));
      typename Field<P, Shape>::template NearPoles<Pass::rows> near;
      field.gather(near, roots);
      for (int pack = 0; pack < Shape::root_tile / P::width && roots.size() > 0; ++pack, roots.begin += P::width) {
        const P tau = P::load(sources.tau, roots, sources.tau(roots.begin));  // spare lanes repeat the first
        const Targets<P> at{P::load(sources.origin, roots, sources.origin(roots.begin)), tau};
        bool cancels = false;
        if (BRDC_UNLIKELY(merge.minds_cancellation()) && first_row == 0) {
          cancels = any(P::load(merge.secular.cancels, roots, 0) > 0);
          lane_barrier(team);  // the new BLO takes the place of these flags
        }
        RowSums<P> sums = field.row_sums(team, roots.begin, near, at);
        if (BRDC_UNLIKELY(cancels)) {
          BRDC_UNROLL
          for (int r = 0; r < 2; ++r) sums.products[r] = cancelling_row_sum(sources, r + 1, roots.begin, at);
        }
        // In a graded merge the squared norm may be out of range, but times tau² it is of the size of a weight.
        const P inverse_norm = abs(tau) * reciprocal_sqrt(tau * sums.squares.rounded());
        store(sums.products[0] * inverse_norm, sums.products[1] * inverse_norm);
      }
    });
  }
};

}  // namespace brdc::impl
