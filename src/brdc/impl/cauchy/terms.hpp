#pragma once

// The terms of the three passes, from which the near sums are built. Divisions are the bottleneck, so one division
// serves several poles.

#include <brdc/impl/cauchy/sources.hpp>
#include <brdc/impl/simd/pack.hpp>

namespace brdc::impl {

/// Unless a merge is graded, its poles are about eps apart or more, so a product of this many distances stays in range
/// even in float.
constexpr int poles_per_division = 4;

/// The same, where the products themselves are the result.
template <class Scalar>
constexpr int factors_per_division = sizeof(Scalar) == sizeof(double) ? 8 : 4;

/// A root may be within eps³ of a pole. Float has no range for such a distance in a long product, so there the poles
/// and roots next to the targets share fewer divisions.
template <class Scalar>
constexpr bool is_short_of_range = sizeof(Scalar) < sizeof(double);

/// The reciprocals of 2, 4 or 8 numbers, from few divisions. Each number is a product of one or two Distances.
template <class P, int Count, int Distances = 1>
class Reciprocals {
 public:
  /// With 256 bits a division costs less than the products that would spread it over more than two distances.
  static constexpr int shared = sizeof(typename P::Vector) == 32 ? 2 / Distances : Count;

  template <class Number>
  BRDC_INLINE explicit Reciprocals(const Number& number) {
    BRDC_UNROLL
    for (int k = 0; k < Count; ++k) x_[k] = number(k);
    BRDC_UNROLL
    for (int k = 0; k < Count / shared; ++k) inverse_[k] = 1 / product<shared>(k * shared);
  }

  BRDC_INLINE P operator[](int k) const { return inverse_of_product<1>(k); }

 private:
  template <int Size>
  BRDC_INLINE P product(int first) const {
    if constexpr (Size == 1) {
      return x_[first];
    } else {
      return product<Size / 2>(first) * product<Size / 2>(first + Size / 2);
    }
  }

  template <int Size>
  BRDC_INLINE P inverse_of_product(int first) const {
    if constexpr (Size == shared) {
      return inverse_[first / shared];
    } else {
      return inverse_of_product<2 * Size>(first & -(2 * Size)) * product<Size>(first ^ Size);
    }
  }

