#pragma once

// Merging two ascending runs of one array, any stretch of the result at a time. Ties go to the left run.

#include <brdc/impl/shapes/shapes.hpp>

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

/// Calls take(source, position) for the entries of both runs. Which run is next cannot be predicted, so it is
/// chosen without a branch. Each choice has to wait for the one before, so the result grows from both ends.
template <class Scalar, class Take>
BRDC_INLINE void interleave(const View<Scalar*>& values, RunPair runs, Range positions, const Take& take) {
  Range left = runs.left, right = runs.right;
  while (left.size() > 0 && right.size() > 0) {
    const Index right_is_first = values(right.begin) < values(left.begin);
    const Index left_is_last = values(--right.end) < values(--left.end);
    take(left.begin + ((right.begin - left.begin) & -right_is_first), positions.begin++);
    take(right.end + ((left.end - right.end) & -left_is_last), --positions.end);
    left = {left.begin + 1 - right_is_first, left.end + 1 - left_is_last};
    right = {right.begin + right_is_first, right.end + left_is_last};
  }
  Index source = left.size() > 0 ? left.begin : right.begin;
  while (positions.size() > 0) take(source++, positions.begin++);
}

/// Where each entry of one thread's stretch of the result comes from. Then they can be moved a pack at a time.
template <class Shape>
struct Interleaved {
  Index sources[Shape::column_run];
  Index size;

  template <class Scalar>
  BRDC_INLINE Interleaved(const View<Scalar*>& values, RunPair runs) : size(runs.left.size() + runs.right.size()) {
    if constexpr (Shape::column_run == 1) {
      sources[0] = runs.left.size() > 0 ? runs.left.begin : runs.right.begin;
    } else {
      interleave(values, runs, {0, size}, [&](Index source, Index k) { sources[k] = source; });
    }
    for (Index k = size; k % PackOf<Scalar, Shape>::width != 0; ++k) sources[k] = sources[0];
  }

  /// The entries from the k-th on. Spare lanes repeat an entry.
  template <class Scalar>
  BRDC_INLINE PackOf<Scalar, Shape> load(const View<Scalar*>& from, Index k) const {
    return PackOf<Scalar, Shape>::gather(from, sources + k);
  }

  /// Which of those lie before `place`.
  template <class Scalar>
  BRDC_INLINE auto come_before(Index place, Index k) const {
    using P = PackOf<Scalar, Shape>;
    Scalar signs[P::width];  // by way of int, which every instruction set converts a register at a time
    for (int lane = 0; lane < P::width; ++lane)
      signs[lane] = static_cast<Scalar>(static_cast<int>((sources[k + lane] - place) >> 63));
    return P::load(signs) < 0;
  }
};

/// Four values that rise and then fall, or the reverse, in ascending order.
template <class Scalar>
BRDC_INLINE void store_sorted(const Scalar (&four)[4], const View<Scalar*>& result, Index first) {
  const Scalar low[2] = {min(four[0], four[2]), min(four[1], four[3])};
  const Scalar high[2] = {max(four[0], four[2]), max(four[1], four[3])};
  result(first) = min(low[0], low[1]);
  result(first + 1) = max(low[0], low[1]);
  result(first + 2) = min(high[0], high[1]);
  result(first + 3) = max(high[0], high[1]);
}

/// Like `interleave`, for the values alone, four at a time.
template <class Scalar>
BRDC_INLINE void interleave_values(const View<Scalar*>& values, RunPair runs, const View<Scalar*>& result,
                                   Range positions) {
  constexpr int width = 4;
  Range left = runs.left, right = runs.right;
  for (; left.size() >= width && right.size() >= width; positions = {positions.begin + width, positions.end - width}) {
    // Against each other in reverse, the runs give up their least four and their largest.
    Scalar least[width], largest[width];
    Index first_of_right = 0, last_of_left = 0;
    BRDC_UNROLL
    for (int k = 0; k < width; ++k) {
      const Scalar first[2] = {values(left.begin + k), values(right.begin + width - 1 - k)};
      const Scalar last[2] = {values(left.end - width + k), values(right.end - 1 - k)};
      least[k] = min(first[1], first[0]);
      largest[k] = max(last[0], last[1]);
      first_of_right += first[1] < first[0] ? 1 : 0;
      last_of_left += last[1] < last[0] ? 1 : 0;
    }
    store_sorted(least, result, positions.begin);
    store_sorted(largest, result, positions.end - width);
    left = {left.begin + width - first_of_right, left.end - last_of_left};
    right = {right.begin + first_of_right, right.end - width + last_of_left};
  }
  interleave(values, {left, right}, positions,
             [&](Index source, Index position) { result(position) = values(source); });
}

}  // namespace brdc::impl
