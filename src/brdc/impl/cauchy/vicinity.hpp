#pragma once

#include <brdc/impl/cauchy/pairs.hpp>

namespace brdc::impl {

/// The poles around a pack of several roots, laid out once for all its iterations. Lane k holds root first + k, and
/// leaves out the two poles that bracket it.
template <class P>
class Vicinity {
  using Scalar = typename P::Scalar;
  static constexpr int width = P::width;

 public:
  /// Takes the poles `among` the roots, and as many others of `near` as there is room for.
  BRDC_INLINE void gather(const Sources<Scalar>& sources, Range near, Range among) {
    poles_ = {max(near.begin, among.begin - most_paired_poles), min(near.end, among.end + most_paired_poles)};
    sides_[0].gather(sources, {poles_.begin, among.begin}, true);
    sides_[1].gather(sources, {among.end, poles_.end}, false);

    // A missing pole is weightless, and lies where no root comes near it.
    const Scalar lowest = sources.poles(among.begin), away = lowest - (abs(lowest) + 1);
    const Range inner{among.begin + 1, among.end};
    P::load(sources.poles, inner, away).store(ring_poles_);
    P::load(sources.poles, among, away).store(ring_poles_ + width);
    P::load(sources.weights, inner, 0).store(ring_weights_);
    P::load(sources.weights, among, 0).store(ring_weights_ + width);
  }

  BRDC_INLINE Range poles() const { return poles_; }

  /// Adds the moduli of the terms to `magnitude`.
  BRDC_INLINE Sums3<P> sums(const Targets<P>& targets, P& magnitude) const {
    auto sums = Sums3<P>::identity();
    for (const PolePairs<P>& side : sides_) {
      const Sums3<P> part = side.template sums<Pass::roots>(targets);
      sums.join(part);
      magnitude += abs(part.term[0]);
    }
    sums.join(sum_ring(targets, magnitude));
    return sums;
  }

 private:
  /// The width + 1 poles among the roots are kept as a ring, round which each lane walks on from its own two.
  BRDC_INLINE Sums3<P> sum_ring(const Targets<P>& targets, P& magnitude) const {
    constexpr int group = width < poles_per_division ? width : poles_per_division;
    RunningSums<P> running;
    BRDC_UNROLL
    for (int first = 1; first < width; first += group) {
      const Reciprocals<P, group> inverses([&](int g) BRDC_INLINE_LAMBDA {
        return first + g < width ? targets.distance_to(P::load(ring_poles_ + first + g)) : P(1);
      });
      P terms = Scalar(-0.0);
      BRDC_UNROLL
      for (int g = 0; g < group; ++g) {
        if (first + g == width) break;
        const P term = P::load(ring_weights_ + first + g) * inverses[g];
        terms += term;
        magnitude += abs(term);
        running.add_derivatives(term, inverses[g]);
      }
      running.sums.term[0] += terms;  // so few groups lose nothing that counts
    }
    return running.sums;
  }

  PolePairs<P> sides_[2];
  Scalar ring_poles_[2 * width], ring_weights_[2 * width];
  Range poles_;
};

}  // namespace brdc::impl
