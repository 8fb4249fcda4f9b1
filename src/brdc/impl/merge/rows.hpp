#pragma once

#include <brdc/impl/cauchy/field.hpp>
#include <brdc/impl/merge/stage.hpp>

namespace brdc::impl {

/// Streams the secular vector of each root, z_i / (d_i - λ) normalised, through one pair of rows. No vector is stored.
template <class Shape>
struct UpdateRows : CauchyStage<Shape> {
  static constexpr const char* label = "brdc::merge::rows";

  Index first_row;

  template <class Team, class Scalar>
  BRDC_STAGE void operator()(const Team& team, const Merge<Scalar, Shape>& merge, Range tiles) const {
    using P = PackOf<Scalar, Shape>;
    const Sources<Scalar> sources = merge.sources(first_row);
    const View<Scalar*> first = merge.merged.row(first_row), second = merge.merged.row(first_row + 1);
    const bool is_zero = !merge.updates_pair(first_row);

    parallel_for(TeamThreadRange(team, tiles.begin, tiles.end), [&](Index tile) {
      Range roots = this->roots_of(sources, tile);
      if (roots.size() == 0) return;
      const Field<P, Shape> field(sources, roots.begin, roots.end == sources.size());
      for (; roots.size() > 0; roots.begin += P::width) {
        const Targets<P> targets{P::load(sources.origin, roots, sources.origin(roots.begin)),
                                 P::load(sources.tau, roots, sources.tau(roots.begin))};
        const Sums3<P> sums = is_zero ? Sums3<P>{{P(1), P(0), P(0)}} : field.row_sums(team, roots.begin, targets);
        const P inverse_norm = reciprocal_sqrt(sums.term[0]);
        single(PerThread(team), [&] {
          (sums.term[1] * inverse_norm).store(first, roots);
          (sums.term[2] * inverse_norm).store(second, roots);
        });
      }
    });
  }
};

}  // namespace brdc::impl
