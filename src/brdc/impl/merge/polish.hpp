#pragma once

// Mends a tile that failed its trial. Its worst roots are found again, with far less noise in the secular function.

#include <brdc/impl/cauchy/precise.hpp>
#include <brdc/impl/merge/rows.hpp>

namespace brdc::impl {

/// The error of tau after polishing, from the one before. Both are shares of it, in units of eps.
template <class Scalar>
BRDC_INLINE Scalar error_after_polish(Scalar error, Index poles) {
  return 1 + error * Limits<Scalar>::epsilon * (error + static_cast<Scalar>(poles));
}

/// The series of boxes may leave a polished root this part of the error that its tile is allowed.
template <class Scalar>
constexpr Scalar error_from_boxes = Scalar(1) / 16;

/// Of the roots of a tile. A share is one of the squared error that the tile is allowed.
template <class Scalar, class Shape>
struct RootErrors {
  Scalar noise[Shape::root_tile];       ///< of the secular function
  Scalar of_tau[Shape::root_tile];      ///< relative, in units of eps
  Scalar harm[Shape::root_tile];        ///< times the square of that, it is a share
  Scalar norm_share[Shape::root_tile];  ///< from the slope of a series

  BRDC_INLINE Scalar share(int k) const { return of_tau[k] * of_tau[k] * harm[k] + norm_share[k]; }
};

/// Selected rows get Loewner's weights, and must have the same vectors.
template <class Scalar, class Shape>
BRDC_INLINE Index most_polished(const Merge<Scalar, Shape>& merge) {
  const bool may_polish = is_fma_fused && extent(merge.row_numbers) == 0;
  return may_polish ? min<Index>(merge.rank() / 8, most_polished_roots) : 0;
}

/// A root keeps its value when its rows are polished. No change of the weights accounts for its error then, so that
/// must be small beside its own scale.
template <class Scalar, class Shape>
BRDC_INLINE bool is_sure_enough(const Merge<Scalar, Shape>& merge, Index root, Scalar error) {
  const Scalar tau = merge.secular.tau(root) * merge.tear.unit, origin = merge.secular.origin(root) * merge.tear.unit;
  return error * abs(tau) <= 2 * merge.tear.scale_of(origin + tau);
}

/// The roots of a tile that are to be polished.
template <class Shape>
struct WorstRoots {
  struct {
    int number;  ///< in the tile
    bool needs_norm;
  } chosen[Shape::root_tile];
  int count = 0;

  /// Returns whether the shares of the tile will then add up to 1 at most.
  template <class Scalar>
  BRDC_INLINE bool choose(const Merge<Scalar, Shape>& merge, Range roots, RootErrors<Scalar, Shape> errors) {
    constexpr Scalar small_share = Scalar(1) / (2 * Shape::root_tile);
    for (Scalar allowed = 1; allowed >= 0; ++count) {
      Scalar total = 0;
      int worst = 0;
      for (int k = 0; k < roots.size(); ++k) {
        total += errors.share(k);
        if (errors.share(k) > errors.share(worst)) worst = k;
      }
      if (total <= allowed) return true;
      if (count == roots.size() || !is_sure_enough(merge, roots.begin + worst, errors.of_tau[worst])) break;
      chosen[count] = {worst, errors.norm_share[worst] > small_share};
      if (chosen[count].needs_norm) errors.norm_share[worst] = 0;
      errors.of_tau[worst] = error_after_polish(errors.of_tau[worst], merge.rank());
      allowed -= errors.share(worst) + error_from_boxes<Scalar> * error_from_boxes<Scalar>;
      errors.harm[worst] = errors.norm_share[worst] = 0;
    }
    return false;
  }
};

/// Chosen roots wait here, to share one reading of the poles, which in a large merge come from memory. Only rows
/// change, so a merge that fails in the end has the same bits however far its threads got.
template <class Scalar, class Shape>
class Polisher {
  using P = PackOf<Scalar, Shape>;

 public:
  BRDC_INLINE explicit Polisher(const Merge<Scalar, Shape>& merge) : merge_(merge) {}

  /// Takes the worst roots of a tile, if polishing them will mend it.
  BRDC_STAGE bool accepts(Range roots, const RootErrors<Scalar, Shape>& errors) {
    const Index most = most_polished(merge_);
    WorstRoots<Shape> worst;
    if (most == 0 || !worst.choose(merge_, roots, errors)) return false;
    if (Kokkos::atomic_fetch_add(&merge_.record->polished, worst.count) + worst.count > most) return false;
    if (count_ + worst.count > Shape::root_tile) finish();
    for (int k = 0; k < worst.count; ++k) {
      const auto [number, needs_norm] = worst.chosen[k];
      const Index root = roots.begin + number;
      const Scalar tolerance = error_from_boxes<Scalar> * errors.noise[number] / sqrt(1 + errors.share(number));
      waiting_[count_++] = {root, needs_norm, tolerance, {merge_.sources(), root, errors.noise[number]}};
    }
    return true;
  }

  BRDC_STAGE void finish() {
    if (count_ == 0) return;
    const Sources<Scalar> sources = merge_.sources();
    add_all_poles(sources);
    for (; count_ > 0; --count_) {
      const auto& [root, needs_norm, tolerance, step] = waiting_[count_ - 1];
      const Scalar origin = sources.origin(root), tau = step.next_tau();
      const SecularVectors<Scalar, Shape> vector(sources, {root, root + 1});
      const auto entries = vector.times_rows(LoneThread(), root, {origin, tau}, true);
      const Scalar length = needs_norm ? sqrt(squared_norm<P>(sources, origin, tau)) * entries.inverse_norm[0] : 1;
      merge_.merged.blo(root) = entries.first[0] / length;
      merge_.merged.bhi(root) = entries.second[0] / length;
    }
  }

 private:
  BRDC_INLINE void add_all_poles(const Sources<Scalar>& sources) {
    constexpr int level = 5;  // such a box fits the cache, and its poles cost ten times its series
    const BoxTree<Scalar> tree(sources);
    if (!sources.has_far_field() || tree.top_level() < level) {
      for (int k = 0; k < count_; ++k) waiting_[k].step.add(sources, {0, sources.size()});
      return;
    }
    const Scalar for_each_box = 1 / sqrt(static_cast<Scalar>(tree.boxes_on(level)));  // their errors are independent
    for (Index number = 0; number < tree.boxes_on(level); ++number) {
      const PreciseBox<P> box(tree, {level, number});
      for (int k = 0; k < count_; ++k) waiting_[k].step.add(sources, box, waiting_[k].tolerance * for_each_box);
    }
  }

  const Merge<Scalar, Shape>& merge_;
  struct {
    Index root;
    bool needs_norm;
    Scalar tolerance;  ///< for the secular function, in units of eps
    PreciseStep<P> step;
  } waiting_[Shape::root_tile];
  int count_ = 0;
};

}  // namespace brdc::impl
