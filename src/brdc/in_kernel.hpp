#pragma once

// Calls for use inside a kernel, in the manner of KokkosBatched: each solves one small matrix, in the caller's scratch.
// They allocate nothing and throw nothing. They return 0, or else the number of an ErrorCode and leave the outputs
// alone.
//
// d, e, w, `vectors` and the index range are those of subset.hpp and eigenvectors.hpp. Without a range, all values are
// wanted. `scratch` is a contiguous rank-1 View of at least scratch_size(n, vectors) doubles, for float too.
//
// Unlike the rest of brdc, this code is compiled with the caller's flags.

#include <Kokkos_Core.hpp>
#include <brdc/impl/ieee_guard.hpp>

// Clang does not tell of every part of fast math, and icpx turns those parts on by default.
#if defined(__clang__) && defined(__x86_64__)
#pragma float_control(precise, on, push)
#endif
#include <brdc/impl/small/invoke.hpp>
#if defined(__clang__) && defined(__x86_64__)
#pragma float_control(pop)
#endif

namespace brdc {

/// For one thread.
struct SerialEigensolver {
  static KOKKOS_INLINE_FUNCTION std::int64_t scratch_size(std::int64_t n, std::int64_t vectors = 0) {
    return impl::scratch_for(false, n, vectors).size();
  }

  template <class D, class E, class W, class Scratch>
  static KOKKOS_INLINE_FUNCTION int invoke(const D& d, const E& e, const W& w, const Scratch& scratch) {
    return invoke(d, e, 0, impl::extent(d), w, scratch);
  }

  template <class D, class E, class W, class Vectors, class Scratch>
  static KOKKOS_INLINE_FUNCTION int invoke(const D& d, const E& e, const W& w, const Vectors& vectors,
                                           const Scratch& scratch) {
    return invoke(d, e, 0, impl::extent(d), w, vectors, scratch);
  }

  template <class D, class E, class W, class Scratch>
  static KOKKOS_INLINE_FUNCTION int invoke(const D& d, const E& e, std::int64_t begin, std::int64_t end, const W& w,
                                           const Scratch& scratch) {
    return invoke(d, e, begin, end, w, impl::NoVectors(), scratch);
  }

  template <class D, class E, class W, class Vectors, class Scratch>
  static KOKKOS_INLINE_FUNCTION int invoke(const D& d, const E& e, std::int64_t begin, std::int64_t end, const W& w,
                                           const Vectors& vectors, const Scratch& scratch) {
    return impl::invoke_small(impl::LoneThread(), d, e, {begin, end}, w, vectors, scratch);
  }
};

/// For all threads and vector lanes of a team, which pass the same Views and get the same code. What they wrote into d
/// and e before the call needs a team_barrier. The results need none.
struct TeamEigensolver {
  static KOKKOS_INLINE_FUNCTION std::int64_t scratch_size(std::int64_t n, std::int64_t vectors = 0) {
    return impl::scratch_for(true, n, vectors).size();
  }

  template <class Member, class D, class E, class W, class Scratch>
  static KOKKOS_INLINE_FUNCTION int invoke(const Member& member, const D& d, const E& e, const W& w,
                                           const Scratch& scratch) {
    return invoke(member, d, e, 0, impl::extent(d), w, scratch);
  }

  template <class Member, class D, class E, class W, class Vectors, class Scratch>
  static KOKKOS_INLINE_FUNCTION int invoke(const Member& member, const D& d, const E& e, const W& w,
                                           const Vectors& vectors, const Scratch& scratch) {
    return invoke(member, d, e, 0, impl::extent(d), w, vectors, scratch);
  }

  template <class Member, class D, class E, class W, class Scratch>
  static KOKKOS_INLINE_FUNCTION int invoke(const Member& member, const D& d, const E& e, std::int64_t begin,
                                           std::int64_t end, const W& w, const Scratch& scratch) {
    return invoke(member, d, e, begin, end, w, impl::NoVectors(), scratch);
  }

  template <class Member, class D, class E, class W, class Vectors, class Scratch>
  static KOKKOS_INLINE_FUNCTION int invoke(const Member& member, const D& d, const E& e, std::int64_t begin,
                                           std::int64_t end, const W& w, const Vectors& vectors,
                                           const Scratch& scratch) {
    return impl::invoke_small(impl::AllLanes<Member>{member}, d, e, {begin, end}, w, vectors, scratch);
  }
};

}  // namespace brdc
