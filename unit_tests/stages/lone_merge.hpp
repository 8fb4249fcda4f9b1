#pragma once

#include <gtest/gtest.h>

#include <brdc/impl/driver/workspace.hpp>
#include <brdc/impl/merge/merge.hpp>
#include <brdc/impl/merge/team_per_merge.hpp>
#include <cmath>
#include <numeric>
#include <random>
#include <vector>

namespace brdc::test {

using impl::Index;
using Scalars = testing::Types<float, double>;
using StageShape = impl::ShapeOf<CallingThread>;

template <class Scalar>
constexpr double eps = std::numeric_limits<Scalar>::epsilon();

template <class Scalar>
constexpr Scalar deflation_tolerance = impl::ErrorBudget<Scalar>::small_z* std::numeric_limits<Scalar>::epsilon();

template <class T>
impl::View<T*> view_of(std::vector<T>& values) {
  return impl::view_of(values.data(), values.size());
}

/// One merge with memory of its own, on which one thread runs stages.
template <class Scalar>
class LoneMerge : public impl::Merge<Scalar, StageShape> {
  using Base = impl::Merge<Scalar, StageShape>;

 public:
  /// The children have `left_live` and `right_live` columns. The left one has also retired `gap`.
  LoneMerge(Index left_live, Index right_live, Scalar e, Index gap = 0) : Base{} {
    const Index size = left_live + gap + right_live;
    impl::Workspace<Scalar> workspace(StageShape(), {size});
    workspace.allocate(allocations_);
    const auto state = workspace.tree();
    Base& merge = *this;
    merge.spectrum = state.spectrum;
    merge.merged = state.merged;
    merge.retired = state.retired;
    merge.secular = state.secular;
    merge.boxes = state.boxes;
    merge.tile_sums = state.tile_sums;
    for (Index i = 0; i < size; ++i) merge.spectrum.blo(i) = merge.spectrum.bhi(i) = merge.merged.bhi(i) = 0;
    merge.left = {0, left_live};
    merge.right = {left_live + gap, size};
    constexpr Scalar tolerance = deflation_tolerance<Scalar>;
    merge.tear = {std::abs(e), 1, std::copysign(Scalar(1), e), 2 * e * e / (tolerance * tolerance)};
    merge.negligible = {tolerance / 2, tolerance / 2};
    merge.unit = merge.first_unit = merge.last_unit = 1;
    merge.updates_boundary_rows = true;
    merge.most_evaluations = 100;
    merge.multipole_crossover = impl::never;
    merge.record = &record_;
    merge.counters = &counters_;
    merge.switches.taken = &counters_.shortcuts_taken;
  }

  /// A secular problem as deflation leaves it.
  LoneMerge(const std::vector<Scalar>& poles, const std::vector<Scalar>& weights, bool multipole,
            bool is_graded = false)
      : LoneMerge(poles.size(), 0, static_cast<Scalar>(std::accumulate(weights.begin(), weights.end(), 0.0L) / 2)) {
    std::copy(poles.begin(), poles.end(), this->secular.poles.data());
    std::copy(weights.begin(), weights.end(), this->secular.weights.data());
    this->tear.is_graded = is_graded;
    record_.rank = poles.size();
    if (!multipole) return;
    this->multipole_crossover = impl::fewest_multipole_poles;
    this->switches.allowed = {};
  }

  /// The rows at the cut have the scale 1.
  void set_least_scale(Scalar scale) {
    this->tear.least = scale;
    this->tear.may_cancel = true;
  }

  impl::TeamPerMerge<impl::LoneThread, Base> schedule() const { return {thread_, *this}; }

  /// d_i - λ_j, exactly as the compact state of the root defines it.
  long double distance(Index i, Index j) const {
    return (static_cast<long double>(this->secular.poles(i)) - this->secular.origin(j)) - this->secular.tau(j);
  }

  struct SecularSums {
    long double value = 1, slope = 0;
    long double moduli = 1;  ///< of the terms of the value
  };

  /// At λ_j + shift.
  SecularSums secular_function(Index j, long double shift = 0) const {
    SecularSums f;
    for (Index i = 0; i < this->rank(); ++i) {
      const long double to_pole = distance(i, j) - shift, term = this->secular.weights(i) / to_pole;
      f = {f.value + term, f.slope + term / to_pole, f.moduli + std::abs(term)};
    }
    return f;
  }

 private:
  impl::Allocations<CallingThread> allocations_{CallingThread()};
  impl::MergeRecord<Scalar> record_{};
  impl::Counters counters_;
  impl::LoneThread thread_;
};

/// For the stages that only teams of one run.
class HostStageTest : public testing::Test {
 protected:
  void SetUp() override {
    if (!StageShape::teams_of_one) GTEST_SKIP() << "a device does not run this stage";
  }
};

}  // namespace brdc::test
