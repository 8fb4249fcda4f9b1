#pragma once

// From the Views of a call inside a kernel to a SmallSolve.

#include <brdc/impl/small/solve.hpp>

namespace brdc::impl {
inline namespace BRDC_BUILD {

/// A team in which each vector lane counts as a thread. Else all lanes would repeat every step, and race on its stores.
template <class Member>
struct AllLanes {
  const Member& member;

  BRDC_INLINE void team_barrier() const { member.team_barrier(); }
};

// NOLINTBEGIN(readability-identifier-naming): Kokkos's names
template <class Member>
BRDC_INLINE auto TeamThreadRange(const AllLanes<Member>& team, Index count) {
  return Kokkos::TeamVectorRange(team.member, count);
}

template <class Member>
BRDC_INLINE auto PerTeam(const AllLanes<Member>& team) {
  return Kokkos::PerTeam(team.member);
}
// NOLINTEND(readability-identifier-naming)

/// Stands for the vectors of a call that wants none.
struct NoVectors {};

template <class Scalar, class AnyView>
BRDC_INLINE StridedView<Scalar*> strided(const AnyView& view) {
  static_assert(static_cast<int>(AnyView::rank) == 1, "brdc: d, e and w must have rank 1");
  static_assert(std::is_convertible_v<typename AnyView::value_type*, Scalar*>,
                "brdc: e and w must hold the scalar type of d, and w cannot be const");
  return strided_view_of<Scalar>(view.data(), view.extent(0), view.stride(0));
}

BRDC_INLINE SmallScratch scratch_for(bool is_team, Index order, Index vectors) {
  return {order, vectors, is_team ? vectors : 1};
}

template <class Team, class D, class E, class W, class Vectors, class Scratch>
BRDC_INLINE int invoke_small(const Team& team, const D& d, const E& e, Range wanted, const W& w,
                             [[maybe_unused]] const Vectors& vectors, const Scratch& memory) {
  using Scalar = typename D::non_const_value_type;
  static_assert(std::is_same_v<Scalar, float> || std::is_same_v<Scalar, double>, "brdc: d must hold float or double");
  static_assert(static_cast<int>(Scratch::rank) == 1 && std::is_same_v<typename Scratch::value_type, double>,
                "brdc: scratch must be a rank-1 View of double");
  constexpr bool wants_vectors = !std::is_same_v<Vectors, NoVectors>;
  const Index n = extent(d);
  bool fits = 0 <= wanted.begin && wanted.begin <= wanted.end && wanted.end <= n && extent(w) == wanted.size() &&
              (extent(e) == n || extent(e) == n - 1);
  StridedView<Scalar**> columns;
  if constexpr (wants_vectors) {
    static_assert(static_cast<int>(Vectors::rank) == 2 && std::is_same_v<typename Vectors::value_type, Scalar>,
                  "brdc: vectors must be a rank-2 View of the scalar type of d");
    fits = fits && extent(vectors, 0) == n && extent(vectors, 1) == wanted.size();
    columns = StridedView<Scalar**>(vectors.data(),
                                    Kokkos::LayoutStride(n, vectors.stride(0), vectors.extent(1), vectors.stride(1)));
  }
  const SmallScratch scratch = scratch_for(!std::is_same_v<Team, LoneThread>, n, extent(columns, 1));
  if (!fits || extent(memory) < scratch.size() || memory.stride(0) != 1)
    return static_cast<int>(ErrorCode::invalid_argument);

  using Shape = std::conditional_t<register_bytes == 0, DeviceShape, HostShape>;
  const Tridiagonal<Scalar> matrix{strided<const Scalar>(d), strided<const Scalar>(e)};
  return SmallSolve<Shape, Team>::run(team, scratch.within(memory.data()), matrix, wanted, strided<Scalar>(w), columns)
      .status();
}

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
