#pragma once

// The iteration of the paper's DLAED4_BR, for a pack of roots of f(x) = 1 + Σ w_i / (d_i - x). Each step solves a
// rational model of f. It keeps the term of the nearer pole, called the origin, and replaces all other terms by a
// constant and one free pole. That is the Padé approximant which matches f, f' and f'' at the iterate, so the steps
// converge cubically. A bracket guards them.
//
// Lengths are measured from the origin towards the root, in units of the iterate, and f changes sign with the
// direction. So every quantity of a step is a pure number, however many exponents the poles span.

#include <brdc/impl/cauchy/careful_sum.hpp>
#include <brdc/impl/error_budget.hpp>

namespace brdc::impl {

template <class P>
class SecularRoots {
  using Scalar = typename P::Scalar;
  using Mask = typename P::Mask;

 public:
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
    rate_ = 1;
    upper_ = span_;
  }

  BRDC_INLINE Targets<P> iterate() const { return {origin_, direction_ * tau_}; }
  BRDC_INLINE Mask active() const { return active_; }

  /// Whether rounding may cost any root more than ErrorBudget::cancellation. None counts as smaller than `least_scale`.
  BRDC_INLINE bool are_blurred(Scalar least_scale) const {
    constexpr Scalar most = ErrorBudget<Scalar>::cancellation;
    const P scale = max(abs(fma(direction_, tau_, origin_)), P(least_scale));
    return any(noise_ * (noise_ / rate_) * tau_ > (most * most) * scale);
  }

  /// `rest` is taken at iterate(), and by a CarefulSum if `is_careful`.
  ///
  /// Among poles at many scales the model may leap to and fro, or cross one scale a step.
  /// A step that is not trusted, or leaves the bracket, gives way to the middle exponent of the bracket.
  template <bool IsFirst>
  BRDC_INLINE void step(const SecularSums<P>& rest, bool is_careful, bool trusts_leaps = true) {
    const P base = (1 + rest.value.head) + rest.value.tail;
    if constexpr (IsFirst) move_to_nearer_pole(base);
    const P ahead = IsFirst ? P(0.5) : (span_ - tau_) * inverse_span_;  // as a share of the span
    const P inverse_both = IsFirst ? 4 * inverse_span_ : 1 / (tau_ * ahead);
    const P inverse_tau = inverse_both * ahead, inverse_gap = inverse_span_ * (inverse_both * tau_);
    const P own = own_weight_ * inverse_tau;
    P other = other_weight_ * inverse_gap;
    // `rest` then holds a remote pole already.
    if (!IsFirst && BRDC_UNLIKELY(is_careful)) other = select(is_remote(span_, iterate()), P(0), other);
    const P nearness = IsFirst ? P(1) : tau_ * inverse_gap;  // of the other pole
    const P f = direction_ * base + (other - own);
    if constexpr (!IsFirst) {
      lower_ = select(f < 0, tau_, lower_);
      upper_ = select(f < 0, upper_, tau_);
    }

    const P other_slope = other * nearness;
    Model model{own_weight_, own, fma(direction_, base, other), abs(rest.slope) + other_slope, {}};
    const P curvature = fma(other_slope, nearness, direction_ * rest.half_curvature);
    const P noise = rest.magnitude + abs(other - own);  // about the rounding error of f, in units of eps
    noise_ = select(active_, noise, noise_);
    rate_ = select(active_, own + model.slope, rate_);
    model.nearness = min(max(curvature / (model.slope + Limits<Scalar>::smallest_normal), P(-1)), nearness);

    const P root = root_of<IsFirst>(model, f, is_careful);
    const P next = max(P(smallest_tau), root);
    const P step = min(abs(next - tau_) * inverse_tau, P(1));
    const Mask is_last = IsFirst ? P::first_lanes(0) : is_final(step, model, nearness, noise);
    // The first step and the last can leave the bracket only by rounding, as when the root is the midpoint. No other
    // may return to an end of it, because the rounding errors of f at the two could send it to and fro.
    Mask is_taken = IsFirst ? root >= 0 : is_last | ((root >= 0) & (next > lower_) & (next < upper_));
    if (!trusts_leaps) is_taken = is_taken & (step < leap);
    // Where f is flat, its rounding error may ask for a long step, which no evaluation would check.
    const Mask is_noise = abs(f) <= noise * (2 * Limits<Scalar>::epsilon);
    is_taken = is_taken & !(is_noise & (step >= small_step));
    const Mask stays = active_ & !is_taken;
    const P last_tau = tau_;
    tau_ = select(active_, min(next, upper_), tau_);  // so the next evaluation need not wait for these tests
    active_ = active_ & !(is_last | is_noise);
    if (BRDC_UNLIKELY(any(stays)))
      tau_ = select(stays, select(active_, sqrt(max(lower_, P(smallest_tau))) * sqrt(upper_), last_tau), tau_);
  }

