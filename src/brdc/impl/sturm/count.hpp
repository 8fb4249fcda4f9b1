#pragma once

// Sturm counts. By Sylvester's law of inertia, T has as many eigenvalues above x as x - T has negative pivots:
// p_i = (x - d_i) - e_(i-1)² / p_(i-1).
//
// - A zero pivot counts by its sign bit. The next one is then infinite, and the recurrence carries on by itself.
// - Every operation is monotone, and so the computed count never falls as x rises.
// - The five roundings of a step can be charged to e², so the count is exact for a matrix whose e differ by at most
//   1.25 eps |e|. Underflow and the clamp on x - d_i add terms of the order of eps² times the row.
// - With a zero diagonal, x - d_i is exact, which leaves 0.75 eps |e|. That moves each eigenvalue by a relative
//   0.75 (n - 1) eps at most (Demmel and Kahan, 1990), however tiny it is. So e² is never formed: it would underflow
//   for a weak coupling that still decides such an eigenvalue.

#include <brdc/impl/shapes/recurrence_shapes.hpp>
#include <brdc/impl/sturm/scaled_rows.hpp>

namespace brdc::impl {
inline namespace BRDC_BUILD {

/// counts[lane] becomes the number of eigenvalues that do not exceed points[lane], when the diagonal is raised by
/// `raise` units, a Scalar or a Pack. That rounds it by 0.5 eps.
template <class Pack, class Scalar, class Raise>
BRDC_STAGE void count_up_to(const ScaledRows<Scalar>& rows, Raise raise, const Scalar* points, Index* counts) {
  constexpr Index longest_run = Index{1} << 16;  // far less than a SignCounter holds, so that tests cross its end
  constexpr Scalar huge = 1 / (Limits<Scalar>::epsilon * Limits<Scalar>::epsilon);
  for (int lane = 0; lane < Pack::width; ++lane) counts[lane] = extent(rows);

  const Pack x = Pack::load(points) + Pack(0);  // -0 becomes +0
  Pack pivot(1);
  Scalar scale_above = 1;
  for (Index begin = 0; begin < extent(rows); begin += longest_run) {
    const Index end = min(begin + longest_run, extent(rows));
    SignCounter<Pack> negative;
    for (Index i = begin; i < end; ++i) {
      const ScaledRow<Scalar>& row = rows(i);
      const Raise diagonal = fma(raise, row.unit, row.diagonal);
      const Pack shifted = min(max(fma(x, row.scale, -diagonal), Pack(-huge)), Pack(huge));  // averts Inf - Inf
      const Scalar in_row_above = row.coupling * scale_above, in_this_row = row.coupling * row.scale;
      if (min(in_row_above, in_this_row) > 0) {
        pivot = fma(in_row_above / pivot, -in_this_row, shifted);
      } else {
        pivot = shifted;
      }
      negative.add(pivot);
      scale_above = row.scale;
    }
    for (int lane = 0; lane < Pack::width; ++lane) counts[lane] -= negative[lane];
  }
}

/// Calls on_count(j, count) with the count at point_of(j), for the j of one pack among `probes` in all.
template <class Pack, class Scalar, class PointOf, class OnCount>
BRDC_INLINE void count_pack(const ScaledRows<Scalar>& rows, Index pack, Index probes, const PointOf& point_of,
                            const OnCount& on_count, Scalar raise = 0) {
  const Range mine = nth_tile(pack, Pack::width, probes);
  Scalar points[Pack::width];
  for (int lane = 0; lane < Pack::width; ++lane) points[lane] = point_of(min(mine.begin + lane, mine.end - 1));
  Index counts[Pack::width];
  count_up_to<Pack>(rows, raise, points, counts);
  for (Index j = mine.begin; j < mine.end; ++j) on_count(j, counts[j - mine.begin]);
}

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
