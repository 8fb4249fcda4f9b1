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

/// The same for the values alone. Each choice has to wait for the one before, so it makes four at a time.
template <class Scalar>
BRDC_INLINE void interleave_values(const View<Scalar*>& values, RunPair runs, const View<Scalar*>& result) {
  constexpr int width = 4;
  Index position = 0;
  for (; runs.left.size() >= width && runs.right.size() >= width; position += width) {
    // Against each other in reverse, the runs give up their least four, which rise and then fall.
    Scalar least[width];
    Index from_left = 0;
    BRDC_UNROLL
    for (int k = 0; k < width; ++k) {
      const Scalar left = values(runs.left.begin + k), right = values(runs.right.begin + width - 1 - k);
      least[k] = min(right, left);
      from_left += left <= right ? 1 : 0;
    }
    runs.left.begin += from_left;
    runs.right.begin += width - from_left;
    const Scalar low[2] = {min(least[0], least[2]), min(least[1], least[3])};
    const Scalar high[2] = {max(least[0], least[2]), max(least[1], least[3])};
    result(position) = min(low[0], low[1]);
    result(position + 1) = max(low[0], low[1]);
    result(position + 2) = min(high[0], high[1]);
    result(position + 3) = max(high[0], high[1]);
  }
  interleave(values, runs, [&](Index source) { result(position++) = values(source); });
}

}  // namespace brdc::impl
