#pragma once

// What the kernels of the eigenvectors work on. All is in double, and scaled to a norm near 1.

#include <brdc/impl/kokkos/lone_thread.hpp>
#include <brdc/impl/shapes/shapes.hpp>
#include <brdc/impl/sturm/scaled_rows.hpp>

namespace brdc::impl {
inline namespace BRDC_BUILD {

/// The powers of two by which a matrix is multiplied.
struct Scaling {
  double scale;  ///< for the vectors
  double lift;   ///< for the values, whose matrix must lose no row to underflow, and which must not be subnormal
  double norm;   ///< after `scale`

  template <class Scalar>
  static BRDC_INLINE Scaling of(const Survey<Scalar>& survey) {
    const double scale = normaliser<double>(survey.norm);
    return {scale, max(scale, 1.0), is_finite(survey.norm) ? scale * survey.norm : 8 * scale * survey.eighth_of_norm};
  }
};

struct ScaledMatrix {
  /// No row counts as smaller, so that eps times its size can be squared.
  static constexpr double least_size = 0x1p-400;

  View<double*> d;
  View<double*> e;  ///< e(i) joins the rows i - 1 and i. It has n + 1 entries, and is zero at both ends
  double norm;
  double epsilon;  ///< of the caller's type

  /// Takes row i of a matrix, times `factor`.
  template <class Scalar>
  BRDC_INLINE void set_row(const Tridiagonal<Scalar>& from, Index i, double factor) const {
    d(i) = factor * from.d(i);
    e(i + 1) = i + 1 < order() ? factor * from.e(i) : 0;
    if (i == 0) e(0) = 0;
  }

  BRDC_INLINE Tridiagonal<double> tridiagonal() const { return {d, subview_of(e, {1, order() + 1})}; }
  BRDC_INLINE Index order() const { return extent(d); }
  BRDC_INLINE double row_size(Index i) const { return max(abs(e(i)) + abs(d(i)) + abs(e(i + 1)), least_size); }

  /// Entry i of (T - x) v.
  BRDC_INLINE double shifted_product(double x, const View<double*>& v, Index i) const {
    return fma(d(i) - x, v(i), fma(e(i), v(max<Index>(i - 1, 0)), e(i + 1) * v(min(i + 1, order() - 1))));
  }

  /// The promise: on the dot product of two vectors, and on a residual as a share of the norm.
  BRDC_INLINE double tolerance() const { return static_cast<double>(max<Index>(order(), 100)) * epsilon; }

  /// The largest measured dot product that keeps the promise. The rest is for the rounding of the sum.
  BRDC_INLINE double largest_product() const { return 0.75 * tolerance(); }

  /// Two vectors are orthogonal up to the sum of their residuals over the gap between their values. Whether that is not
  /// enough for the promise, given the rounding of the residuals.
  BRDC_INLINE bool leaves_doubt(double residuals, double gap) const {
    return !(residuals + 6 * DBL_EPSILON * norm < largest_product() * gap);
  }
};

struct Eigenpairs {
  /// Vectors end in zeros up to a multiple of this, so that they consist of whole packs.
  static constexpr Index padding = 32;

  View<double*> values;
  View<double*> scales;     ///< the mean size of the rows in which each vector lives
  View<double*> residuals;  ///< ‖T v - x v‖
  View<double*> entries;
  Index stride;

  static BRDC_INLINE Index stride_for(Index order) { return divide_up(order, padding) * padding; }

  BRDC_INLINE Index size() const { return extent(values); }
  BRDC_INLINE View<double*> vector(Index j) const { return subview_of(entries, {j * stride, (j + 1) * stride}); }
};

/// Room for the factors of a matrix, for each of the threads or teams that share out the vectors.
struct FactorSpace {
  static constexpr Index per_row = 6;

  View<double*> numbers;
  Index workers;

  BRDC_INLINE View<double*> of(Index worker) const {
    const Index size = extent(numbers) / workers;
    return subview_of(numbers, {worker * size, (worker + 1) * size});
  }
};

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
