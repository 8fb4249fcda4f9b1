#pragma once

// Mends a tile that failed its trial. Its worst roots are found to their last bit, however flat the secular function is
// there: by a step of Newton's method in twice the precision, on all poles term by term.

#include <brdc/impl/merge/rows.hpp>
#include <brdc/impl/simd/pack_math.hpp>

namespace brdc::impl {

/// The new tau of a root, where the secular function has this noise. fma must be fused, and the merge not graded.
template <class P, class Scalar>
BRDC_STAGE Scalar polished_tau(const Sources<Scalar>& sources, Index root, Scalar noise) {
  const Scalar origin = sources.origin(root), tau = sources.tau(root);
  const Scalar head = origin + tau, tail = error_of_sum(origin, tau);
  // A sum that starts above all its terms shows exactly how much it took of each. The rest is gathered apart.
  const Scalar start = 8 * (noise + sources.weights(tau > 0 ? root : root + 1) / abs(tau));
  P sum = start, rest = 0, slope = 0;
  for (Range poles{0, sources.size()}; poles.size() > 0; poles.begin += P::width) {
    const P pole = P::stream(sources.poles, poles, origin), weight = P::stream(sources.weights, poles, 0);
    const P distance = pole - head, distance_tail = error_of_sum(pole, P(-head)) - tail;
    const P inverse = quotient(P(1), distance - tail), next = fma(weight, inverse, sum), taken = next - sum;
    rest = fma(fma(-taken, distance_tail, fma(-taken, distance, weight)), inverse, rest);
    slope = fma(weight * inverse, inverse, slope);
    sum = next;
  }
  SecularSums<Scalar> f{1, sum_of_lanes(slope), 0, 0, sum_of_lanes(rest)};
  for (int lane = 0; lane < P::width; ++lane) {
    f.add_exactly(sum[lane]);
    f.add_exactly(-start);
  }
  return tau - (f.value + f.tail) / f.slope;
}

/// The squared norm of the secular vector at origin + tau, without the noise of a series.
template <class P, class Scalar>
BRDC_STAGE Scalar squared_norm(const Sources<Scalar>& sources, Scalar origin, Scalar tau) {
  SecularSums<P> sums{0, 0, 0, 0};
  for (Range poles{0, sources.size()}; poles.size() > 0; poles.begin += P::width) {
    const P distance = (P::stream(sources.poles, poles, origin) - origin) - tau;
    sums.add_exactly(P::stream(sources.weights, poles, 0) / (distance * distance));
  }
  return sum_of_lanes(sums.value + sums.tail);
}

/// The error of tau after polishing, from the one before. Both are shares of it, in units of eps.
template <class Scalar>
BRDC_INLINE Scalar error_after_polish(Scalar error, Index poles) {
  return 1 + error * Limits<Scalar>::epsilon * (error + static_cast<Scalar>(poles));
}

/// Of the roots of a tile. A share is one of the squared error that the tile is allowed.
template <class Scalar, class Shape>
struct RootErrors {
  Scalar noise[Shape::root_tile];       ///< of the secular function
  Scalar of_tau[Shape::root_tile];      ///< relative, in units of eps
  Scalar harm[Shape::root_tile];        ///< times the square of that, it is a share
  Scalar norm_share[Shape::root_tile];  ///< from the slope of a series

  BRDC_INLINE Scalar share(int k) const { return of_tau[k] * of_tau[k] * harm[k] + norm_share[k]; }
};

/// More would cost about as much as Loewner's weights. Selected rows get those, and must have the same vectors. Where
/// large rows may cancel, the other roots share one rounding of their terms, which a polished root would not.
template <class Scalar, class Shape>
BRDC_INLINE Index most_polished(const Merge<Scalar, Shape>& merge) {
  const bool may_polish = is_fma_fused && extent(merge.row_numbers) == 0 && !merge.tear.is_uneven;
  return may_polish ? min<Index>(merge.rank() / 8, 384) : 0;
}

/// A root keeps its value when its rows are polished. No change of the weights accounts for its error then, so that
/// must be small beside its own scale.
template <class Scalar, class Shape>
BRDC_INLINE bool is_sure_enough(const Merge<Scalar, Shape>& merge, Index root, Scalar error) {
  const Scalar tau = merge.secular.tau(root) * merge.tear.unit, origin = merge.secular.origin(root) * merge.tear.unit;
  return error * abs(tau) <= 2 * merge.tear.scale_of(origin + tau);
}

/// Returns whether the shares of the tile then add up to 1 at most. Only rows change, so a merge that fails in the end
/// has the same bits however far its threads got.
template <class Scalar, class Shape>
BRDC_STAGE bool polish_worst_roots(const LoneThread& team, const Merge<Scalar, Shape>& merge, Range roots,
                                   RootErrors<Scalar, Shape>& errors) {
  using P = PackOf<Scalar, Shape>;
  constexpr Scalar small_share = Scalar(1) / (2 * Shape::root_tile);
  struct {
    Index root;
    bool needs_norm;
  } chosen[Shape::root_tile];
  int count = 0;
  for (Scalar allowed = 1;; ++count) {
    Scalar total = 0;
    int worst = 0;
    for (int k = 0; k < roots.size(); ++k) {
      total += errors.share(k);
      if (errors.share(k) > errors.share(worst)) worst = k;
    }
    if (total <= allowed) break;
    if (count == roots.size() || !is_sure_enough(merge, roots.begin + worst, errors.of_tau[worst])) return false;
    chosen[count] = {roots.begin + worst, errors.norm_share[worst] > small_share};
    if (chosen[count].needs_norm) errors.norm_share[worst] = 0;
    errors.of_tau[worst] = error_after_polish(errors.of_tau[worst], merge.rank());
    allowed -= errors.share(worst);
    if (!(allowed >= 0)) return false;
    errors.harm[worst] = errors.norm_share[worst] = 0;
  }
  if (Kokkos::atomic_fetch_add(&merge.record->polished, count) + count > most_polished(merge)) return false;

  const Sources<Scalar> sources = merge.sources();
  const SecularVectors<Scalar, Shape> vectors(sources, roots);
  for (int k = 0; k < count; ++k) {
    const Index root = chosen[k].root;
    const Scalar origin = sources.origin(root), tau = polished_tau<P>(sources, root, errors.noise[root - roots.begin]);
    const auto entries = vectors.times_rows(team, root, {origin, tau}, true);
    const Scalar length =
        chosen[k].needs_norm ? sqrt(squared_norm<P>(sources, origin, tau)) * entries.inverse_norm[0] : 1;
    merge.merged.blo(root) = entries.first[0] / length;
    merge.merged.bhi(root) = entries.second[0] / length;
  }
  return true;
}

}  // namespace brdc::impl
