#pragma once

// The iteration for a pack of roots of f(x) = 1 + Σ w_i / (d_i - x). Each step solves Gragg's model
//   constant + own / (origin - x) + other / (other pole - x)
// that matches f, f' and f'' at the iterate, and so converges cubically. A bracket guards it.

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
    lower_ = 0;
    upper_ = span_;
  }

  BRDC_INLINE Targets<P> iterate() const { return {origin_, tau_}; }
  BRDC_INLINE Mask active() const { return active_; }

  /// `rest` is taken at iterate().
  template <bool IsFirst>
  BRDC_INLINE void step(const SecularSums<P>& rest) {
    const P base = 1 + rest.value;
    if constexpr (IsFirst) move_to_nearer_pole(base);

    const P to_other = span_ - tau_;
    const P inverse_both = 1 / (tau_ * to_other);
    const P own_term = own_weight_ * (inverse_both * to_other);  // with the opposite sign
    const P other_term = other_weight_ * (inverse_both * tau_);
    const P f = base + (other_term - own_term);
    const P slope = fma(fma(own_term, to_other, other_term * tau_), inverse_both, rest.slope);
    if constexpr (!IsFirst) {
      lower_ = select(f < 0, tau_, lower_);
      upper_ = select(f < 0, upper_, tau_);
    }

    const Slopes shares = share_slope<IsFirst>(rest);
    const P next = solve_model<IsFirst>(shares, base, f, slope);
    const Mask is_inside = (next >= lower_) & (next <= upper_) & (next != 0);
    const P noise = (1 + rest.magnitude + abs(other_term - own_term)) * (2 * Limits<Scalar>::epsilon);
    Mask is_done = abs(f) <= noise;
    if constexpr (!IsFirst) {
      const P relative_step = min(abs((next - tau_) * (inverse_both * to_other)), P(1));
      is_done = is_done | is_final(relative_step, shares, tau_ * (inverse_both * tau_), slope);
    }
    const P fallback = select(is_done, tau_, (lower_ + upper_) * Scalar(0.5));
    tau_ = select(active_, select(is_inside, next, fallback), tau_);
    active_ = active_ & !is_done;
  }

 private:
  /// As a share of tau.
  static constexpr Scalar small_step = Scalar(0.01);

  struct Slopes {
    P own, other;
  };

  /// The sign of f at the midpoint tells which half holds the root.
  BRDC_INLINE void move_to_nearer_pole(const P& base) {
    const Mask is_right = active_ & (fma(base, tau_, other_weight_ - own_weight_) < 0);
    const P left_weight = own_weight_;
    origin_ = select(is_right, other_pole_, origin_);
    own_weight_ = select(is_right, other_weight_, left_weight);
    other_weight_ = select(is_right, left_weight, other_weight_);
    span_ = select(is_right, -span_, span_);
    inverse_span_ = select(is_right, -inverse_span_, inverse_span_);
    tau_ = select(is_right, -tau_, tau_);
    lower_ = min(tau_, P(0));
    upper_ = max(tau_, P(0));
  }

  /// Shares the slope of all other poles between the two of the model, so that the curvature matches too.
  template <bool IsFirst>
  BRDC_INLINE Slopes share_slope(const SecularSums<P>& rest) const {
    const P to_other = span_ - tau_;
    const P own = max(tau_ * fma(-to_other, rest.half_curvature, rest.slope) * inverse_span_, P(0));
    const P other = max(to_other * fma(tau_, rest.half_curvature, rest.slope) * inverse_span_, P(0));
    if constexpr (IsFirst) {
      // Seen from the midpoint, its neighbours would make a light origin look heavy, and keep the root away from it.
      const Mask is_light = own_weight_ < own * tau_ * tau_;
      return {select(is_light, P(0), own), select(is_light, rest.slope, other)};
    } else {
      return {own, other};
    }
  }

  /// Whether a step of this share of tau leaves an error well below eps tau. The model's third derivative exceeds that
  /// of f, so the error is at most step³ (own / tau² + other / to_other²) / f'. `nearness` is tau / to_other.
  static BRDC_INLINE Mask is_final(const P& step, const Slopes& shares, const P& nearness, const P& slope) {
    const P error = step * step * step * fma(shares.other * nearness, nearness, shares.own);
    return (step < small_step) & (error <= slope * (Limits<Scalar>::epsilon / 4));
  }

  /// The tau at which the model vanishes.
  template <bool IsFirst>
  BRDC_INLINE P solve_model(const Slopes& shares, const P& base, const P& f, const P& slope) const {
    const P to_other = span_ - tau_;
    const P own_term = shares.own * tau_;
    const P other_term = shares.other * to_other;
    const P own = fma(own_term, tau_, own_weight_);
    const P other = fma(other_term, to_other, other_weight_);
    const P constant = base + own_term - other_term;

    // The model is constant x² - linear x + own span = 0. `linear` and `skew` = linear - 2 own are multiplied out,
    // because their terms in span² cancel when tau is far below the span.
    const P shared = fma(-other_term, tau_, fma(base, span_, other_weight_));
    const P linear = fma(own_term, span_ + tau_, shared + own_weight_);
    const P skew = fma(own_term, to_other, shared - own_weight_);
    const P root = sqrt(fma(skew, skew, 4 * own * other));
    const Mask adds = linear > 0;
    const P numerator = select(adds, 2 * own * span_, linear - root);
    const P denominator = select(adds, linear + root, 2 * constant);
    if constexpr (IsFirst) {
      return numerator / denominator;
    } else {
      // Close to the root, the same model solved for the correction gets the last digits right.
      const Mask is_close = abs(f) < small_step * abs(tau_) * slope;
      const P both = tau_ * to_other;
      const P correction_linear = fma(to_other - tau_, f, both * slope);
      return select(is_close, tau_, P(0)) +
             select(is_close, -2 * both * f, numerator) / select(is_close, correction_linear + root, denominator);
    }
  }

  P origin_, tau_;
  P other_pole_;
  P span_, inverse_span_;  // from the origin to the other pole
  P own_weight_, other_weight_;
  P lower_, upper_;  // the bracket on tau
  Mask active_;
};

}  // namespace brdc::impl
