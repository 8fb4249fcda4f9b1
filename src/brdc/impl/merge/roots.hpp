#pragma once

#include <brdc/impl/merge/secular_root.hpp>
#include <brdc/impl/merge/stage.hpp>

namespace brdc::impl {

/// Evaluations of the secular function.
struct Evaluations {
  Index total;
  int most;

  static BRDC_INLINE Evaluations identity() { return {0, 0}; }
  BRDC_INLINE void join(const Evaluations& other) { *this = {total + other.total, max(most, other.most)}; }
};

/// Finds each root as (origin, tau): a thread to a tile of roots, and its vector lanes over the poles.
template <class Shape>
struct FindRoots : CauchyStage<Shape> {
  static constexpr const char* label = "brdc::merge::roots";
  using Bounds = LooseBounds;

  template <class Team, class Scalar>
  BRDC_STAGE void operator()(const Team& team, const Merge<Scalar, Shape>& merge, Range tiles) const {
    const Sources<Scalar> sources = merge.sources();
    const bool narrows = Shape::root_tile > 1 && merge.multipole_crossover != never;
    Evaluations evaluations;
    parallel_reduce(
        TeamThreadRange(team, tiles.begin, tiles.end),
        [&](Index tile, Evaluations& sum) {
          for (Range rest = this->roots_of(sources, tile); rest.size() > 0;) {
            const Range roots{rest.begin, narrows ? end_at_gap(sources, rest) : rest.end};
            bool cancels = false;  // if the first pass finds that large poles cancel, a second sums them with care
            BRDC_NO_UNROLL
            for (int pass = 0; pass == 0 || (pass == 1 && BRDC_UNLIKELY(cancels)); ++pass)
              sum.join(iterate(team, merge, sources, roots, narrows, cancels));
            rest.begin = roots.end;
          }
        },
        Join(evaluations));
    single(PerTeam(team), [&] {
      Kokkos::atomic_fetch_add(&merge.record->evaluations, evaluations.total);
      atomic_raise(merge.counters->most_evaluations, Index{evaluations.most});
    });
  }

 private:
  /// Nothing is far from roots that span a gap of the spectrum. So the pack with the gap is solved apart, and the field
  /// can be narrowed to the roots on either side. Returns where the first of those parts ends.
  template <class Scalar>
  static BRDC_INLINE Index end_at_gap(const Sources<Scalar>& sources, Range roots) {
    constexpr int width = RootPack<Scalar, Shape>::width;
    if (sources.size() < fewest_multipole_poles) return roots.end;
    const auto edge = [&](Index root) { return sources.poles(min(min(root, roots.end), sources.size() - 1)); };
    const Scalar nearly_all = Scalar(0.95) * (edge(roots.end) - edge(roots.begin));
    for (Index first = roots.begin; first < roots.end; first += width) {
      if (edge(first + width) - edge(first) > nearly_all)
        return first > roots.begin ? first : min(first + width, roots.end);
    }
    return roots.end;
  }

  /// The packs of a tile take turns, so that the long chain of dependent operations in one pack's step overlaps with
  /// the sums of the next. With `cancels` set, the sums are those for large poles that cancel. Else it is set if they
  /// are needed.
  template <int TileWidth = Shape::root_tile, class Team, class Scalar>
  static BRDC_INLINE Evaluations iterate(const Team& team, const Merge<Scalar, Shape>& merge,
                                         const Sources<Scalar>& sources, Range range, bool narrows, bool& cancels) {
    using P = RootPack<Scalar, Shape>;
    if constexpr (TileWidth == Shape::root_tile && TileWidth > P::width) {
      if (range.size() <= TileWidth / 2) return iterate<TileWidth / 2>(team, merge, sources, range, narrows, cancels);
    }
    using Tile = PackOf<Scalar, Shape, TileWidth / P::lanes>;
    constexpr int usual_evaluations = 4;
    constexpr int most_packs = TileWidth / P::width;
    Field<P, Shape> field(sources, range.begin, range.end == sources.size());
    if (cancels) field.widen();
    const Scalar total_weight = Scalar(2.01) * merge.tear.secular_rho();  // ρ ‖z‖², with room for rounding
    const int packs = most_packs == 1 ? 1 : static_cast<int>(divide_up(range.size(), P::width));

    SecularRoots<Tile> roots(sources, range, total_weight);
    [[maybe_unused]] Box<Scalar> series;
    if constexpr (Shape::root_tile > 1) {
      if (narrows && !cancels && range.end < sources.size()) field.narrow_to(range, series);
    }
    Vicinity<P> vicinities[most_packs];
    for (int k = 0; k < packs; ++k) field.gather(vicinities[k], range.begin + k * P::width);

    auto rest = SecularSums<Tile>::identity();
    int evaluations = 0, round = 0;
    auto active = static_cast<int>(range.size());
    for (; active > 0 && round < merge.most_evaluations; ++round) {
      evaluations += active;
      const Targets<Tile> at = roots.iterate();
      const auto are_active = roots.active();
      for (int k = 0; k < packs; ++k) {
        if (!any(part_of<typename P::Mask>(are_active, k))) continue;
        const SecularSums<P> sums = field.secular_sums(team, range.begin + k * P::width, vicinities[k],
                                                       {part_of<P>(at.anchor, k), part_of<P>(at.offset, k)});
        set_part(rest.value, k, sums.value);
        set_part(rest.slope, k, sums.slope);
        set_part(rest.half_curvature, k, sums.half_curvature);
        set_part(rest.magnitude, k, sums.magnitude);
        set_part(rest.tail, k, sums.tail);
      }
      if (round == 0) {
        roots.template step<true>(rest, field.is_graded());
      } else {
        roots.template step<false>(rest, field.is_graded(), round < usual_evaluations || round % 2 != 0);
      }
      active = count(roots.active());
    }

    if (BRDC_UNLIKELY(merge.minds_cancellation()) && !cancels) cancels = roots.are_blurred(merge.tear.secular_least());
    single(PerThread(team), [&] {
      if (BRDC_UNLIKELY(merge.minds_cancellation())) Tile(cancels ? 1 : 0).store(merge.secular.cancels, range);
      roots.iterate().anchor.store(sources.origin, range);
      roots.iterate().offset.store(sources.tau, range);
      if (active > 0) merge.counters->fault.report(Fault::at(Fault::no_convergence, merge.rows.begin));
    });
    return {evaluations, round};
  }
};

}  // namespace brdc::impl
