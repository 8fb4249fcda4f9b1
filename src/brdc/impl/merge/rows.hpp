#pragma once

#include <brdc/impl/cauchy/field.hpp>
#include <brdc/impl/merge/task.hpp>

namespace brdc::impl {

/// Streams the secular vector of each root, z_i / (d_i - λ) normalised, through one pair of rows. No vector is stored.
template <class Task>
struct UpdateRows : CauchyStage<typename Task::Shape> {
  static constexpr const char* label = "brdc::merge::rows";

  Index first_row;

  template <class Lanes>
  BRDC_STAGE void operator()(const Task& merge, Index tile, const Lanes& lanes) const {
    using Scalar = typename Task::Scalar;
    using P = PackOf<Scalar, typename Task::Shape>;
    const Range range = this->roots_of(merge, tile);
    if (range.size() == 0) return;
    const Sources<Scalar> sources = merge.sources(first_row);
    const Columns<Scalar> own = merge.scratch.part(0, range.end);
    const auto store = [&](Index j, const P& first, const P& second) BRDC_INLINE_LAMBDA {
      lanes.once([&]() BRDC_INLINE_LAMBDA {
        first.store(own.row(first_row), j);
        second.store(own.row(first_row + 1), j);
      });
    };

    if (!merge.updates_pair(first_row)) {
      for (Index j = range.begin; j < range.end; j += P::width) store(j, 0, 0);
      return;
    }
    const Field<P> field(sources, merge.boxes(), range.begin, range.end == sources.size());
    for (Index j = range.begin; j < range.end; j += P::width) {
      const Targets<P> roots{P::load(sources.origin.part(0, range.end), j, sources.origin[j]),
                             P::load(sources.tau.part(0, range.end), j, sources.tau[j])};
      const Sums3<P> sums = field.row_sums(j, roots, lanes);
      const P inverse_norm = reciprocal_sqrt(sums.term[0]);
      store(j, sums.term[1] * inverse_norm, sums.term[2] * inverse_norm);
    }
  }
};

}  // namespace brdc::impl
