#pragma once

// Operations of one team on whole vectors. Every thread gets the result, and sees what was written.

#include <brdc/impl/vectors/eigenpairs.hpp>

namespace brdc::impl {
inline namespace BRDC_BUILD {

template <class T>
struct Total {
  T value;

  static BRDC_INLINE Total identity() { return {T(0)}; }
  BRDC_INLINE void join(const Total& other) { value += other.value; }
};

/// Of numbers that are not negative.
template <class T>
struct Largest {
  T value;

  static BRDC_INLINE Largest identity() { return {0}; }
  BRDC_INLINE void join(const Largest& other) { value = max(value, other.value); }
};

/// Joins term(i) for the i below `count`.
template <class Result, class Team, class Term>
BRDC_INLINE auto reduce_terms(const Team& team, Index count, const Term& term) {
  Result result{};
  parallel_reduce(
      TeamThreadRange(team, count), [&](Index i, Result& part) { part.join({term(i)}); }, Join(result));
  team.team_barrier();  // on a device, Kokkos 3 would let the next reduction overwrite this one before all have read it
  return result.value;
}

template <class Shape>
using VectorPack = PackOf<double, Shape, Shape::teams_of_one ? 4 : 1>;

template <class Shape, class Team>
BRDC_STAGE double dot(const Team& team, const View<double*>& a, const View<double*>& b) {
  using Pack = VectorPack<Shape>;
  static_assert(Eigenpairs::padding % Pack::width == 0);
  const Pack lanes = reduce_terms<Total<Pack>>(team, extent(a) / Pack::width, [&](Index pack) {
    return Pack::load(&a(pack * Pack::width)) * Pack::load(&b(pack * Pack::width));
  });
  double sum = 0;
  for (int lane = 0; lane < Pack::width; ++lane) sum += lanes[lane];
  return sum;
}

/// v -= share u
template <class Team>
BRDC_STAGE void subtract(const Team& team, double share, const View<double*>& u, const View<double*>& v) {
  parallel_for(TeamThreadRange(team, extent(v)), [&](Index i) { v(i) = fma(-share, u(i), v(i)); });
  team.team_barrier();
}

/// Returns the length that v had. One that is zero or not finite leaves nothing of use.
template <class Shape, class Team>
BRDC_STAGE double normalise(const Team& team, const View<double*>& v) {
  const double length = sqrt(dot<Shape>(team, v, v)), factor = 1 / length;
  parallel_for(TeamThreadRange(team, extent(v)), [&](Index i) { v(i) *= factor; });
  team.team_barrier();
  return length;
}

/// Rounds v into column j, with its sign fixed. That goes by an entry that is large enough not to be noise, but not by
/// the largest, which symmetry may repeat.
template <class Team, class Scalar>
BRDC_INLINE void store_vector(const Team& team, const View<double*>& v, const StridedView<Scalar**>& vectors, Index j) {
  const Index n = extent(vectors);
  const double least = reduce_terms<Largest<double>>(team, n, [&](Index i) { return abs(v(i)); }) / 100;
  Index first = 0;
  while (abs(v(first)) < least) ++first;
  const double sign = copysign(1.0, v(first));
  parallel_for(TeamThreadRange(team, n), [&](Index i) { vectors(i, j) = static_cast<Scalar>(sign * v(i)) + 0; });
}

/// ‖T v - x v‖, to within 3 eps ‖T‖∞ for a unit vector.
template <class Team>
BRDC_STAGE double residual_norm(const Team& team, const ScaledMatrix& matrix, double x, const View<double*>& v) {
  return sqrt(reduce_terms<Total<double>>(team, matrix.order(), [&](Index i) {
    const double residual = matrix.shifted_product(x, v, i);
    return abs(residual) < ScaledMatrix::least_size * DBL_EPSILON ? 0 : residual * residual;
  }));
}

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
