#pragma once

// Sums over poles, term by term. Divisions are the bottleneck, so one division serves several poles.

#include <brdc/cauchy/sources.hpp>
#include <brdc/portable/pack.hpp>
#include <brdc/portable/team.hpp>

namespace brdc::impl {

/// Deflation keeps poles about eps apart, so a product of this many distances stays in range even in float.
constexpr int poles_per_division = 4;

/// Long sums are added up in blocks, so that their rounding error does not grow with the number of poles.
constexpr int poles_per_block = 128;

/// The poles first, first + step, ...
struct Walk {
  Index first, step, count;

  BRDC_INLINE Index operator[](Index k) const { return first + k * step; }
};

/// One lane's share of a range. Walking towards the targets adds the small terms first.
BRDC_INLINE Walk walk_over(Range poles, bool upwards, Share share) {
  const Index count = (poles.size() - share.first + share.step - 1) / share.step;
  return upwards ? Walk{poles.begin + share.first, share.step, count}
                 : Walk{poles.end - 1 - share.first, -share.step, count};
}

template <class P>
BRDC_INLINE void invert(P (&x)[2]) {
  const P inverse = 1 / (x[0] * x[1]);
  const P first = inverse * x[1];
  x[1] = inverse * x[0];
  x[0] = first;
}

template <class P>
BRDC_INLINE void invert(P (&x)[4]) {
  P pairs[2] = {x[0] * x[1], x[2] * x[3]};
  invert(pairs);
  const P first = pairs[0] * x[1];
  const P third = pairs[1] * x[3];
  x[1] = pairs[0] * x[0];
  x[3] = pairs[1] * x[2];
  x[0] = first;
  x[2] = third;
}

/// Adds the terms of pole i, given inverse = 1 / (d_i - x). Returns the term w_i / (d_i - x).
template <Pass Which, class P, class Scalar>
BRDC_INLINE P add_pole(Sums3<P>& sums, const Sources<Scalar>& sources, Index i, const P& inverse) {
  const P term = sources.weight()[i] * inverse;
  if constexpr (Which == Pass::roots) {
    sums.term[0] += term;
    sums.term[1] += term * inverse;
    sums.term[2] += term * (inverse * inverse);
  } else {
    sums.term[0] += term * inverse;
    sums.term[1] += sources.charge[1][i] * inverse;
    sums.term[2] += sources.charge[2][i] * inverse;
  }
  return term;
}

/// Adds `count` <= Group poles of a walk, from its k-th on.
template <Pass Which, int Group, class P, class Scalar>
BRDC_INLINE void add_group(Sums3<P>& sums, const Sources<Scalar>& sources, const Targets<P>& targets, Walk walk,
                           Index k, Index count) {
  P inverse[Group];
  BRDC_UNROLL
  for (int g = 0; g < Group; ++g) inverse[g] = g < count ? targets.distance_to(sources.pole[walk[k + g]]) : P(1);
  invert(inverse);
  BRDC_UNROLL
  for (int g = 0; g < Group; ++g) {
    if (g < count) add_pole<Which>(sums, sources, walk[k + g], inverse[g]);
  }
}

template <Pass Which, int Group = poles_per_division, class P, class Scalar>
BRDC_INLINE Sums3<P> direct_sums(const Sources<Scalar>& sources, const Targets<P>& targets, Walk walk) {
  auto sums = Sums3<P>::identity();
  const Index whole_groups = walk.count - walk.count % Group;
  for (Index k = 0; k < whole_groups;) {
    auto block = Sums3<P>::identity();
    for (const Index end = min<Index>(k + poles_per_block, whole_groups); k < end; k += Group) {
      add_group<Which, Group>(block, sources, targets, walk, k, Group);
    }
    sums.join(block);
  }
  if (whole_groups < walk.count)
    add_group<Which, Group>(sums, sources, targets, walk, whole_groups, walk.count % Group);
  return sums;
}

/// The roots pass over the poles that lie among the roots of a pack. Lane k holds root window.begin + k, and leaves out
/// the two poles that bracket it.
template <class P, class Scalar>
BRDC_INLINE void add_window(Sums3<P>& sums, P& magnitude, const Sources<Scalar>& sources, const Targets<P>& targets,
                            Range window) {
  constexpr int groups = P::width / poles_per_division + 1;
  BRDC_UNROLL
  for (int group = 0; group < groups; ++group) {
    const int first = group * poles_per_division;
    if (first >= window.size()) break;
    P inverse[poles_per_division];
    typename P::Mask counts[poles_per_division];
    BRDC_UNROLL
    for (int g = 0; g < poles_per_division; ++g) {
      const int k = first + g;
      counts[g] = k < window.size() ? P::lanes_outside(k - 1, k + 1) : P::lanes_outside(0, P::width);
      inverse[g] = select(counts[g], targets.distance_to(sources.pole[min(window.begin + k, window.end - 1)]), P(1));
    }
    invert(inverse);
    BRDC_UNROLL
    for (int g = 0; g < poles_per_division; ++g) {
      const Index i = min(window.begin + first + g, window.end - 1);
      magnitude += abs(add_pole<Pass::roots>(sums, sources, i, select(counts[g], inverse[g], P(0))));
    }
  }
}

/// Π (λ_j - x) / (d_j - x) over a walk of roots, Group factors to a division. With MayMeetPole, a denominator that
/// vanishes is left out.
template <int Group, bool MayMeetPole, class P, class Scalar, class AnyTargets>
BRDC_INLINE P direct_product(const Sources<Scalar>& sources, const AnyTargets& targets, Walk walk) {
  P product = 1;
  for (Index k = 0; k < walk.count; k += Group) {
    P numerator = 1;
    P denominator = 1;
    const auto multiply = [&](Index j) BRDC_INLINE_LAMBDA {
      const P to_pole = targets.distance_to(sources.pole[j]);
      numerator *= targets.distance_to(sources.origin[j]) + sources.tau[j];
      denominator *= MayMeetPole ? select(to_pole == 0, P(1), to_pole) : to_pole;
    };
    if (k + Group <= walk.count) {
      BRDC_UNROLL
      for (int g = 0; g < Group; ++g) multiply(walk[k + g]);
    } else {
      for (Index rest = k; rest < walk.count; ++rest) multiply(walk[rest]);
    }
    product *= numerator / denominator;
  }
  return product;
}

/// A root may be within eps³ of its own poles, and float has no range for several such factors.
template <class Scalar>
constexpr int close_factors_per_division = sizeof(Scalar) == sizeof(double) ? 8 : 1;

template <class Scalar>
constexpr int factors_per_division = sizeof(Scalar) == sizeof(double) ? 8 : 4;

}  // namespace brdc::impl
