#pragma once

// Merging two ascending runs of one array, any stretch of the result at a time. Ties go to the left run.

#include <brdc/impl/kokkos/math.hpp>

namespace brdc::impl {

/// How many of the first `position` entries of the result come from the left run: a number from known.begin to
/// known.end.
template <class Scalar>
BRDC_INLINE Index co_rank(const View<Scalar*>& values, Range left, Range right, Index position, Range known) {
  return first_where({max(known.begin, position - right.size()), min(known.end, left.size())}, [&](Index taken) {
    return values(right.begin + (position - taken) - 1) < values(left.begin + taken);
  });
}

struct RunPair {
  Range left, right;
};

/// The parts of the runs that make up the given positions of the result.
template <class Scalar>
BRDC_INLINE RunPair parts_at(const View<Scalar*>& values, Range left, Range right, Range positions) {
  const Index begin = co_rank(values, left, right, positions.begin, {0, positions.begin});
  const Index end = co_rank(values, left, right, positions.end, {begin, begin + positions.size()});
  return {{left.begin + begin, left.begin + end},
          {right.begin + (positions.begin - begin), right.begin + (positions.end - end)}};
}

/// Calls take(source) for the entries of both runs, in ascending order. Which run is next cannot be predicted, so it is
/// chosen without a branch.
template <class Scalar, class Take>
BRDC_INLINE void interleave(const View<Scalar*>& values, RunPair runs, const Take& take) {
  Index i = runs.left.begin;
  Index j = runs.right.begin;
  while (i < runs.left.end && j < runs.right.end) {
    const Index right_is_next = values(j) < values(i);
    take(i + ((j - i) & -right_is_next));
    i += 1 - right_is_next;
    j += right_is_next;
  }
  const Range rest = i < runs.left.end ? Range{i, runs.left.end} : Range{j, runs.right.end};
  for (Index source = rest.begin; source < rest.end; ++source) take(source);
}

/// The same for the values alone. It works from both ends at once, because each choice has to wait for the one before.
template <class Scalar>
BRDC_INLINE void interleave_values(const View<Scalar*>& values, RunPair runs, const View<Scalar*>& result) {
  Range& left = runs.left;
  Range& right = runs.right;
  Range open{0, extent(result)};
  const bool is_in_order = left.size() == 0 || right.size() == 0 || values(left.end - 1) <= values(right.begin);
  // Neither end can run out of a run in fewer steps than the shorter one has entries.
  for (Index steps = is_in_order ? 0 : min(left.size(), right.size()); steps > 0;
       steps = min(left.size(), right.size())) {
    for (; steps > 0; --steps) {
      const Index right_is_first = values(right.begin) < values(left.begin);
      const Index left_is_last = values(right.end - 1) < values(left.end - 1);
      result(open.begin++) = min(values(right.begin), values(left.begin));
      result(--open.end) = max(values(left.end - 1), values(right.end - 1));
      right.begin += right_is_first;
      left.begin += 1 - right_is_first;
      left.end -= left_is_last;
      right.end -= 1 - left_is_last;
    }
  }
  for (Index i = left.begin; i < left.end; ++i) result(open.begin++) = values(i);
  for (Index j = right.begin; j < right.end; ++j) result(open.begin++) = values(j);
}

}  // namespace brdc::impl
