#pragma once

#include <gtest/gtest.h>

#include <brdc/impl/merge/merge.hpp>
#include <brdc/impl/merge/team_crew.hpp>
#include <numeric>
#include <random>
#include <vector>

namespace brdc::test {

using impl::Index;
using Scalars = testing::Types<float, double>;
using StageShape = impl::ShapeOf<Kokkos::DefaultHostExecutionSpace>;

template <class Scalar>
constexpr double eps = std::numeric_limits<Scalar>::epsilon();

/// The memory of one merge, and a crew of one thread to run stages on it.
template <class Scalar>
class LoneMerge {
 public:
  using Task = impl::MergeTask<Scalar, StageShape>;
  using Crew = impl::TeamCrew<impl::LoneThread, Task>;

  /// The children have `left` and `right` live columns. The left one has also retired `gap`.
  LoneMerge(Index left, Index right, Scalar coupling, Index gap = 0)
      : size_(left + gap + right), arrays_(9 * size_), boxes_(size_ / impl::poles_per_box), counts_(size_) {
    task.state = {arrays_.data(), size_, size_};
    task.scratch = {arrays_.data() + 4 * size_, size_, size_};
    task.retired = {arrays_.data() + 8 * size_, size_, size_};
    task.box_storage = {boxes_.data(), static_cast<Index>(boxes_.size())};
    task.tile_counts = {counts_.data(), size_};
    task.left = {0, left};
    task.right = {left + gap, size_};
    task.row_count = 2;
    task.coupling = coupling;
    task.tolerance = impl::deflation_tolerance<Scalar>;
    task.unit = task.first_unit = task.last_unit = 1;
    task.updates_boundary_rows = true;
    task.multipole_crossover = impl::never;
    task.record = &record;
    task.status = &status;
  }

  /// A secular problem as deflation leaves it.
  LoneMerge(const std::vector<Scalar>& poles, const std::vector<Scalar>& weights, bool multipole)
      : LoneMerge(poles.size(), 0, static_cast<Scalar>(std::accumulate(weights.begin(), weights.end(), 0.0L) / 2)) {
    std::copy(poles.begin(), poles.end(), task.state.value().data);
    std::copy(weights.begin(), weights.end(), task.state.weight().data);
    record.rank = size_;
    if (multipole) task.multipole_crossover = impl::fewest_multipole_poles;
  }

  LoneMerge(const LoneMerge&) = delete;
  LoneMerge& operator=(const LoneMerge&) = delete;

  Crew crew() const {
    Crew crew(thread_, task);
    crew.learn_rank();
    return crew;
  }

  /// d_i - λ_j, exactly as the compact state of the root defines it.
  long double distance(Index i, Index j) const {
    const auto sources = task.sources();
    return (static_cast<long double>(sources.pole[i]) - sources.origin[j]) - sources.tau[j];
  }

  Task task{};
  impl::MergeRecord record{};
  impl::Status status;

 private:
  Index size_;
  std::vector<Scalar> arrays_;
  std::vector<impl::Box<Scalar>> boxes_;
  std::vector<Index> counts_;
  impl::LoneThread thread_{0};
};

/// A callback for the library's device functions, which nvcc does not let call a lambda of the host.
template <class T>
struct Append {
  T*& next;

  KOKKOS_FUNCTION void operator()(const T& value) const { *next++ = value; }
};

}  // namespace brdc::test
