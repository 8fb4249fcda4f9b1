#pragma once

// The end of the paper's DLAED7_BR: roots and deflated columns are interleaved. Each either stays live, or retires from
// the tree because it would deflate at every ancestor.
//
// A node with m live columns has retired the rest, and keeps them behind the first m slots of its `retired`. So the
// slots of every column follow from counts alone, and no thread has to wait for another.

#include <brdc/impl/merge/interleave.hpp>
#include <brdc/impl/merge/row_norms.hpp>
#include <brdc/impl/merge/stage.hpp>

namespace brdc::impl {

/// Leaves all new columns in `merged`, as two ascending runs: the K roots, then the deflated columns.
template <class Shape>
struct CollectColumns : ColumnStage<Shape> {
  static constexpr const char* label = "brdc::merge::collect";

  template <class Team, class Scalar>
  BRDC_STAGE void operator()(const Team& team, const Merge<Scalar, Shape>& merge, Range tiles) const {
    using P = PackOf<Scalar, Shape>;
    const Spectrum<Scalar>& from = merge.spectrum;
    const Spectrum<Scalar>& to = merge.merged;
    parallel_for(TeamThreadRange(team, tiles.begin, tiles.end), [&](Index tile) {
      const Range range = this->run_of(tile, merge.columns());
      for (Range roots{range.begin, min(range.end, merge.rank())}; roots.size() > 0; roots.begin += P::width) {
        const P root = P::load(merge.secular.origin, roots, 0) + P::load(merge.secular.tau, roots, 0);
        (root * merge.tear.unit).store(to.values, roots);
      }
      for (Range rest{max(range.begin, merge.rank()), range.end}; rest.size() > 0; rest.begin += P::width) {
        P::load(from.values, rest, 0).store(to.values, rest);
        P::load(from.blo, rest, 0).store(to.blo, rest);
        P::load(from.bhi, rest, 0).store(to.bhi, rest);
        for (Index k = 2; k < from.row_count(); ++k) P::load(from.row(k), rest, 0).store(to.row(k), rest);
      }
    });
  }
};

template <class Scalar, class Shape>
BRDC_INLINE RunPair collected_runs(const Merge<Scalar, Shape>& merge, Range positions) {
  return parts_at(merge.merged.values, {0, merge.rank()}, {merge.rank(), merge.columns()}, positions);
}

/// Among these positions of the two runs, interleaved.
template <class Scalar, class Shape>
BRDC_INLINE Index count_live(const Merge<Scalar, Shape>& merge, Range positions) {
  using P = PackOf<Scalar, Shape>;
  if (merge.is_root) return 0;
  const auto live_in = [&](Range run) {
    Index live = 0;
    for (; run.size() > 0; run.begin += P::width) {
      live += count(merge.negligible.is_live(P::load(merge.merged.blo, run, 0), P::load(merge.merged.bhi, run, 0)));
    }
    return live;
  };
  const RunPair runs = collected_runs(merge, positions);
  return live_in(runs.left) + live_in(runs.right);
}

template <class Shape>
struct CountLive : CountingStage<Shape> {
  static constexpr const char* label = "brdc::merge::count_live";

  template <class Team, class Scalar>
  BRDC_STAGE void operator()(const Team& team, const Merge<Scalar, Shape>& merge, Range tiles) const {
    this->count_tiles(team, merge, tiles, [&](Range positions) {
      // Any partition of the columns serves for the norms, so these positions are not interleaved.
      const Range some = merge.updates_boundary_rows ? positions : Range{};
      return TileSums{count_live(merge, positions),
                      {sum_of_squares<Shape>(merge.merged.blo, some), sum_of_squares<Shape>(merge.merged.bhi, some)}};
    });
  }
};

template <class Shape>
struct Scatter : CountingStage<Shape> {
  static constexpr const char* label = "brdc::merge::scatter";

  template <class Team, class Scalar>
  BRDC_STAGE void operator()(const Team& team, const Merge<Scalar, Shape>& merge, Range tiles) const {
    const Counts live = this->counts_at(team, merge, tiles.begin);
    if (tiles.begin == 0) {
      single(PerTeam(team), [&] {
        merge.record->live = live.all.count;
        atomic_raise(merge.counters->most_live, live.all.count);
      });
    }
    const Renormaliser<Scalar> norms[]{Renormaliser<Scalar>(live.all.squares[0]),
                                       Renormaliser<Scalar>(live.all.squares[1])};
    this->place_tiles(
        team, merge, tiles, live.before, [&](Range positions) { return count_live(merge, positions); },
        [&](Range positions, Index next_live) {
          if (merge.is_root) {
            retire_all(merge, positions, norms);
            return next_live;
          }
          make_room(merge, positions, live.all.count);
          const Index stay = count_live(merge, positions);
          keep_or_retire(merge, positions, {next_live, next_live + stay}, live.all.count, norms);
          return next_live + stay;
        });
  }

