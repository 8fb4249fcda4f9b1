#pragma once

// The canonical form of a call on a batch.

#include <brdc/impl/front/problem.hpp>

namespace brdc::impl {

constexpr Index to_last = INT64_MAX;

/// Where the matrices lie in the tables of a call: a matrix to a row, or with offsets all in the only row.
struct BatchLayout {
  Index matrices = 0;
  Index columns = 0;  ///< of d
  Integers lengths, offsets;
  bool has_status = false;
  StridedView<int*> status;

  /// Among the rows of all matrices, padding included. m may be the number of matrices.
  BRDC_INLINE Index first_row(Index m) const { return offsets.exist() ? offsets(m) : m * columns; }
  BRDC_INLINE Index all_rows() const { return offsets.exist() ? columns : matrices * columns; }

  /// A length is returned unchecked.
  BRDC_INLINE Index order(Index m) const {
    return offsets.exist() ? offsets(m + 1) - offsets(m) : lengths.exist() ? lengths(m) : columns;
  }
  BRDC_INLINE bool has_bad_length(Index m) const { return order(m) < 0 || order(m) > columns; }

  BRDC_INLINE Index table_row(Index m) const { return offsets.exist() ? 0 : m; }
  BRDC_INLINE Index first_column(Index m) const { return offsets.exist() ? offsets(m) : 0; }

  /// The entries of matrix m. An e may lack the last.
  template <class T>
  BRDC_INLINE StridedView<T*> part_of(const StridedView<T**>& table, Index m) const {
    const Index first = first_column(m), size = max<Index>(min(order(m), extent(table, 1) - first), 0);
    return strided_view_of(table.data() + table_row(m) * table.stride(0) + first * table.stride(1), size,
                           table.stride(1));
  }

  template <class T>
  BRDC_INLINE StridedView<T**> part_of(const StridedView<T***>& tables, Index m) const {
    return StridedView<T**>(tables.data() + table_row(m) * tables.stride(0) + first_column(m) * tables.stride(1),
                            Kokkos::LayoutStride(order(m), tables.stride(1), tables.extent(2), tables.stride(2)));
  }
};

template <class Scalar>
struct BatchSubset {
  StridedView<const Scalar**> d, e;
  Range wanted;
  StridedView<Scalar**> w;  ///< (m, j)
  bool wants_vectors = false;
  StridedView<Scalar***> vectors;  ///< like d, with a third index for the vector

  BRDC_INLINE Range wanted_of(Index order) const {
    return {wanted.begin, wanted.end == to_last ? max(order, wanted.begin) : wanted.end};
  }
};

template <class Scalar, class Exec>
struct CompiledBatch {
  static Index bytes(const Exec& exec, const Capacity& capacity, Sums sums);
  static Statistics solve(const Context<Exec>& context, const BatchLayout& layout, const Problem<Scalar>& problem,
                          const Options& options);
  static void by_index(const Context<Exec>& context, const BatchLayout& layout, const BatchSubset<Scalar>& subset);
};

}  // namespace brdc::impl