 private:
  /// As shares of tau. Below a small step, the leading term of its error is a safe estimate. A leap may cross a scale.
  static constexpr Scalar small_step = Scalar(0.01), leap = Scalar(0.75);

  static constexpr Scalar tolerance = ErrorBudget<Scalar>::root * Limits<Scalar>::epsilon;

  /// Its reciprocal is in range.
  static constexpr Scalar smallest_tau = 4 * Limits<Scalar>::smallest_normal;

  /// At x times the iterate it is  rest + slope (x - 1) / (1 - nearness (x - 1)) - own / x.
  struct Model {
    P own_weight, own;  ///< own times tau, which does not underflow; and own
    P rest, slope;
    P nearness;  ///< one over the distance from the iterate to the free pole: -1 at the origin
  };

  /// The sign of f at the midpoint tells which half holds the root.
  BRDC_INLINE void move_to_nearer_pole(const P& base) {
    const Mask is_right = active_ & (fma(2 * inverse_span_, other_weight_ - own_weight_, base) < 0);
    upper_ = tau_;
    const P left_weight = own_weight_;
    origin_ = select(is_right, other_pole_, origin_);
    own_weight_ = select(is_right, other_weight_, left_weight);
    other_weight_ = select(is_right, left_weight, other_weight_);
    direction_ = select(is_right, P(-1), P(1));
  }

  /// Whether a step of this share of tau leaves f well below its noise, or below what the last bit of tau changes. It
  /// leaves step³ times the slope and the variance of the poles' nearness, which lies between -1 and the other pole's.
  BRDC_INLINE Mask is_final(const P& step, const Model& model, const P& nearness, const P& noise) const {
    const P variance = (1 + model.nearness) * (nearness - model.nearness);
    const P error = step * step * step * model.slope * variance;
    return (step < small_step) & (error <= max(noise, model.own + model.slope) * tolerance);
  }

  /// The tau at which the model vanishes.
  template <bool IsFirst>
  BRDC_INLINE P root_of(const Model& model, const P& f, bool is_careful) const {
    // That is where quadratic x² + linear x = own reach. The discriminant is a sum of two terms that are not negative.
    const P reach = 1 + model.nearness, shared = fma(model.rest, reach, -model.slope);
    const P linear = fma(model.own, model.nearness, shared), skew = fma(-model.own, model.nearness, shared);
    P root;
    if (BRDC_UNLIKELY(is_careful)) {
      const P mean = 2 * sqrt(model.own) * sqrt(model.slope),
              lift = inverse_power_of_two(abs(skew) + mean + smallest_tau);
      root = sqrt(fma(skew * lift, skew * lift, (mean * lift) * (mean * lift))) / lift;
    } else {
      const P square = fma(skew, skew, fma(4 * model.own, model.slope, Limits<Scalar>::smallest_normal));
      root = P::has_slow_divider ? square * reciprocal_sqrt(square) : sqrt(square);
    }
    const Mask adds = linear > 0;
    P numerator = select(adds, 2 * model.own_weight * reach, root - linear);
    P denominator = select(adds, linear + root, 2 * fma(-model.rest, model.nearness, model.slope));
    P start = 0, unit = select(adds, P(1), tau_);
    if constexpr (!IsFirst) {
      // Close to the root, the same model solved for the correction gets the last digits right.
      const P slope = model.own + model.slope;
      const Mask is_close = abs(f) < small_step * slope;
      numerator = select(is_close, -2 * f, numerator);
      denominator = select(is_close, fma(1 - model.nearness, f, slope) + root, denominator);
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
  P noise_, rate_;  // at the last evaluation: the rounding error of f in units of eps, and tau f'
  Mask active_;
};

}  // namespace brdc::impl
