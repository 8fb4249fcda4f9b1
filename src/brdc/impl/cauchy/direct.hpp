#pragma once

// Sums over poles, term by term. Divisions are the bottleneck, so one division serves several poles.

#include <brdc/impl/cauchy/sources.hpp>
#include <brdc/impl/kokkos/lone_thread.hpp>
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

/// The poles first, first + step, ... A walk upwards may jump over some.
struct Walk {
  Index first, step, count;
  Range skipped{};

  BRDC_INLINE Index operator[](Index k) const {
    const Index pole = first + k * step;
    return pole < skipped.begin ? pole : pole + skipped.size();
  }

  /// Of a walk that skips none.
  BRDC_INLINE Range range() const {
    return step > 0 ? Range{first, first + count} : Range{first + 1 - count, first + 1};
  }

  BRDC_INLINE Walk part(Range steps) const { return {first + steps.begin * step, step, steps.size(), skipped}; }
};

BRDC_INLINE Walk walk_around(Range poles, Range skipped) {
  return {poles.begin, 1, poles.size() - skipped.size(), skipped};
}

BRDC_INLINE Walk walk_over(Range poles, bool upwards = true) {
  return upwards ? Walk{poles.begin, 1, poles.size()} : Walk{poles.end - 1, -1, poles.size()};
}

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

/// Three running sums. The first is added up by groups, and keeps its rounding errors: after one heavy pole, the terms
/// of many light ones would all be rounded the same way.
template <class P>
struct RunningSums {
  Sums3<P> sums = Sums3<P>::identity();
  P lost = 0;
  P moduli = 0;  ///< of the terms of the first sum, where a caller gathers them

  /// Adds the poles pole(g) for g < Group, given inverse(g) = 1 / (d - x), and shows each w / (d - x) to on_term.
  template <Pass Which, int Group, class Scalar, class Pole, class Inverse, class OnTerm>
  BRDC_INLINE void add_group(const Sources<Scalar>& sources, const Pole& pole, const Inverse& inverse_of,
                             const OnTerm& on_term) {
    P group = Scalar(-0.0);  // the one zero that a compiler may drop from a sum
    BRDC_UNROLL
    for (int g = 0; g < Group; ++g) {
      const Index i = pole(g);
      const P inverse = inverse_of(g);
      const P term = sources.weights(i) * inverse;
      on_term(term);
      if constexpr (Which == Pass::roots) {
        group += term;
        add_derivatives(term, inverse);
      } else {
        group = g == 0 ? term * inverse : fma(term, inverse, group);
        sums.term[1] = fma(sources.first_row(i), inverse, sums.term[1]);
        sums.term[2] = fma(sources.second_row(i), inverse, sums.term[2]);
      }
    }
    add_to_first(group);
  }

  BRDC_INLINE void add_derivatives(const P& term, const P& inverse) {
    const P slope = term * inverse;
    sums.term[1] += slope;
    sums.term[2] = fma(slope, inverse, sums.term[2]);
  }

  static BRDC_INLINE RunningSums identity() { return {}; }

  BRDC_INLINE void join(const RunningSums& other) {
    add_to_first(other.sums.term[0]);
    lost += other.lost;
    moduli += other.moduli;
    sums.term[1] += other.sums.term[1];
    sums.term[2] += other.sums.term[2];
  }

  BRDC_INLINE void add_to_first(const P& x) {
    const P before = sums.term[0];
    sums.term[0] += x;
    lost += x - (sums.term[0] - before);
  }

  BRDC_INLINE Sums3<P> total() const { return {{sums.term[0] + lost, sums.term[1], sums.term[2]}}; }
};

template <Pass Which, class P>
BRDC_INLINE Sums3<P> times_length(const Sums3<P>& sums, const P& length) {
  if (Which == Pass::rows) return {{sums.term[0] * length, sums.term[1], sums.term[2]}};
  return {{sums.term[0], sums.term[1] * length, sums.term[2] * length * length}};
}

/// Adds those of the poles pole(g), g < Group, for which counts(g) holds. The others are read too, so that nothing
/// branches.
template <Pass Which, int Group, class P, class Scalar, class Pole, class Counts>
BRDC_INLINE void add_some(RunningSums<P>& running, const Sources<Scalar>& sources, const Targets<P>& targets,
                          const Pole& pole, const Counts& counts) {
  const Reciprocals<P, Group> inverses([&](int g) {
    const P distance = targets.distance_to(sources.poles(pole(g)));
    return counts(g) ? distance : P(1);
  });
  running.template add_group<Which, Group>(
      sources, pole, [&](int g) { return counts(g) ? inverses[g] : P(0); },
      [&](const P& term) { running.moduli += abs(term); });
}

