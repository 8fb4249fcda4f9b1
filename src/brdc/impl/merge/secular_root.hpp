#pragma once

// The iteration for a pack of roots of f(x) = 1 + Σ w_i / (d_i - x). Each step solves Gragg's model
//   constant + own / (origin - x) + other / (other pole - x)
// that matches f, f' and f'' at the iterate, and so converges cubically. A bracket guards it.
//
// Lengths are measured from the origin towards the root, in units of the iterate, and f changes sign with the
// direction. So every quantity of a step is a pure number, however many exponents the poles span.

#include <brdc/impl/cauchy/field.hpp>

namespace brdc::impl {

template <class P>
class SecularRoots {
  using Scalar = typename P::Scalar;
  using Mask = typename P::Mask;

 public:
  SecularRoots() = default;

  /// Starts the given roots midway between their poles. `total_weight` bounds the sum of all weights.
  BRDC_INLINE SecularRoots(const Sources<Scalar>& sources, Range roots, Scalar total_weight) {
    const Index first = roots.begin;
    const Range next{first + 1, min(roots.end + 1, sources.size())};
    // The last root gets a weightless pole on its right, so far off that the root is nearer its own.
    const Scalar last_gap = 2 * total_weight;
    const Scalar first_gap = first + 1 < sources.size() ? sources.poles(first + 1) - sources.poles(first) : last_gap;

    // Spare lanes rest at the first iterate of the first root, where every sum is finite.
    active_ = P::first_lanes(roots.size());
    origin_ = P::load(sources.poles, roots, sources.poles(first));
    other_pole_ = P::load(sources.poles, next, 0);
    span_ = select(P::first_lanes(next.size()), other_pole_ - origin_, select(active_, P(last_gap), first_gap));
    own_weight_ = P::load(sources.weights, {first, sources.size()}, 1);
    other_weight_ = P::load(sources.weights, {first + 1, sources.size()}, 0);
    inverse_span_ = 1 / span_;
    tau_ = span_ * Scalar(0.5);
    direction_ = 1;
    lower_ = noise_ = 0;
    upper_ = span_;
  }

  BRDC_INLINE Targets<P> iterate() const { return {origin_, direction_ * tau_}; }
  BRDC_INLINE Mask active() const { return active_; }

  /// About the rounding error of f at the last evaluation, in units of eps.
  BRDC_INLINE P noise() const { return noise_; }

  /// `rest` is taken at iterate().
  template <bool IsFirst>
  BRDC_INLINE void step(const SecularSums<P>& rest, bool is_graded) {
    const P base = (1 + rest.value) + rest.tail;
    if constexpr (IsFirst) move_to_nearer_pole(base);
    const P behind = IsFirst ? P(0.5) : tau_ * inverse_span_;
    const P ahead = IsFirst ? P(0.5) : (span_ - tau_) * inverse_span_;
    const P inverse_both = IsFirst ? 4 * inverse_span_ : 1 / (tau_ * ahead);
    const P inverse_tau = inverse_both * ahead, inverse_ahead = inverse_both * tau_;
    const P nearness = behind * inverse_ahead;

    Terms terms{direction_ * base, own_weight_ * inverse_tau, other_weight_ * inverse_span_ * inverse_ahead, {}, {}};
    const P rest_slope = abs(rest.slope), curvature = direction_ * rest.half_curvature;
    share_slope<IsFirst>(terms, rest_slope, curvature, behind, ahead);
    const P f = terms.base + (terms.other - terms.own);
    const P slope = fma(terms.other, nearness, rest_slope + terms.own);
    if constexpr (!IsFirst) {
      lower_ = select(f < 0, tau_, lower_);
      upper_ = select(f < 0, upper_, tau_);
    }

    const P model = solve_model<IsFirst>(terms, f, slope, behind, ahead, is_graded);
    const P next = max(P(smallest_tau), model);
    const Mask is_inside = (model >= lower_) & (next <= upper_);
    noise_ = select(active_, rest.magnitude + abs(terms.other - terms.own), noise_);
    Mask is_done = abs(f) <= noise_ * (2 * Limits<Scalar>::epsilon);
    if constexpr (!IsFirst)
      is_done = is_done | is_final(min(abs(next - tau_) * inverse_tau, P(1)), terms, nearness, slope);
    const P fallback = select(is_done, tau_, (lower_ + upper_) * Scalar(0.5));
    tau_ = select(active_, select(is_inside, next, fallback), tau_);
    active_ = active_ & !is_done;
  }

