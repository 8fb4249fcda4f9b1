#pragma once

// Loewner's weights: the first half of the paper's DLAED9_BR.

#include <brdc/impl/cauchy/field.hpp>
#include <brdc/impl/merge/stage.hpp>

namespace brdc::impl {

/// Replaces the weights by those for which the computed roots are exact (Gu and Eisenstat), so that the secular vectors
/// are orthogonal however close the roots are. The rows are multiplied by the root of the new weight.
template <class Shape>
struct LoewnerWeights : CauchyStage<Shape> {
  static constexpr const char* label = "brdc::merge::loewner";

  template <class Team, class Scalar>
  BRDC_STAGE void operator()(const Team& team, const Merge<Scalar, Shape>& merge, Range tiles) const {
    using P = RootPack<Scalar, Shape>;
    if (!merge.updates_rows()) return;
    const Sources<Scalar> sources = merge.sources();

    parallel_for(TeamThreadRange(team, tiles.begin, tiles.end), [&](Index tile) {
      Range poles = nth_tile(tile, Shape::root_tile, sources.size());
      if (poles.size() == 0) return;
      const Field<P, Shape> field(sources, Partition<Scalar>::at(sources, poles.begin));
      for (; poles.size() > 0; poles.begin += P::width) {
        const P weight =
            field.loewner_product(team, poles.begin, {P::load(sources.poles, poles, sources.poles(poles.begin))});
        single(PerThread(team), [&] {
          const P factor = sqrt(weight);
          weight.store(sources.weights, poles);
          for (Index k = 0; k < merge.spectrum.row_count(); ++k) {
            const View<Scalar*> row = merge.spectrum.row(k);
            (P::load(row, poles, 0) * factor).store(row, poles);
          }
        });
      }
    });
  }
};

}  // namespace brdc::impl
