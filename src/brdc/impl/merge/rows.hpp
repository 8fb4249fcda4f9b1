#pragma once

#include <brdc/impl/cauchy/field.hpp>
#include <brdc/impl/merge/stage.hpp>

namespace brdc::impl {

/// Spare lanes repeat the first root.
template <class P, class Scalar>
BRDC_INLINE Targets<P> roots_as_targets(const Sources<Scalar>& sources, Range roots) {
  return {P::load(sources.origin, roots, sources.origin(roots.begin)),
          P::load(sources.tau, roots, sources.tau(roots.begin))};
}

/// From tau times the squared norm of a secular vector. In a graded merge the square itself may be out of range.
template <class P>
BRDC_INLINE P inverse_norm_of(const P& scaled_square, const P& tau, bool is_graded) {
  return is_graded ? sqrt(abs(tau)) / sqrt(abs(scaled_square)) : sqrt(tau / scaled_square);
}

/// Streams the secular vector of each root, z_i / (d_i - λ) normalised, through one pair of rows. No vector is stored.
template <class Shape>
struct UpdateRows : CauchyStage<Shape> {
  static constexpr const char* label = "brdc::merge::rows";

  Index first_row;

  template <class Team, class Scalar>
  BRDC_STAGE void operator()(const Team& team, const Merge<Scalar, Shape>& merge, Range tiles) const {
    using P = WidePack<Scalar, Shape>;
    const bool is_zero = !merge.updates_pair(first_row);
    if (is_zero && first_row == 0) return;  // they passed their trial, or nobody needs them
    const Sources<Scalar> sources = merge.sources(first_row);
    const View<Scalar*> first = merge.merged.row(first_row), second = merge.merged.row(first_row + 1);

    parallel_for(TeamThreadRange(team, tiles.begin, tiles.end), [&](Index tile) {
      Range roots = this->roots_of(sources, tile);
      if (roots.size() == 0) return;
      const Field<P, Shape> field(sources, roots.begin, roots.end == sources.size());
      RowVicinity<P> vicinity;
      if (!is_zero) field.gather(vicinity, roots);
      for (; roots.size() > 0; roots.begin += P::width) {
        const Targets<P> targets = roots_as_targets<P>(sources, roots);
        const Sums3<P> sums = is_zero ? Sums3<P>{{targets.offset, P(0), P(0)}}
                                      : field.row_sums(team, roots.begin, vicinity, targets, false);
        const P inverse_norm = inverse_norm_of(sums.term[0], targets.offset, sources.is_graded);
        single(PerThread(team), [&] {
          (sums.term[1] * inverse_norm).store(first, roots);
          (sums.term[2] * inverse_norm).store(second, roots);
        });
      }
    });
  }
};

}  // namespace brdc::impl
