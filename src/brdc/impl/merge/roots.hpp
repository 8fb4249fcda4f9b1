#pragma once

#include <brdc/impl/merge/secular_root.hpp>
#include <brdc/impl/merge/task.hpp>

namespace brdc::impl {

/// Finds each root as (origin, tau). The packs of a tile take turns, so that the long chain of dependent operations in
/// one pack's step overlaps with the sums of the next.
template <class Task>
struct FindRoots : CauchyStage<typename Task::Shape> {
  using Scalar = typename Task::Scalar;
  using Shape = typename Task::Shape;
  using P = PackOf<Scalar, Shape>;
  static constexpr const char* label = "brdc::merge::roots";
  static constexpr int most_packs = Shape::root_tile / P::width;

  template <class Lanes>
  BRDC_STAGE void operator()(const Task& merge, Index tile, const Lanes& lanes) const {
    const Range range = this->roots_of(merge, tile);
    if (range.size() == 0) return;
    const Sources<Scalar> sources = merge.sources();
    Field<P> field(sources, merge.boxes(), range.begin, range.end == sources.size());
    [[maybe_unused]] Box<Scalar> series;
    if constexpr (Shape::root_tile > 1) field.template narrow_to<Shape>(range, series);
    const Scalar total_weight = Scalar(2.01) * merge.rho();  // ρ ‖z‖², with room for rounding
    const int packs = most_packs == 1 ? 1 : static_cast<int>(divide_up(range.size(), P::width));
    const auto first_of = [&](int pack) { return range.begin + pack * P::width; };

    SecularRoots<P> roots[most_packs];
    for (int k = 0; k < packs; ++k) {
      roots[k] = SecularRoots<P>(sources, {first_of(k), min(first_of(k + 1), range.end)}, total_weight);
    }

    Index evaluations = 0;
    Index rounds = 0;
    for (Index active = range.size(); active > 0 && rounds < most_secular_evaluations; ++rounds) {
      evaluations += active;
      active = 0;
      for (int k = 0; k < packs; ++k) {
        if (!any(roots[k].active())) continue;
        const SecularSums<P> rest = field.secular_sums(first_of(k), roots[k].iterate(), lanes);
        if (rounds == 0) {
          roots[k].template step<true>(rest);
        } else {
          roots[k].template step<false>(rest);
        }
        active += count(roots[k].active());
      }
    }

    lanes.once([&]() BRDC_INLINE_LAMBDA {
      for (int k = 0; k < packs; ++k) {
        roots[k].iterate().anchor.store(sources.origin.part(0, range.end), first_of(k));
        roots[k].iterate().offset.store(sources.tau.part(0, range.end), first_of(k));
        if (any(roots[k].active())) merge.status->report(FaultCode::at(Fault::no_convergence, merge.first_leaf));
      }
      Kokkos::atomic_fetch_add(&merge.record->evaluations, evaluations);
      atomic_raise(merge.status->most_evaluations, rounds);
    });
  }
};

}  // namespace brdc::impl
