#pragma once

// Loewner's weights matter only where the rounding error of a root turns its secular vector. So a host first updates
// BLO and BHI without them, estimates what that did to each entry, and starts again only if it is too much.
//
// An error of eps noise in f moves tau by the share eps noise / (tau f'). Let v be the entry of the unit secular vector
// at the origin, and t be tau over the distance to the next nearest pole. Then the vector turns by about that share
// times sqrt((1 - v²) (v² + t²)). If those that it turns towards had turned with it, the rows would be those of a
// matrix nearby. So they err by the angle times its own entries, and by nothing once that root is polished.

#include <brdc/impl/merge/polish.hpp>
#include <brdc/impl/merge/rows.hpp>

namespace brdc::impl {

/// Whether the poles have so little of BLO and BHI that every root will retire. It is so if the eigenvectors that reach
/// the cut fade before the ends of the node.
template <class Scalar, class Shape>
BRDC_INLINE bool has_negligible_rows(const Merge<Scalar, Shape>& merge) {
  using P = PackOf<Scalar, Shape>;
  if (merge.uses_multipole()) return false;
  P squares = 0;
  for (Range poles{0, merge.rank()}; poles.size() > 0; poles.begin += P::width) {
    const P first = P::load(merge.spectrum.blo, poles, 0) * (1 / merge.negligible.blo);
    const P last = P::load(merge.spectrum.bhi, poles, 0) * (1 / merge.negligible.bhi);
    squares += fma(first, first, last * last) / P::load(merge.secular.weights, poles, 1);
    if (any(squares > 1)) return false;
  }
  return sum_of_lanes(squares) <= 1;
}

/// For teams of one.
template <class Shape>
struct TryRows : CauchyStage<Shape> {
  static constexpr const char* label = "brdc::merge::trial";

  template <class Scalar>
  BRDC_STAGE void operator()(const LoneThread& team, const Merge<Scalar, Shape>& merge, Range tiles) const {
    using P = RootPack<Scalar, Shape>;
    if (!merge.has_trial) return;
    const Sources<Scalar> sources = merge.sources();
    const bool is_zero = has_negligible_rows(merge);
    Polisher<Scalar, Shape> polisher(merge);

    for (Index tile = tiles.begin; tile < tiles.end; ++tile) {
      const Range roots = this->roots_of(sources, tile);
      if (roots.size() == 0) continue;
      if (is_zero) {
        clear_rows(merge.merged.blo, merge.merged.bhi, roots);
        continue;
      }
      const SecularVectors<Scalar, Shape> vectors(sources, roots);
      RootErrors<Scalar, Shape> errors;
      P shares = 0;
      for (Range rest = roots; rest.size() > 0; rest.begin += P::width) {
        const Targets<P> at = vectors.load(rest);
        const RowEntries<P> entries = vectors.times_rows(team, rest.begin, at, true);
        const P weighed = select(P::first_lanes(rest.size()), weighed_squares(merge, at, entries), P(0));
        const P noise = P::load(merge.secular.noise, rest, 0),
                error = noise * entries.inverse_norm * entries.inverse_length;
        const P harm = squared_turn(merge, rest, at.offset, entries.inverse_length) * weighed;
        const P norm_share = vectors.field().squared_slope_noise(at, entries.inverse_norm) * (weighed * Scalar(0.25));
        shares += fma(error * error, harm, norm_share);
        noise.store(errors.noise + (rest.begin - roots.begin));
        error.store(errors.of_tau + (rest.begin - roots.begin));
        harm.store(errors.harm + (rest.begin - roots.begin));
        norm_share.store(errors.norm_share + (rest.begin - roots.begin));
        entries.first.store(merge.merged.blo, rest);
        entries.second.store(merge.merged.bhi, rest);
      }
      // The errors of different tiles are independent, so they do not add up in an eigenvalue. A NaN fails too.
      if (BRDC_LIKELY(sum_of_lanes(shares) <= 1)) continue;
      if (!polisher.accepts(roots, errors)) return atomic_raise(merge.record->is_doubted, 1);
    }
    polisher.finish();
  }

 private:
  /// Of the matrix, in units of eps. Even an eigenvalue in resonance with the tile then moves by about a third of that.
  static constexpr int most_error = 12;

  /// Of a row that the caller gets. Loewner's products round about as much.
  static constexpr int most_row_error = 6;

  /// The square of the angle, for an error of all of tau. `inverse_length` is that of the vector, over tau.
  template <class P, class Scalar>
  static BRDC_INLINE P squared_turn(const Merge<Scalar, Shape>& merge, Range roots, const P& tau,
                                    const P& inverse_length) {
    const auto at = [&](const View<Scalar*>& view, Index shift, Scalar rest) {
      return P::load(view, {roots.begin + shift, merge.rank()}, rest);
    };
    const View<Scalar*>&poles = merge.secular.poles, &weights = merge.secular.weights;
    constexpr Scalar away = Limits<Scalar>::largest;
    const P left = at(poles, 0, 0), right = at(poles, 1, away);
    const P before = roots.begin > 0 ? at(poles, -1, -away) : left;  // the first pack takes t as 1
    const P behind = select(tau > 0, left - before, at(poles, 2, away) - right);
    const P nearness = tau / min((right - left) - abs(tau), behind + abs(tau));
    const P on_origin = select(tau > 0, at(weights, 0, 0), at(weights, 1, 0)) * inverse_length * inverse_length;
    return (abs(1 - on_origin) + 4 * Limits<Scalar>::epsilon) * fma(nearness, nearness, on_origin);
  }

  /// The squares of errors of eps times these entries, as shares of what is allowed.
  template <class P, class Scalar>
  static BRDC_INLINE P weighed_squares(const Merge<Scalar, Shape>& merge, const Targets<P>& roots,
                                       const RowEntries<P>& entries) {
    const P root = roots.anchor + roots.offset;
    const P least_share = merge.tear.least / max(abs(root) * merge.tear.unit, P(merge.tear.least));
    const auto weighed = [&](const P& entry, const Exposure<Scalar>& exposure) {
      const Scalar for_caller = exposure.is_end ? Scalar(1) / (most_row_error * most_row_error) : 0;
      return entry * entry * max(least_share * (exposure.weight / (most_error * most_error)), P(for_caller));
    };
    return weighed(entries.first, merge.blo_exposure) + weighed(entries.second, merge.bhi_exposure);
  }
};

}  // namespace brdc::impl
