#pragma once

// Sturm counts. By Sylvester's law of inertia, T has as many eigenvalues up to x as x - T has pivots that are not
// negative: p_i = (x - d_i) - e_(i-1)² / p_(i-1).
//
// - Each row is scaled by its own power of two. That is a congruence, so it keeps the count and changes no rounding,
//   and blocks near 1e300 and near 1e-300 can stand in one matrix.
// - A zero pivot is +0 and makes the next one -Inf, after which the recurrence carries on by itself.
// - Every operation is monotone, and so the computed count never falls as x rises.
// - The five roundings of a step can be charged to e², so the count is exact for a matrix whose e differ by at most
//   1.25 eps |e|. Underflow and the clamp on x - d_i add terms of the order of eps² times the row.

#include <brdc/portable/recurrence_shapes.hpp>
#include <brdc/sturm/survey.hpp>

namespace brdc::impl {

/// A normal power of two that brings `size` close to 1, or as close as one can.
template <class Scalar>
BRDC_INLINE Scalar normaliser(Scalar size) {
  using Bits = typename Limits<Scalar>::Bits;
  constexpr Scalar smallest = Limits<Scalar>::smallest_normal;
  constexpr Bits mask = Limits<Scalar>::exponent_mask;
  constexpr Bits twice_the_bias = mask - (Bits{1} << Limits<Scalar>::fraction_bits);
  return bit_cast<Scalar>(twice_the_bias - (bit_cast<Bits>(min(max(size, smallest), 1 / smallest)) & mask));
}

/// counts[lane] becomes the number of eigenvalues of factor T that do not exceed x[lane]. factor is a power of two.
template <class Pack, class Scalar>
BRDC_STAGE void count_up_to(const Tridiagonal<Scalar>& matrix, Scalar factor, const Pack& x, Index* counts) {
  constexpr Index exactly_countable = Index{1} << 20;
  constexpr Scalar huge = 1 / (Limits<Scalar>::epsilon * Limits<Scalar>::epsilon);
  for (int lane = 0; lane < Pack::width; ++lane) counts[lane] = 0;

  Pack pivot(1);
  Scalar above = 0;
  Scalar scale_above = 0;
  for (Index begin = 0; begin < matrix.n; begin += exactly_countable) {
    const Index end = min(begin + exactly_countable, matrix.n);
    Pack count(0);
    for (Index i = begin; i < end; ++i) {
      const Scalar d = factor * matrix.d[i];
      const Scalar below = factor * coupling_below(matrix, i);
      const Scalar scale = normaliser(max(abs(d), max(above, below)));
      const Scalar coupling = (above * scale_above) * (above * scale);
      // The clamp averts Inf - Inf, and adding zero turns -0 into +0.
      const Pack shifted = min(max(x * scale - d * scale, Pack(-huge)), Pack(huge)) + Scalar{0};
      pivot = coupling == 0 ? shifted : shifted - coupling / pivot;
      count = select(pivot >= Scalar{0}, count + Scalar{1}, count);
      above = below;
      scale_above = scale;
    }
    for (int lane = 0; lane < Pack::width; ++lane) counts[lane] += static_cast<Index>(count[lane]);
  }
}

/// Calls on_count(j, count) with the count at point_of(j), for the j of one pack among `probes` in all.
template <class Pack, class Scalar, class PointOf, class OnCount>
BRDC_INLINE void count_pack(const Tridiagonal<Scalar>& matrix, Scalar factor, Index pack, Index probes,
                            const PointOf& point_of, const OnCount& on_count) {
  const Range mine = nth_tile(pack, Pack::width, probes);
  Scalar points[Pack::width];
  for (int lane = 0; lane < Pack::width; ++lane) points[lane] = point_of(min(mine.begin + lane, mine.end - 1));
  Index counts[Pack::width];
  count_up_to(matrix, factor, Pack::load(points), counts);
  for (Index j = mine.begin; j < mine.end; ++j) on_count(j, counts[j - mine.begin]);
}

template <class Scalar, class Shape>
struct CountAtEnds {
  Tridiagonal<Scalar> matrix;
  Scalar lower, upper;
  Range* indices;

  KOKKOS_FUNCTION void operator()(Index pack) const {
    count_pack<RecurrencePack<Scalar, Shape>>(
        matrix, Scalar{1}, pack, 2, [&](Index j) { return j == 0 ? lower : upper; },
        [&](Index j, Index count) { (j == 0 ? indices->begin : indices->end) = count; });
  }
};

/// The indices of the eigenvalues in (lower, upper].
template <class Scalar, class Space>
Range indices_in_interval(Executor<Space> executor, const Tridiagonal<Scalar>& matrix, Scalar lower, Scalar upper) {
  using Shape = ShapeOf<Space>;
  const Launcher<Space> launcher(executor);
  const Scratch<Range, Space> indices(executor, "brdc::count::indices", 1);
  launcher.for_each("brdc::count::ends", divide_up(2, RecurrencePack<Scalar, Shape>::width),
                    CountAtEnds<Scalar, Shape>{matrix, lower, upper, indices.slice().data});
  return launcher.read(indices.slice().data);
}

}  // namespace brdc::impl