  P x_[Count];
  P inverse_[Count / shared];
};

/// Adds Group poles: for each g, the weight weight_of(g) at the distance 1 / inverse_of(g).
template <int Group, class P, class Weight, class Inverse>
BRDC_INLINE void add_weights(SecularSums<P>& sums, const Weight& weight_of, const Inverse& inverse_of) {
  P group = typename P::Scalar(-0.0);  // the one zero that a compiler may drop from a sum
  BRDC_UNROLL
  for (int g = 0; g < Group; ++g) {
    const P inverse = inverse_of(g), term = weight_of(g) * inverse, slope = term * inverse;
    group += term;
    sums.slope += slope;
    sums.half_curvature = fma(slope, inverse, sums.half_curvature);
    sums.magnitude += abs(term);
  }
  sums.value.add_quickly(group);
}

/// Adds Group poles: for each g, the one numbered pole_of(g) at the distance 1 / inverse_of(g).
template <int Group, class P, class Scalar, class Pole, class Inverse>
BRDC_INLINE void add_poles(SecularSums<P>& sums, const Sources<Scalar>& sources, const Pole& pole_of,
                           const Inverse& inverse_of) {
  add_weights<Group>(
      sums, [&](int g) BRDC_INLINE_LAMBDA { return sources.weights(pole_of(g)); }, inverse_of);
}

template <int Group, class P, class Scalar, class Pole, class Inverse>
BRDC_INLINE void add_poles(RowSums<P>& sums, const Sources<Scalar>& sources, const Pole& pole_of,
                           const Inverse& inverse_of) {
  P group = 0;
  BRDC_UNROLL
  for (int g = 0; g < Group; ++g) {
    const Index i = pole_of(g);
    const P inverse = inverse_of(g), term = sources.weights(i) * inverse;
    group = g == 0 ? term * inverse : fma(term, inverse, group);
    sums.products[0] = fma(sources.first_row(i), inverse, sums.products[0]);
    sums.products[1] = fma(sources.second_row(i), inverse, sums.products[1]);
  }
  sums.squares.add_quickly(group);
}

/// Adds those of the poles pole_of(g) for which counts(g) holds. The others are read too, so that nothing branches.
template <int Group, class Sums, class P, class Scalar, class Pole, class Counts>
BRDC_INLINE void add_some_poles(Sums& sums, const Sources<Scalar>& sources, const Targets<P>& targets,
                                const Pole& pole_of, const Counts& counts) {
  const Reciprocals<P, Group> inverses([&](int g) {
    const P distance = targets.distance_to(sources.poles(pole_of(g)));
    return counts(g) ? distance : P(1);
  });
  add_poles<Group>(sums, sources, pole_of, [&](int g) { return counts(g) ? inverses[g] : P(0); });
}

/// The sums of one thread over some poles, for a length of 1.
template <Pass Which, class P, class Scalar>
BRDC_INLINE SumsOf<Which, P> sum_terms(const Sources<Scalar>& sources, const Targets<P>& targets, Range poles) {
  // In the rows pass, a root may lie next to one of these poles.
  constexpr int group = Which == Pass::rows && is_short_of_range<Scalar> ? 2 : poles_per_division;
  const auto rest = static_cast<int>(poles.size() % group);
  SumsOf<Which, P> sums;
  if (rest > 0) {
    const auto pole_of = [&](int g) { return poles.begin + min(g, rest - 1); };
    add_some_poles<group>(sums, sources, targets, pole_of, [&](int g) { return g < rest; });
  }
  BRDC_NO_UNROLL
  for (Index first = poles.begin + rest; first < poles.end; first += group) {
    // The compiler forms the reciprocals of a part once, and no sooner than they are used. That spares registers.
    constexpr int part = Reciprocals<P, group>::shared;
    const auto inverse_of = [&](int g) BRDC_INLINE_LAMBDA {
      const auto distance = [&](int h) { return targets.distance_to(sources.poles(first + g / part * part + h)); };
      return Reciprocals<P, part>(distance)[g % part];
    };
    add_poles<group>(
        sums, sources, [&](int g) { return first + g; }, inverse_of);
  }
  return sums;
}

/// Π (λ_j - x) / (d_j - x) over some roots, Group factors to a division. With MayMeetPole, a denominator that vanishes
/// is left out.
template <int Group, bool MayMeetPole, class P, class Scalar, class AnyTargets>
BRDC_INLINE P multiply_terms(const Sources<Scalar>& sources, const AnyTargets& targets, Range roots) {
  P product = 1;
  BRDC_NO_UNROLL
  for (Index first = roots.begin; first < roots.end; first += Group) {
    P numerator = 1, denominator = 1;
    const auto multiply = [&](Index j) BRDC_INLINE_LAMBDA {
      const P to_pole = targets.distance_to(sources.poles(j));
      numerator *= targets.distance_to(sources.origin(j)) + sources.tau(j);
      denominator *= MayMeetPole ? select(to_pole == 0, P(1), to_pole) : to_pole;
    };
    constexpr int unrolled = P::lanes == 1 ? Group : 2;  // a host would run out of registers with more
    const Index end = min(first + Group, roots.end);
    Index j = first;
    BRDC_NO_UNROLL
    for (; j + unrolled <= end; j += unrolled) {
      BRDC_UNROLL
      for (int g = 0; g < unrolled; ++g) multiply(j + g);
    }
    BRDC_NO_UNROLL
    for (; j < end; ++j) multiply(j);
    product *= numerator / denominator;
  }
  return product;
}

}  // namespace brdc::impl
