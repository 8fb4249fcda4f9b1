#pragma once

#include <brdc/impl/kokkos/slice.hpp>

namespace brdc::impl {

/// Eigenpairs, of whose vectors only a few rows are kept: BLO, BHI, and then the rows that the caller selected.
template <class Scalar>
struct Columns {
  static constexpr Index boundary_rows = 2;
  static constexpr Index arrays_besides_rows = 2;

  Scalar* data = nullptr;
  Index stride = 0;  ///< from one array to the next
  Index size = 0;

  BRDC_INLINE Slice<Scalar> value() const { return {data, size}; }
  BRDC_INLINE Slice<Scalar> weight() const { return {data + stride, size}; }
  BRDC_INLINE Slice<Scalar> row(Index k) const { return {data + (arrays_besides_rows + k) * stride, size}; }
  BRDC_INLINE Slice<Scalar> blo() const { return row(0); }
  BRDC_INLINE Slice<Scalar> bhi() const { return row(1); }

  BRDC_INLINE Columns part(Index begin, Index count) const { return {value().at(begin, count), stride, count}; }
};

/// Eigenpairs that have left the tree: their values, no longer scaled, and their selected rows.
template <class Scalar>
struct RetiredColumns {
  Scalar* data = nullptr;
  Index stride = 0;
  Index size = 0;

  BRDC_INLINE Slice<Scalar> value() const { return {data, size}; }

  /// Rows are numbered as in Columns, so the first one here is row 2.
  BRDC_INLINE Slice<Scalar> row(Index k) const {
    return {data + (1 + k - Columns<Scalar>::boundary_rows) * stride, size};
  }

  BRDC_INLINE RetiredColumns part(Index begin, Index count) const { return {value().at(begin, count), stride, count}; }
};

}  // namespace brdc::impl