/// Adds 1 to Group poles, without the few that are `skipped`.
template <Pass Which, int Group, class P, class Scalar>
BRDC_INLINE void add_around(RunningSums<P>& running, const Sources<Scalar>& sources, const Targets<P>& targets,
                            Range poles, Range skipped) {
  const auto count = static_cast<int>(poles.size());
  const auto from = static_cast<int>(min<Index>(max<Index>(skipped.begin - poles.begin, -Group), Group));
  const auto is_kept = [&](int g) { return static_cast<unsigned>(g - from) >= static_cast<unsigned>(skipped.size()); };
  if (count == Group) {  // its addresses need no arithmetic
    const auto pole = [&](int g) { return poles.begin + g; };
    add_some<Which, Group>(running, sources, targets, pole, is_kept);
  } else {
    const auto pole = [&](int g) { return poles.begin + min(g, count - 1); };
    add_some<Which, Group>(running, sources, targets, pole, [&](int g) { return g < count && is_kept(g); });
  }
}

template <Pass Which, int Group = poles_per_division, class P, class Scalar>
BRDC_INLINE RunningSums<P> sum_block(const Sources<Scalar>& sources, const Targets<P>& targets, Walk walk) {
  const auto rest = static_cast<int>(walk.count % Group);
  RunningSums<P> running;
  if (rest > 0) {
    const auto pole = [&](int g) { return walk[min(g, rest - 1)]; };
    add_some<Which, Group>(running, sources, targets, pole, [&](int g) { return g < rest; });
  }
  BRDC_NO_UNROLL
  for (Index k = rest; k < walk.count; k += Group) {
    const auto pole = [&](int g) { return walk[k + g]; };
    // The compiler forms the reciprocals of a part once, and no sooner than they are used. That spares registers.
    constexpr int part = Reciprocals<P, Group>::shared;
    const auto inverse_of = [&](int g) BRDC_INLINE_LAMBDA {
      const auto distance = [&](int h) { return targets.distance_to(sources.poles(pole(g / part * part + h))); };
      return Reciprocals<P, part>(distance)[g % part];
    };
    running.template add_group<Which, Group>(sources, pole, inverse_of, [](const P& /*term*/) {});
  }
  return running;
}

/// The sums over a walk upwards on a device, where a vector lane takes a block of poles at a time.
template <Pass Which, class Team, class P, class Scalar>
BRDC_INLINE RunningSums<P> direct_sums(const Team& team, const Sources<Scalar>& sources, const Targets<P>& targets,
                                       Walk walk) {
  constexpr int block_size = factors_per_division<Scalar>;
  RunningSums<P> total;
  const Index span = walk.count + walk.skipped.size();
  parallel_reduce(
      ThreadVectorRange(team, divide_up(span, block_size)),
      [&](Index block, RunningSums<P>& sums) {
        const Range steps = nth_tile(block, block_size, span);
        const Range poles{walk.first + steps.begin, walk.first + steps.end};
        add_around<Which, block_size>(sums, sources, targets, poles, walk.skipped);
      },
      Join(total));
  return total;
}

/// Π (λ_j - x) / (d_j - x) over a walk of roots, Group factors to a division. With MayMeetPole, a denominator that
/// vanishes is left out.
template <int Group, bool MayMeetPole, class P, class Scalar, class AnyTargets>
BRDC_INLINE P direct_product(const Sources<Scalar>& sources, const AnyTargets& targets, Walk walk) {
  P product = 1;
  BRDC_NO_UNROLL
  for (Index k = 0; k < walk.count; k += Group) {
    P numerator = 1;
    P denominator = 1;
    const auto multiply = [&](Index j) BRDC_INLINE_LAMBDA {
      const P to_pole = targets.distance_to(sources.poles(j));
      numerator *= targets.distance_to(sources.origin(j)) + sources.tau(j);
      denominator *= MayMeetPole ? select(to_pole == 0, P(1), to_pole) : to_pole;
    };
    if (k + Group <= walk.count) {
      BRDC_UNROLL
      for (int g = 0; g < Group; ++g) multiply(walk[k + g]);
    } else {
      BRDC_NO_UNROLL
      for (Index rest = k; rest < walk.count; ++rest) multiply(walk[rest]);
    }
    product *= numerator / denominator;
  }
  return product;
}

}  // namespace brdc::impl
