#pragma once

// Guesses at the roots of a tile from those before it, so good that one evaluation finishes them. Where the entries of
// a matrix vary smoothly, or repeat, root j varies smoothly with j, however the poles lie.

#include <brdc/impl/merge/secular_root.hpp>

namespace brdc::impl {

/// Newton's backward differences of every other root before a pack.
template <class P>
class Extrapolation {
  using Scalar = typename P::Scalar;
  static constexpr int stride = 2, highest_degree = 7;

 public:
  /// The roots that it looks back over.
  static constexpr int history = stride * highest_degree + 1;

  /// Each difference doubles the rounding errors of the roots, so the series ends at its least term.
  BRDC_INLINE Extrapolation(const Sources<Scalar>& sources, Index first) : anchor_(sources.origin(first - 1)) {
    for (int k = 0; k <= highest_degree; ++k)
      differences_[k] = (sources.origin(first - 1 - k * stride) - anchor_) + sources.tau(first - 1 - k * stride);
    Scalar binomial = 1, terms[highest_degree + 1];  // in the last lane
    BRDC_UNROLL
    for (int degree = 1; degree <= highest_degree; ++degree) {
      for (int k = highest_degree; k >= degree; --k) differences_[k] = differences_[k - 1] - differences_[k];
      binomial *= binomial_ratio(Scalar{P::width}, degree);
      terms[degree] = binomial * abs(differences_[degree]);
      degree_ = terms[degree] < error_ ? degree : degree_;
      error_ = min(terms[degree], error_);
    }
    if (degree_ == highest_degree) error_ *= error_ / terms[highest_degree - 1];  // the next term would be less still
    error_ += Limits<Scalar>::epsilon * terms[1];
  }

  /// An estimate, which holds only if the roots go on as they have.
  BRDC_INLINE Scalar error() const { return error_; }

  BRDC_INLINE Targets<P> guesses() const {
    P sum = 0;
    for (int degree = degree_; degree > 0; --degree)
      sum = (sum + differences_[degree]) * binomial_ratio(P::lane_numbers() + 1, degree);
    return {anchor_, sum + differences_[0]};
  }

 private:
  /// The factor of one difference over that of the one before, so many roots ahead.
  template <class T>
  static BRDC_INLINE T binomial_ratio(const T& ahead, int degree) {
    return (ahead * (Scalar(1) / stride) + static_cast<Scalar>(degree - 1)) * (1 / static_cast<Scalar>(degree));
  }

  Scalar anchor_;
  Scalar differences_[highest_degree + 1];
  Scalar error_ = Limits<Scalar>::largest;
  int degree_ = 1;
};

/// For roots before the last.
template <class P, class Scalar>
BRDC_INLINE bool try_extrapolation(SecularRoots<P>& roots, const Sources<Scalar>& sources, Range range,
                                   Index first_known) {
  constexpr Index fewest_roots = 128;  // fewer bend too much within a tile
  constexpr Scalar most_error = 3e-5;  // as a share of tau
  if (sources.size() < fewest_roots || range.begin - first_known < Extrapolation<P>::history) return false;
  const Extrapolation<P> extrapolation(sources, range.begin);
  const Scalar least_tau = extrapolation.error() * (1 / most_error);
  const bool has_room =
      least_tau * static_cast<Scalar>(range.size()) < sources.poles(range.end) - sources.poles(range.begin);
  return has_room && roots.start_at(extrapolation.guesses(), least_tau);
}

/// For the last root alone, once all others are found: the roots exceed the poles by the sum of the weights.
template <class P, class Scalar>
BRDC_INLINE bool try_trace(SecularRoots<P>& root, const Sources<Scalar>& sources, Scalar total_weight) {
  const Index last = sources.size() - 1;
  P shortfall = 0;
  for (Range rest{0, last}; rest.size() > 0; rest.begin += P::width) {
    const P rise = (P::load(sources.origin, rest, 0) - P::load(sources.poles, rest, 0)) + P::load(sources.tau, rest, 0);
    shortfall += P::load(sources.weights, rest, 0) - rise;
  }
  const Scalar least_tau = 1024 * Limits<Scalar>::epsilon * total_weight;  // a smaller one is lost in the sum
  return root.start_at({sources.poles(last), sources.weights(last) + sum_of_lanes(shortfall)}, least_tau);
}

/// Starts `roots` from guesses, if one evaluation is likely to finish those. The roots from `first_known` up to their
/// `range` have been found. Returns whether it did.
template <class P, class Scalar>
BRDC_INLINE bool try_guesses(SecularRoots<P>& roots, const Sources<Scalar>& sources, Range range, Index first_known,
                             Scalar total_weight) {
  if (range.end == sources.size())
    return first_known == 0 && range.size() == 1 && try_trace(roots, sources, total_weight);
  constexpr bool are_smooth_enough = sizeof(Scalar) == sizeof(double);  // float's roots are too rough
  return are_smooth_enough && try_extrapolation(roots, sources, range, first_known);
}

}  // namespace brdc::impl