  /// Among poles at many scales the model may cross one scale a step. This takes the middle exponent of the bracket.
  BRDC_INLINE void halve_exponents() {
    const P lower = max(lower_, P(smallest_tau));
    tau_ = select(active_ & (upper_ > 16 * lower), sqrt(lower) * sqrt(upper_), tau_);
  }

 private:
  /// As a share of tau.
  static constexpr Scalar small_step = Scalar(0.01);

  /// Its reciprocal is in range.
  static constexpr Scalar smallest_tau = 4 * Limits<Scalar>::smallest_normal;

  /// At the iterate, f = base - own + other.
  struct Terms {
    P base, own, other;
    P own_slope, other_slope;  ///< of all other poles, as the model lends it to its two
  };

  /// The sign of f at the midpoint tells which half holds the root.
  BRDC_INLINE void move_to_nearer_pole(const P& base) {
    const Mask is_right = active_ & (fma(2 * inverse_span_, other_weight_ - own_weight_, base) < 0);
    const P left_weight = own_weight_;
    origin_ = select(is_right, other_pole_, origin_);
    own_weight_ = select(is_right, other_weight_, left_weight);
    other_weight_ = select(is_right, left_weight, other_weight_);
    direction_ = select(is_right, P(-1), P(1));
    upper_ = tau_;
  }

  /// Shares the slope of all other poles between the two of the model, so that the curvature matches too.
  template <bool IsFirst>
  static BRDC_INLINE void share_slope(Terms& terms, const P& slope, const P& curvature, const P& behind,
                                      const P& ahead) {
    terms.own_slope = max(fma(behind, slope, -ahead * curvature), P(0));
    terms.other_slope = max(ahead * (slope + curvature), P(0));
    if constexpr (IsFirst) {
      // Seen from the midpoint, its neighbours would make a light origin look heavy, and keep the root away from it.
      const Mask is_light = terms.own < terms.own_slope;
      terms.own_slope = select(is_light, P(0), terms.own_slope);
      terms.other_slope = select(is_light, slope, terms.other_slope);
    }
  }

  /// Whether a step of this share of tau leaves an error well below eps tau. The model's third derivative exceeds that
  /// of f, so the error is at most step³ (own_slope + other_slope nearness²) / f'.
  static BRDC_INLINE Mask is_final(const P& step, const Terms& terms, const P& nearness, const P& slope) {
    const P error = step * step * step * fma(terms.other_slope * nearness, nearness, terms.own_slope);
    return (step < small_step) & (error <= slope * (Limits<Scalar>::epsilon / 4));
  }

  /// The tau at which the model vanishes. `behind` and `ahead` are the shares of the span on both sides of the iterate.
  template <bool IsFirst>
  BRDC_INLINE P solve_model(const Terms& terms, const P& f, const P& slope, const P& behind, const P& ahead,
                            bool is_graded) const {
    // The model is quadratic x² + linear x - own = 0, and its discriminant is a sum of two terms that are not negative.
    const P own = terms.own + terms.own_slope;
    const P constant = terms.base + terms.own_slope;
    const P pull = terms.other_slope * ahead;
    const P shared = fma(terms.other, ahead, constant - pull);
    const P linear = fma(behind, own, shared), skew = fma(-behind, own, shared);
    const P other = 4 * ahead * fma(behind, terms.other, pull);
    P root;
    if (is_graded) {
      const P mean = sqrt(own) * sqrt(other), lift = inverse_power_of_two(abs(skew) + mean + smallest_tau);
      root = sqrt(fma(skew * lift, skew * lift, (mean * lift) * (mean * lift))) / lift;
    } else {
      root = sqrt(fma(skew, skew, own * other));
    }
    const Mask adds = linear > 0;
    P numerator = select(adds, 2 * fma(terms.own_slope, tau_, own_weight_), root - linear);
    P denominator = select(adds, linear + root, 2 * fma(-behind, constant, pull));
    P start = 0, unit = select(adds, P(1), tau_);
    if constexpr (!IsFirst) {
      // Close to the root, the same model solved for the correction gets the last digits right.
      const Mask is_close = abs(f) < small_step * slope;
      numerator = select(is_close, -2 * ahead * f, numerator);
      denominator = select(is_close, fma(ahead - behind, f, fma(ahead, slope, root)), denominator);
      start = select(is_close, tau_, start);
      unit = select(is_close, tau_, unit);
    }
    return fma(numerator / denominator, unit, start);
  }

  P origin_, other_pole_;
  P direction_;            // 1 or -1, from the origin to the other pole
  P span_, inverse_span_;  // their distance
  P tau_, lower_, upper_;  // the distance of the iterate from the origin, and a bracket on it
  P own_weight_, other_weight_;
  P noise_;
  Mask active_;
};

}  // namespace brdc::impl
