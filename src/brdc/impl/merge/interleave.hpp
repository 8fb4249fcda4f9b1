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

/// The next pack of the result, by Batcher's network. Equal values may change places within it.
template <class P>
class InterleavedPack {
  using Scalar = typename P::Scalar;

 public:
  /// Takes its entries off the runs. Spare lanes come last.
  BRDC_INLINE InterleavedPack(const View<Scalar*>& values, RunPair& runs) : runs_(runs) {
    // Against each other in reverse, the runs give up their least entries, which then rise and fall.
    const P left = P::stream(values, runs.left, Limits<Scalar>::infinity);
    const P right = reversed(P::stream(values, runs.right, Limits<Scalar>::infinity));
    is_right_ = right < left;
    runs.left.begin += P::width - count(is_right_);
    runs.right.begin += count(is_right_);
    values_ = select(is_right_, right, left);
    for_each_round([&](int round, const auto& across) BRDC_INLINE_LAMBDA {
      const P other = across(values_);
      const auto is_lower = P::lane_numbers() < across(P::lane_numbers());
      const P sorted = select(is_lower, min(other, values_), max(other, values_));
      swaps_[round] = sorted != values_;
      values_ = sorted;
    });
  }

  BRDC_INLINE P values() const { return values_; }

  /// The next entries of another array, in one of the runs. Zeros follow its end.
  BRDC_INLINE P left_of(const View<Scalar*>& array) const { return P::stream(array, runs_.left, 0); }
  BRDC_INLINE P right_of(const View<Scalar*>& array) const { return P::stream(array, runs_.right, 0); }

  /// Such entries, moved as the values were.
  BRDC_INLINE P arrange(const P& left, const P& right) const {
    P entries = select(is_right_, reversed(right), left);
    for_each_round([&](int round, const auto& across)
                       BRDC_INLINE_LAMBDA { entries = select(swaps_[round], across(entries), entries); });
    return entries;
  }

  BRDC_INLINE P load(const View<Scalar*>& array) const { return arrange(left_of(array), right_of(array)); }

 private:
  static BRDC_INLINE P reversed(const P& x) { return x.template with_lanes_flipped<P::width - 1>(); }

  /// across(x) gives each lane the entry of its partner in that round.
  template <int Distance = P::width / 2, class Use>
  static BRDC_INLINE void for_each_round(const Use& use, int round = 0) {
    if constexpr (Distance > 0) {
      use(round, [](const P& x) BRDC_INLINE_LAMBDA { return x.template with_lanes_flipped<Distance>(); });
      for_each_round<Distance / 2>(use, round + 1);
    }
  }

  RunPair runs_;
  P values_;
  typename P::Mask is_right_, swaps_[5];
  static_assert(P::width <= 32);
};

}  // namespace brdc::impl
