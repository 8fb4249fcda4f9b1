#pragma once

// One pass over a matrix, for bad entries and for its scale.

#include <brdc/impl/sturm/checks.hpp>
#include <brdc/impl/sturm/scratch.hpp>
#include <brdc/impl/sturm/tridiagonal.hpp>

namespace brdc::impl {

/// The tile with the given number, when `count` items are cut into tiles of `size`.
BRDC_INLINE Range nth_tile(Index tile, Index size, Index count) { return {tile * size, min((tile + 1) * size, count)}; }

/// |e| between the rows i and i + 1, and zero beyond the ends of the matrix.
template <class Scalar>
BRDC_INLINE Scalar coupling_below(const Tridiagonal<Scalar>& matrix, Index i) {
  return 0 <= i && i + 1 < matrix.n ? abs(matrix.e[i]) : 0;
}

template <class Scalar>
struct Survey {
  static constexpr Index none = INT64_MAX;

  Index first_bad_d = none;
  Index first_bad_e = none;
  Scalar norm = 0;                                ///< ‖T‖∞, which may overflow
  Scalar eighth_of_norm = 0;                      ///< which may underflow
  Scalar smallest_row = Limits<Scalar>::largest;  ///< the smallest row sum that is not zero
};

template <class Scalar>
struct SurveyTile {
  Tridiagonal<Scalar> matrix;
  Index tile_size;
  Survey<Scalar>* total;

  KOKKOS_FUNCTION void operator()(Index tile) const {
    const Range rows = nth_tile(tile, tile_size, matrix.n);
    Survey<Scalar> part;
    for (Index i = rows.begin; i < rows.end; ++i) {
      const Scalar d = abs(matrix.d[i]);
      const Scalar above = coupling_below(matrix, i - 1);
      const Scalar below = coupling_below(matrix, i);
      if (!is_finite(d)) part.first_bad_d = min(part.first_bad_d, i);
      if (!is_finite(below)) part.first_bad_e = min(part.first_bad_e, i);
      const Scalar sum = d + above + below;
      part.norm = max(sum, part.norm);
      part.eighth_of_norm = max(d / 8 + above / 8 + below / 8, part.eighth_of_norm);
      if (sum > 0) part.smallest_row = min(sum, part.smallest_row);
    }
    atomic_lower(total->first_bad_d, part.first_bad_d);
    atomic_lower(total->first_bad_e, part.first_bad_e);
    atomic_raise(total->norm, part.norm);
    atomic_raise(total->eighth_of_norm, part.eighth_of_norm);
    atomic_lower(total->smallest_row, part.smallest_row);
  }
};

/// Throws at a NaN or an Inf.
template <class Scalar, class Space>
Survey<Scalar> survey_matrix(Executor<Space> executor, const Tridiagonal<Scalar>& matrix) {
  constexpr Index tile_size = ShapeOf<Space>::column_tile;
  const Tally<Survey<Scalar>, Space> total(executor, "brdc::survey::totals", {});
  Launcher<Space>(executor).for_each("brdc::survey::rows", divide_up(matrix.n, tile_size),
                                     SurveyTile<Scalar>{matrix, tile_size, total.data()});
  const Survey<Scalar> survey = total.read();
  if (survey.first_bad_d != Survey<Scalar>::none) throw_not_finite("d", survey.first_bad_d);
  if (survey.first_bad_e != Survey<Scalar>::none) throw_not_finite("e", survey.first_bad_e);
  return survey;
}

/// A power of two, and the norm of the matrix times it, for which neither 4 norm nor eps² norm is out of range.
template <class Scalar>
struct SafeScale {
  Scalar factor = 1;
  Scalar norm;

  explicit SafeScale(const Survey<Scalar>& survey) : norm(survey.norm) {
    constexpr Scalar magnifier = 1 / (Limits<Scalar>::epsilon * Limits<Scalar>::epsilon);
    if (norm > Limits<Scalar>::largest / 4) {
      factor = Scalar{1} / 16;
      norm = survey.eighth_of_norm / 2;
    } else if (norm < Limits<Scalar>::smallest_normal * magnifier) {
      factor = magnifier;
      norm *= magnifier;
    }
  }
};

}  // namespace brdc::impl