 private:
  /// The slot for the k-th column that retires: the slots of the children's live columns are free, but for the first
  /// `live` of the node and for those that make_room fills.
  template <class Scalar>
  static BRDC_INLINE auto free_slots(const Merge<Scalar, Shape>& merge, Index live) {
    const Index free_on_left = max<Index>(0, merge.left.end - live);
    const Index right_begin = merge.right.begin + max<Index>(0, live - merge.left.end) - free_on_left;
    return [=](Index k) { return k + (k < free_on_left ? live : right_begin); };
  }

  /// Moves the columns that the left child retired out of the first `live` slots.
  template <class Scalar>
  static BRDC_INLINE void make_room(const Merge<Scalar, Shape>& merge, Range positions, Index live) {
    const Index shift = max(live, merge.right.begin) - merge.left.end;
    const Index end = min(positions.end, min(live, merge.right.begin));
    for (Index slot = max(positions.begin, merge.left.end); slot < end; ++slot) {
      merge.retired.values(slot + shift) = merge.retired.values(slot);
      merge.retired.copy_selected(slot + shift, merge.retired, slot);
    }
  }

  /// Only columns of the block that holds the cut have changed. So any that retires here has the unit of that block.
  template <class Scalar>
  static BRDC_INLINE void keep_or_retire(const Merge<Scalar, Shape>& merge, Range positions, Range slots, Index live,
                                         const Renormaliser<Scalar>* norms) {
    using P = PackOf<Scalar, Shape>;
    const Spectrum<Scalar> from = merge.merged, to = merge.spectrum;
    const NegligibleRows<Scalar> negligible = merge.negligible;
    const auto slot_of = free_slots(merge, live);
    const RunPair runs = collected_runs(merge, positions);
    // The values and the boundary rows go first, and then each selected row.
    BRDC_NO_UNROLL
    for (Index row = 1; row < from.row_count(); ++row) {
      Scalar leaving[Shape::column_run];
      const Index retiring = positions.size() - slots.size();
      Range kept = slots, left_over{0, retiring};
      RunPair rest = runs;
      BRDC_NO_UNROLL
      for (Index k = 0; k < positions.size(); k += P::width) {
        const InterleavedPack<P> next(from.values, rest);
        const P blo = next.load(from.blo), bhi = next.load(from.bhi);
        const P entries = row == 1 ? next.values() : next.load(from.row(row));
        const auto stays = negligible.is_live(blo, bhi);
        entries.store_where(stays, row == 1 ? to.values : to.row(row), kept);
        if (row == 1) {
          norms[0](blo).store_where(stays, to.blo, kept);
          norms[1](bhi).store_where(stays, to.bhi, kept);
        }
        if (left_over.size() > 0) entries.store_where(!stays, view_of(leaving, Shape::column_run), left_over);
        kept.begin += count(stays);
        left_over.begin += P::width - count(stays);
      }
      const View<Scalar*> retired = row == 1 ? merge.retired.values : merge.retired.row(row);
      const Scalar unit = row == 1 ? merge.unit : 1;
      BRDC_NO_UNROLL
      for (Index k = 0; k < retiring; ++k) retired(slot_of(positions.begin - slots.begin + k)) = leaving[k] * unit;
    }
  }

  /// At the root, the boundary rows go to the same slots of `spectrum`. A column with a BLO belongs to the first block,
  /// and one with a BHI to the last.
  template <class Scalar>
  static BRDC_INLINE void retire_all(const Merge<Scalar, Shape>& merge, Range positions,
                                     const Renormaliser<Scalar>* norms) {
    const Spectrum<Scalar>& from = merge.merged;
    const auto slot_of = free_slots(merge, 0);
    interleave(from.values, collected_runs(merge, positions), positions, [&](Index source, Index position) {
      const Index slot = slot_of(position);
      Scalar unit = merge.unit;
      if (merge.updates_boundary_rows) {
        merge.spectrum.blo(slot) = norms[0](from.blo(source));
        merge.spectrum.bhi(slot) = norms[1](from.bhi(source));
        unit = from.blo(source) != 0 ? merge.first_unit : from.bhi(source) != 0 ? merge.last_unit : unit;
      }
      merge.retired.values(slot) = from.values(source) * unit;
      merge.retired.copy_selected(slot, from, source);
    });
  }
};

}  // namespace brdc::impl
