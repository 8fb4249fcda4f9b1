#pragma once

// In a long chain of close values, a vector may take the direction of a neighbour and leave its own to the last vector
// of the chain, whose value is far from it. Together they still span the right space, and Jacobi rotations sort it out.

#include <brdc/impl/vectors/team_algebra.hpp>

namespace brdc::impl {
inline namespace BRDC_BUILD {

/// T - x on the plane of two vectors u and v.
struct PlaneMatrix {
  double uu, uv, vv;

  static BRDC_INLINE PlaneMatrix identity() { return {}; }
  BRDC_INLINE void join(const PlaneMatrix& other) { *this = {uu + other.uu, uv + other.uv, vv + other.vv}; }
};

/// Turns u and v into the Ritz vectors of their plane, with the lower in u. Returns false, and leaves them, if they are
/// that to within rounding.
template <class Team>
BRDC_STAGE bool rotate_to_ritz_vectors(const Team& team, const ScaledMatrix& matrix, double x, const View<double*>& u,
                                       const View<double*>& v) {
  PlaneMatrix plane{};
  parallel_reduce(
      TeamThreadRange(team, matrix.order()),
      [&](Index i, PlaneMatrix& sum) {
        const double from_u = matrix.shifted_product(x, u, i), from_v = matrix.shifted_product(x, v, i);
        sum.join({u(i) * from_u, u(i) * from_v, v(i) * from_v});
      },
      Join(plane));
  team.team_barrier();  // as in reduce_terms
  if (!(max(abs(plane.uv), plane.uu - plane.vv) > DBL_EPSILON * matrix.norm)) return false;

  const double angle = ::atan2(2 * plane.uv, plane.vv - plane.uu) / 2, cosine = ::cos(angle), sine = ::sin(angle);
  parallel_for(TeamThreadRange(team, matrix.order()), [&](Index i) {
    const double lower = cosine * u(i) - sine * v(i);
    v(i) = sine * u(i) + cosine * v(i);
    u(i) = lower;
  });
  team.team_barrier();
  return true;
}

/// Sorts out the orthonormal vectors of a chain.
template <class Team>
BRDC_INLINE void rayleigh_ritz(const Team& team, const ScaledMatrix& matrix, const Eigenpairs& pairs, Range chain) {
  constexpr int most_sweeps = 10;
  bool has_rotated = true;
  for (int sweep = 0; sweep < most_sweeps && has_rotated; ++sweep) {
    has_rotated = false;
    for (Index i = chain.begin; i < chain.end; ++i) {
      for (Index j = i + 1; j < chain.end; ++j) {
        has_rotated |= rotate_to_ritz_vectors(team, matrix, pairs.values(i), pairs.vector(i), pairs.vector(j));
      }
    }
  }
}

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
