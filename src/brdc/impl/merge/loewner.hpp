#pragma once

#include <brdc/impl/cauchy/field.hpp>
#include <brdc/impl/merge/task.hpp>

namespace brdc::impl {

/// Replaces the weights by those for which the computed roots are exact (Gu and Eisenstat), so that the secular vectors
/// are orthogonal however close the roots are. The rows are multiplied by the new z, ready for UpdateRows.
template <class Task>
struct LoewnerWeights : CauchyStage<typename Task::Shape> {
  static constexpr const char* label = "brdc::merge::loewner";

  template <class Lanes>
  BRDC_STAGE void operator()(const Task& merge, Index tile, const Lanes& lanes) const {
    using Scalar = typename Task::Scalar;
    using P = PackOf<Scalar, typename Task::Shape>;
    const Range range = this->tile_of(tile, merge.rank());
    if (range.size() == 0 || !merge.updates_rows()) return;
    const Sources<Scalar> sources = merge.sources();
    const Field<P> field(sources, merge.boxes(), range.begin, false);
    const Columns<Scalar> own = merge.state.part(0, range.end);

    for (Index i = range.begin; i < range.end; i += P::width) {
      const P weight = field.loewner_product(i, {P::load(own.value(), i, own.value()[i])}, lanes);
      const P z = weight * reciprocal_sqrt(weight);
      lanes.once([&]() BRDC_INLINE_LAMBDA {
        (z * z).store(own.weight(), i);
        for (Index k = 0; k < merge.row_count; ++k) (P::load(own.row(k), i, 0) * z).store(own.row(k), i);
      });
    }
  }
};

}  // namespace brdc::impl
