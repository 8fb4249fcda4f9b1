#pragma once

// Kokkos's patterns for one thread that runs without Kokkos. Kernels call them unqualified, and the type of the policy
// or of the team picks Kokkos's or these. So one body serves a GPU block, an OpenMP thread and brdc::CallingThread.

#include <brdc/impl/kokkos/view.hpp>

namespace brdc::impl {
inline namespace BRDC_BUILD {

/// A team of one thread with one vector lane.
class LoneThread {
 public:
  BRDC_INLINE explicit LoneThread(Index league_rank = 0) : league_rank_(league_rank) {}

  /// The member of any TeamPolicy with such teams converts to it, so all host spaces share one compiled kernel.
  template <class Member, class = typename Member::scratch_memory_space>
  BRDC_INLINE LoneThread(const Member& member)  // NOLINT(google-explicit-constructor)
      : league_rank_(member.league_rank()) {}

  BRDC_INLINE Index league_rank() const { return league_rank_; }
  BRDC_INLINE static void team_barrier() {}

 private:
  Index league_rank_;
};

// NOLINTBEGIN(readability-identifier-naming): Kokkos's names
BRDC_INLINE Range TeamThreadRange(LoneThread /*team*/, Index begin, Index end) { return {begin, end}; }
BRDC_INLINE Range TeamThreadRange(LoneThread /*team*/, Index count) { return {0, count}; }
BRDC_INLINE Range ThreadVectorRange(LoneThread /*team*/, Index count) { return {0, count}; }
BRDC_INLINE LoneThread PerTeam(LoneThread team) { return team; }
BRDC_INLINE LoneThread PerThread(LoneThread team) { return team; }
// NOLINTEND(readability-identifier-naming)

// Argument-dependent lookup would miss these: the type of a team lies in an inner namespace of Kokkos.
using Kokkos::parallel_for, Kokkos::parallel_reduce, Kokkos::parallel_scan, Kokkos::single;
using Kokkos::PerTeam, Kokkos::PerThread, Kokkos::TeamThreadRange, Kokkos::ThreadVectorRange;

template <class Body>
BRDC_INLINE void single(LoneThread /*team*/, const Body& body) {
  body();
}

template <class Body>
BRDC_INLINE void parallel_for(Range range, const Body& body) {
  for (Index i = range.begin; i < range.end; ++i) body(i);
}

template <class Body>
BRDC_INLINE void parallel_scan(Range range, const Body& body) {
  Index sum = 0;
  for (Index i = range.begin; i < range.end; ++i) body(i, sum, true);
}

/// A reducer for a Value with a static `identity()` and a member `join(other)`.
template <class Value>
class Join {
 public:
  using reducer = Join;
  using value_type = Value;
  using result_view_type = View<Value>;

  BRDC_INLINE explicit Join(Value& result) : result_(&result) {}
  BRDC_INLINE void init(Value& value) const { value = Value::identity(); }
  BRDC_INLINE void join(Value& value, const Value& other) const { value.join(other); }
  BRDC_INLINE Value& reference() const { return *result_; }
  BRDC_INLINE result_view_type view() const { return result_view_type(result_); }
  BRDC_INLINE bool references_scalar() const { return true; }

 private:
  Value* result_;
};

template <class Body, class Value>
BRDC_INLINE void parallel_reduce(Range range, const Body& body, Join<Value> reducer) {
  reducer.init(reducer.reference());
  for (Index i = range.begin; i < range.end; ++i) body(i, reducer.reference());
}

/// A reference that a lambda can capture by value.
template <class T>
class Borrowed {
 public:
  explicit Borrowed(const T& value) : value_(&value) {}
  BRDC_INLINE operator const T&() const { return *value_; }  // NOLINT(google-explicit-constructor)

 private:
  const T* value_;
};

/// The RangePolicy (Item = Index) or the TeamPolicy (Item = LoneThread) of CallingThread.
template <class Item>
struct LonePolicy {
  Index count;
};

template <class Item, class Body>
void parallel_for(const char* /*label*/, LonePolicy<Item> policy, const Body& body) {
  for (Index i = 0; i < policy.count; ++i) body(Item(i));
}

template <class Body>
void parallel_scan(const char* /*label*/, LonePolicy<Index> policy, const Body& body) {
  Index sum = 0;
  for (Index i = 0; i < policy.count; ++i) body(i, sum, true);
}

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
