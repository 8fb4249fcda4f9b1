#pragma once

// The secular roots, in compact form: the paper's DLAED4_BR.

#include <brdc/impl/cauchy/field.hpp>
#include <brdc/impl/merge/secular_root.hpp>
#include <brdc/impl/merge/stage.hpp>
#include <brdc/impl/multipole/cancellation.hpp>
#include <brdc/impl/shortcuts/half_tile.hpp>
#include <brdc/impl/shortcuts/narrowed_field.hpp>

namespace brdc::impl {

/// Evaluations of the secular function.
struct Evaluations {
  Index total;
  int most;

  static BRDC_INLINE Evaluations identity() { return {0, 0}; }
  BRDC_INLINE void join(const Evaluations& other) { *this = {total + other.total, max(most, other.most)}; }
};

/// Puts the sums of pack k into their place among those of a tile.
template <class Tile, class P>
BRDC_INLINE void set_part(SecularSums<Tile>& whole, int k, const SecularSums<P>& part) {
  set_part(whole.value.head, k, part.value.head);
  set_part(whole.value.tail, k, part.value.tail);
  set_part(whole.slope, k, part.slope);
  set_part(whole.half_curvature, k, part.half_curvature);
  set_part(whole.magnitude, k, part.magnitude);
}

/// Finds each root as (origin, tau). A thread takes a tile of roots.
template <class Shape>
struct FindRoots : CauchyStage<Shape> {
  static constexpr const char* label = "brdc::merge::roots";
  using Bounds = LooseBounds;

  template <class Team, class Scalar>
  BRDC_STAGE void operator()(const Team& team, const Merge<Scalar, Shape>& merge, Range tiles) const {
    const Sources<Scalar> sources = merge.sources();
    Evaluations evaluations;
    parallel_reduce(
        TeamThreadRange(team, tiles.begin, tiles.end),
        [&](Index tile, Evaluations& sum) {
          const Range roots = this->roots_of(sources, tile);
          if (roots.size() == 0) return;
          bool cancels = false;
          const auto solve = [&](auto width) BRDC_INLINE_LAMBDA {
            sum.join(solve_tile<decltype(width)::value>(team, merge, sources, roots, cancels));
          };
          BRDC_NO_UNROLL
          for (int attempt = 0; attempt == 0 || (attempt == 1 && BRDC_UNLIKELY(cancels)); ++attempt) {
            if (!try_half_tile(merge, roots, solve)) solve(std::integral_constant<int, Shape::root_tile>());
          }
        },
        Join(evaluations));
    single(PerTeam(team), [&] {
      Kokkos::atomic_fetch_add(&merge.record->evaluations, evaluations.total);
      atomic_raise(merge.counters->most_evaluations, Index{evaluations.most});
    });
  }

 private:
  /// If `cancels` is set, this takes the sums for large poles that cancel. Else it sets it if they are needed.
  template <int Width, class Team, class Scalar>
  static BRDC_INLINE Evaluations solve_tile(const Team& team, const Merge<Scalar, Shape>& merge,
                                            const Sources<Scalar>& sources, Range range, bool& cancels) {
    using P = RootPack<Scalar, Shape>;
    using Tile = PackOf<Scalar, Shape, Width / P::lanes>;
    const int packs = Width == P::width ? 1 : static_cast<int>(divide_up(range.size(), P::width));
    const auto first_of = [&](int pack) { return range.begin + pack * P::width; };

    auto parts = Partition<Scalar>::for_roots(sources, range);
    Box<Scalar> own_box;
    if (!cancels) try_narrowed_field(merge, sources, range, parts, own_box);
    const Field<P, Shape> field(sources, parts);
    typename Field<P, Shape>::template NearPoles<Pass::roots> near[Width / P::width];
    for (int k = 0; k < packs; ++k) field.gather(near[k], {first_of(k), first_of(k + 1)});

    SecularRoots<Tile> roots(sources, range, merge.tear.most_weight());
    const Evaluations evaluations = iterate<P>(roots, packs, merge.most_evaluations, sources.is_graded || cancels,
                                               [&](int k, const Targets<P>& at) BRDC_INLINE_LAMBDA {
                                                 if (BRDC_UNLIKELY(cancels))
                                                   return cancelling_secular_sums(sources, first_of(k), at);
                                                 return field.secular_sums(team, first_of(k), near[k], at);
                                               });

    if (BRDC_UNLIKELY(merge.minds_cancellation()) && !cancels) cancels = roots.are_blurred(merge.tear.secular_least());
    single(PerThread(team), [&] {
      if (BRDC_UNLIKELY(merge.minds_cancellation())) Tile(cancels ? 1 : 0).store(merge.secular.cancels, range);
      roots.iterate().anchor.store(sources.origin, range);
      roots.iterate().offset.store(sources.tau, range);
      if (any(roots.active())) merge.counters->fault.report(Fault::at(Fault::no_convergence, merge.matrix_rows.begin));
    });
    return evaluations;
  }

  /// sums_at(k, targets) evaluates pack k of the tile. All packs then take their step at once, so that its long chains
  /// of dependent operations overlap.
  template <class P, class Tile, class SumsAt>
  static BRDC_INLINE Evaluations iterate(SecularRoots<Tile>& roots, int packs, int most_rounds, bool is_careful,
                                         const SumsAt& sums_at) {
    constexpr int usual_rounds = 4;  // after these, every other step distrusts its model
    SecularSums<Tile> sums;
    int evaluations = 0, round = 0;
    for (; any(roots.active()) && round < most_rounds; ++round) {
      evaluations += count(roots.active());
      const Targets<Tile> at = roots.iterate();
      const auto are_active = roots.active();
      for (int k = 0; k < packs; ++k) {
        if (any(part_of<typename P::Mask>(are_active, k)))
          set_part(sums, k, sums_at(k, {part_of<P>(at.anchor, k), part_of<P>(at.offset, k)}));
      }
      if (round == 0) {
        roots.template step<true>(sums, is_careful);
      } else {
        roots.template step<false>(sums, is_careful, round < usual_rounds || round % 2 != 0);
      }
    }
    return {evaluations, round};
  }
};

}  // namespace brdc::impl
