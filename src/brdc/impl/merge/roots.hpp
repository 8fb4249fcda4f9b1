#pragma once

#include <brdc/impl/merge/extrapolate.hpp>
#include <brdc/impl/merge/stage.hpp>

namespace brdc::impl {

/// Evaluations of the secular function.
struct Evaluations {
  Index total;
  int most;

  static BRDC_INLINE Evaluations identity() { return {0, 0}; }
  BRDC_INLINE void join(const Evaluations& other) { *this = {total + other.total, max(most, other.most)}; }
};

/// Finds each root as (origin, tau): a thread to a run of tiles of roots, and its vector lanes over the poles.
template <class Shape>
struct FindRoots : CauchyStage<Shape> {
  static constexpr const char* label = "brdc::merge::roots";
  using Bounds = LooseBounds;

  /// A schedule hands out whole runs.
  static BRDC_INLINE Index tiles(MergeSizes sizes) {
    return divide_up(CauchyStage<Shape>::tiles(sizes), Shape::root_run);
  }

  template <class Team, class Scalar>
  BRDC_STAGE void operator()(const Team& team, const Merge<Scalar, Shape>& merge, Range runs) const {
    const Sources<Scalar> sources = merge.sources();
    const bool narrows = Shape::root_tile > 1 && merge.multipole_crossover != never;
    Evaluations evaluations;
    parallel_reduce(
        TeamThreadRange(team, runs.begin, runs.end),
        [&](Index run, Evaluations& sum) {
          const Range tiles = nth_tile(run, Shape::root_run, CauchyStage<Shape>::tiles(merge.sizes()));
          for (Index tile = tiles.begin; tile < tiles.end; ++tile) {
            for (Range rest = this->roots_of(sources, tile); rest.size() > 0;) {
              const Range roots{rest.begin, narrows ? end_at_gap(sources, rest) : rest.end};
              bool is_widened = false;
              do {
                sum.join(iterate(team, merge, sources, roots, tiles.begin * Shape::root_tile, narrows, is_widened));
                is_widened = !is_widened && must_widen(team, merge, sources, roots);
              } while (BRDC_UNLIKELY(is_widened));
              rest.begin = roots.end;
            }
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

  /// Whether some roots must be found again, since large poles cancel. Their values are within the bound as they are.
  template <class Team, class Scalar>
  static BRDC_INLINE bool must_widen(const Team& team, const Merge<Scalar, Shape>& merge,
                                     const Sources<Scalar>& sources, Range roots) {
    if (BRDC_LIKELY(!merge.minds_cancellation())) return false;
    const bool harms = cancellation_harms_rows<RootPack<Scalar, Shape>>(sources, roots, merge.tear.secular_least());
    // They will share one rounding of the large terms. A polished root would not, so none is allowed. This is also a
    // barrier for the lanes: all have read the roots before one overwrites them.
    single(PerThread(team), [&] {
      if (harms && merge.has_trial) atomic_raise(merge.record->polished, most_polished_roots);
    });
    return harms;
  }

  /// The packs of a tile take turns, so that the long chain of dependent operations in one pack's step overlaps with
  /// the sums of the next.
  template <int TileWidth = Shape::root_tile, class Team, class Scalar>
  static BRDC_INLINE Evaluations iterate(const Team& team, const Merge<Scalar, Shape>& merge,
                                         const Sources<Scalar>& sources, Range range, Index first_known, bool narrows,
                                         bool is_widened) {
    using P = RootPack<Scalar, Shape>;
    if constexpr (TileWidth == Shape::root_tile && TileWidth > P::width) {
      if (range.size() <= TileWidth / 2)
        return iterate<TileWidth / 2>(team, merge, sources, range, first_known, narrows, is_widened);
    }
    using Tile = PackOf<Scalar, Shape, TileWidth / P::lanes>;
    constexpr int usual_evaluations = 4;
    constexpr int most_packs = TileWidth / P::width;
    Field<P, Shape> field(sources, range.begin, range.end == sources.size());
    if (is_widened) field.widen();
    const Scalar total_weight = Scalar(2.01) * merge.tear.secular_rho();  // ρ ‖z‖², with room for rounding
    const int packs = most_packs == 1 ? 1 : static_cast<int>(divide_up(range.size(), P::width));

    SecularRoots<Tile> roots(sources, range, total_weight);
    bool has_guesses = false;
    if constexpr (Shape::root_run > 1) {
      if (is_widened) roots.start_again(Tile::load(sources.tau, range, 0));
      has_guesses = is_widened || try_guesses(roots, sources, range, first_known, total_weight);
    }
    [[maybe_unused]] Box<Scalar> series;
    if constexpr (Shape::root_tile > 1) {
      if (narrows && !has_guesses && range.end < sources.size()) field.narrow_to(range, series);
    }
    Vicinity<P> vicinities[most_packs];
    for (int k = 0; k < packs; ++k) field.gather(vicinities[k], range.begin + k * P::width);

    auto rest = SecularSums<Tile>::identity();
    int evaluations = 0, round = 0, midpoint_round = has_guesses ? -1 : 0;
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
      if (round == midpoint_round) {
        roots.template step<true>(rest, field.is_graded());
      } else {
        roots.template step<false>(rest, field.is_graded(), round < usual_evaluations || round % 2 != 0);
        if (has_guesses && round == 0 && !roots.confirms(at)) {
          roots = SecularRoots<Tile>(sources, range, total_weight);
          midpoint_round = 1;
        }
      }
      active = count(roots.active());
    }

    single(PerThread(team), [&] {
      roots.iterate().anchor.store(sources.origin, range);
      roots.iterate().offset.store(sources.tau, range);
      if (Shape::teams_of_one) roots.noise().store(merge.secular.noise, range);
      if (active > 0) merge.counters->fault.report(Fault::at(Fault::no_convergence, merge.rows.begin));
    });
    return {evaluations, round};
  }
};

}  // namespace brdc::impl
