#pragma once

// The near sum of a host. Each SIMD lane has a target of its own, and all lanes take the same poles. Those on either
// side of all targets go in pairs, and those among the targets go one by one.

#include <brdc/impl/cauchy/pairs.hpp>

namespace brdc::impl {

/// The width + 1 poles that bracket a pack of roots. They are stored as a circular buffer, so that each lane can start
/// after its own two and take all the others.
template <class P>
class BracketingPoles {
  using Scalar = typename P::Scalar;
  static constexpr int width = P::width;

 public:
  BRDC_INLINE void gather(const Sources<Scalar>& sources, Range poles) {
    // A missing pole is weightless, and lies where no root comes near it.
    const Scalar lowest = sources.poles(poles.begin), away = lowest - (abs(lowest) + 1);
    const Range inner{poles.begin + 1, poles.end};
    P::load(sources.poles, inner, away).store(poles_);
    P::load(sources.poles, poles, away).store(poles_ + width);
    P::load(sources.weights, inner, 0).store(weights_);
    P::load(sources.weights, poles, 0).store(weights_ + width);
  }

  BRDC_INLINE void add_to(SecularSums<P>& sums, const Targets<P>& targets) const {
    constexpr int group = width < poles_per_division ? width : poles_per_division;
    BRDC_UNROLL
    for (int first = 1; first < width; first += group) {
      const Reciprocals<P, group> inverses([&, first](int g) BRDC_INLINE_LAMBDA {
        return first + g < width ? targets.distance_to(P::load(poles_ + first + g)) : P(1);
      });
      const auto weight_of = [&, first](int g) BRDC_INLINE_LAMBDA { return P::load(weights_ + first + g); };
      const auto inverse_of = [&](int g) BRDC_INLINE_LAMBDA { return inverses[g]; };
      if (first + group <= width) {
        add_weights<group>(sums, weight_of, inverse_of);
      } else {
        add_weights<group - 1>(sums, weight_of, inverse_of);
      }
    }
  }

 private:
  Scalar poles_[2 * width], weights_[2 * width];
};

struct SimdSum {
  /// The near poles of some roots, laid out once for all evaluations. In the roots pass these are one pack, and each
  /// lane leaves out the two poles that bracket it. In the rows pass they are a whole tile.
  template <Pass Which, class P>
  class NearPoles {
    using Scalar = typename P::Scalar;

   public:
    BRDC_INLINE void gather(const Sources<Scalar>& sources, Range near, Range roots) {
      // A root may be so close to the pole after it that float has no range for that pole in a pair.
      const Index beyond = Which == Pass::roots ? 1 : is_short_of_range<Scalar> ? 2 : 0;
      near_ = near;
      among_ = {roots.begin, min(roots.end + beyond, near.end)};
      paired_ = {max(near.begin, among_.begin - most_paired_poles), min(near.end, among_.end + most_paired_poles)};
      below_.gather(sources, {paired_.begin, among_.begin}, true);
      above_.gather(sources, {among_.end, paired_.end}, false);
      if constexpr (Which == Pass::roots) bracketing_.gather(sources, among_);
    }

    /// For a length of 1.
    template <class Team>
    BRDC_INLINE SumsOf<Which, P> sums(const Team& team, const Sources<Scalar>& sources,
                                      const Targets<P>& targets) const {
      SumsOf<Which, P> sums = below_.sums(targets);
      sums.join(above_.sums(targets));
      if (BRDC_UNLIKELY(paired_.size() < near_.size())) {
        sums.join(side_sums<Which>(team, sources, targets, {near_.begin, paired_.begin}));
        sums.join(side_sums<Which>(team, sources, targets, {paired_.end, near_.end}));
      }
      if constexpr (Which == Pass::roots) {
        bracketing_.add_to(sums, targets);
      } else {
        sums.join(sum_terms<Which>(sources, targets, among_));
      }
      return sums;
    }

   private:
    PolePairs<Which, P> below_, above_;
    BracketingPoles<P> bracketing_;
    Range near_, paired_, among_;  // each holds the next
  };

  /// Over poles on one side of the targets, for a length of 1. Summing them by blocks also keeps the rounding error
  /// from growing with their number.
  template <Pass Which, class Team, class P, class Scalar>
  static BRDC_STAGE SumsOf<Which, P> side_sums(const Team& /*team*/, const Sources<Scalar>& sources, Targets<P> targets,
                                               Range poles) {
    SumsOf<Which, P> total;
    for (; poles.size() > 0; poles.begin += most_paired_poles) {
      PolePairs<Which, P> pairs;
      pairs.gather(sources, {poles.begin, min(poles.begin + most_paired_poles, poles.end)},
                   sources.poles(poles.begin) < targets.anchor[0]);
      total.join(pairs.sums(targets));
    }
    return total;
  }

  /// Loewner's product over roots on one side of the targets.
  template <class Team, class P, class Scalar>
  static BRDC_INLINE P side_product(const Team& /*team*/, const Sources<Scalar>& sources, const PoleTargets<P>& poles,
                                    Range roots) {
    return multiply_terms<factors_per_division<Scalar>, false, P>(sources, poles, roots);
  }
};

}  // namespace brdc::impl
