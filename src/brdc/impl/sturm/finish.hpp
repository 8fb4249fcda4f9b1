#pragma once

// Turns estimates of eigenvalues into the values that multisection gives. Each has a lane of its own, which steps away
// from the estimate until it has passed the eigenvalue, and then bisects. A good estimate takes a few counts, and the
// worst about 80.

#include <brdc/impl/sturm/grid.hpp>
#include <brdc/impl/sturm/passes.hpp>

namespace brdc::impl {

/// The search for one eigenvalue.
struct Gallop {
  Bracket bracket;
  Index probe;
  std::uint64_t stride;

  BRDC_INLINE bool is_done() const { return bracket.width() <= 1; }

  BRDC_INLINE void advance(bool eigenvalue_is_above_probe) {
    constexpr std::uint64_t growth = 16, longest_stride = std::uint64_t{1} << 63;
    (eigenvalue_is_above_probe ? bracket.lower : bracket.upper) = probe;
    const auto step = static_cast<Index>(min(stride, bracket.width() / 2));
    probe += eigenvalue_is_above_probe ? step : -step;
    stride = min(stride, longest_stride / growth) * growth;
  }
};

/// `values` holds estimates of the eigenvalues from the index `first` on, and they ascend. Those below `limit` in size
/// are finished, at O(n) for each. None is moved past the limit, so all still ascend.
template <class Scalar, class Exec>
void finish_values(const Context<Exec>& context, const Tridiagonal<Scalar>& matrix, const Survey<Scalar>& survey,
                   Index first, const View<Scalar*>& values, Scalar limit = Limits<Scalar>::infinity) {
  const Exec& exec = context.exec;
  using Pack = CountPack<Scalar, ShapeOf<Exec>>;
  Allocations allocations(context);
  Range* const found = allocations.template add<Range>("brdc::finish::range", 1).data();
  parallel_for(
      "brdc::finish::select", range_policy(exec, 1), KOKKOS_LAMBDA(Index) {
        found->begin = first_where({0, extent(values)}, [&](Index k) { return values(k) > -limit; });
        found->end = first_where({found->begin, extent(values)}, [&](Index k) { return values(k) >= limit; });
      });
  const Range chosen = read(exec, found);
  if (chosen.size() == 0) return;

  const auto rows = allocations.template add<ScaledRow<Scalar>>("brdc::count::rows", matrix.order());
  scale_rows(exec, matrix, rows);
  const Grid<Scalar> grid(survey);
  parallel_for(
      "brdc::finish::search", range_policy(exec, divide_up(chosen.size(), Pack::width)), KOKKOS_LAMBDA(Index pack) {
        const Range mine = nth_tile(pack, Pack::width, chosen.size());
        const Index begin = chosen.begin + mine.begin;
        Gallop searches[Pack::width];
        for (int lane = 0; lane < mine.size(); ++lane) {
          searches[lane] = {grid.whole(), grid.key(values(begin + lane)), 1};
        }
        for (bool is_open = true; is_open;) {
          is_open = false;
          count_pack<Pack>(
              rows, 0, mine.size(), [&](Index lane) { return grid.value(searches[lane].probe); },
              [&](Index lane, Index count) {
                searches[lane].advance(count <= first + begin + lane);
                is_open |= !searches[lane].is_done();
              });
        }
        for (int lane = 0; lane < mine.size(); ++lane) {
          values(begin + lane) = min(max(grid.value(searches[lane].bracket.upper), -limit), limit);
        }
      });
  fence(exec);
}

/// For a zero diagonal: gives values from the full solve a relative error of at most max(n, 100) eps. The solver's own
/// bound does that for all but those near zero.
template <class Scalar, class Exec>
void finish_small_values(const Context<Exec>& context, const Tridiagonal<Scalar>& matrix, const Survey<Scalar>& survey,
                         Index first, const View<Scalar*>& values) {
  constexpr Scalar solver_bound = 32;  // in units of eps ‖T‖∞
  const auto promise = static_cast<Scalar>(max<Index>(matrix.order(), 100));
  const Scalar share_of_norm = solver_bound * (1 / promise + Limits<Scalar>::epsilon);
  finish_values(context, matrix, survey, first, values, 8 * share_of_norm * survey.eighth_of_norm);
}

}  // namespace brdc::impl
