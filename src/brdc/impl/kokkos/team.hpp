#pragma once

// What a kernel sees of its team and of its vector lanes. A lone thread has the same interface without Kokkos behind
// it, so that one body serves a GPU block, an OpenMP thread and brdc::CallingThread.

#include <brdc/impl/kokkos/slice.hpp>

namespace brdc::impl {

/// The part of a loop that falls to one vector lane: first, first + step, ...
struct Share {
  int first;
  int step;
};

struct OneLane {
  template <class Body>
  BRDC_INLINE auto reduce(const Body& body) const {
    return body(Share{0, 1});
  }

  template <class Body>
  BRDC_INLINE void once(const Body& body) const {
    body();
  }
};

/// A Kokkos reducer for a Value with a static `identity()` and a member `join(other)`.
template <class Value>
class JoinReducer {
 public:
  using reducer = JoinReducer;
  using value_type = Value;
  using result_view_type = Kokkos::View<Value, Kokkos::AnonymousSpace, Kokkos::MemoryTraits<Kokkos::Unmanaged>>;

  KOKKOS_FUNCTION explicit JoinReducer(Value& result) : result_(&result) {}
  KOKKOS_FUNCTION void init(Value& value) const { value = Value::identity(); }
  KOKKOS_FUNCTION void join(Value& value, const Value& other) const { value.join(other); }
  KOKKOS_FUNCTION Value& reference() const { return *result_; }
  KOKKOS_FUNCTION result_view_type view() const { return result_view_type(result_); }
  KOKKOS_FUNCTION bool references_scalar() const { return true; }

 private:
  Value* result_;
};

/// The vector lanes of one thread. All of them run the code outside `reduce` with equal values, so they branch alike,
/// and every store to shared memory belongs inside `once`.
template <class Member, int Count>
struct VectorLanes {
  const Member& member;

  /// Joins body(share) over the lanes, and gives each lane the result.
  template <class Body>
  BRDC_INLINE auto reduce(const Body& body) const {
    using Value = decltype(body(Share{}));
    Value result = Value::identity();
    Kokkos::parallel_reduce(
        Kokkos::ThreadVectorRange(member, int{Count}),
        [&](int lane, Value& partial) {
          partial.join(body(Share{lane, Count}));
        },
        JoinReducer<Value>(result));
    return result;
  }

  template <class Body>
  BRDC_INLINE void once(const Body& body) const {
    Kokkos::single(Kokkos::PerThread(member), body);
  }
};

struct LoneThread {
  Index league_rank;

  BRDC_INLINE Index rank() const { return league_rank; }
  BRDC_INLINE static OneLane lanes() { return {}; }
  BRDC_INLINE static void barrier() {}

  template <class Body>
  BRDC_INLINE void for_each(Range range, const Body& body) const {
    for (Index i = range.begin; i < range.end; ++i) body(i);
  }

  template <class Body>
  BRDC_INLINE void scan(Index count, const Body& body) const {
    Index sum = 0;
    for (Index i = 0; i < count; ++i) body(i, sum, true);
  }
};

template <class Member, int Lanes>
struct KokkosTeam {
  const Member& member;

  BRDC_INLINE Index rank() const { return member.league_rank(); }
  BRDC_INLINE void barrier() const { member.team_barrier(); }

  BRDC_INLINE auto lanes() const {
    if constexpr (Lanes == 1) {
      return OneLane{};
    } else {
      return VectorLanes<Member, Lanes>{member};
    }
  }

  template <class Body>
  BRDC_INLINE void for_each(Range range, const Body& body) const {
    if (range.size() > 0) Kokkos::parallel_for(Kokkos::TeamThreadRange(member, range.begin, range.end), body);
  }

  /// A prefix sum: body(i, sum, is_final), as in Kokkos. Every thread of the team must make the call.
  template <class Body>
  BRDC_INLINE void scan(Index count, const Body& body) const {
    Kokkos::parallel_scan(Kokkos::TeamThreadRange(member, count),
                          [&](Index i, Index& sum, bool is_final) { body(i, sum, is_final); });
  }
};

}  // namespace brdc::impl
