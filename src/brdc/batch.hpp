#pragma once

// Many matrices in one call. A Batch takes the place of d and e, and each output gains a first index for the matrix.

#include <brdc/impl/front/batch_arguments.hpp>

namespace brdc {

/// As the `end` of an index range in a batch: up to the largest eigenvalue of each matrix, whatever its order.
inline constexpr std::int64_t to_last = impl::to_last;

/// Matrix m is d(m, :) and e(m, :) of rank-2 Views.
template <class D, class E, class Lengths = impl::Absent, class Offsets = impl::Absent, class Status = impl::Absent>
struct Batch {
  D d;
  E e;
  Lengths lengths;
  Offsets offsets;
  Status status;

  Batch(const D& diagonals, const E& off_diagonals, const Lengths& its_lengths = {}, const Offsets& its_offsets = {},
        const Status& its_status = {})
      : d(diagonals), e(off_diagonals), lengths(its_lengths), offsets(its_offsets), status(its_status) {}

  /// Matrix m has only the first lengths(m) columns. The rest of them is neither read nor written.
  template <class View>
  Batch<D, E, View, Offsets, Status> with_lengths(const View& view) const {
    return {d, e, view, offsets, status};
  }

  /// The matrices lie end to end in rank-1 Views, from offsets(m) up to offsets(m + 1). The last e of each is ignored.
  /// Outputs with an entry for each row lie in the same way.
  template <class View>
  Batch<D, E, Lengths, View, Status> with_offsets(const View& view) const {
    return {d, e, lengths, view, status};
  }

  /// status(m) gets 0, or the ErrorCode of a matrix that fails. Its outputs then stay untouched, and the rest are
  /// solved. Without this, one such matrix makes the call throw.
  template <class View>
  Batch<D, E, Lengths, Offsets, View> with_status(const View& view) const {
    return {d, e, lengths, offsets, view};
  }
};

template <class Exec, class... Parts, class W>
Statistics eigenvalues(const Exec& exec, const Batch<Parts...>& batch, const W& w,
                       const Options& options = impl::unnamed_options) {
  return impl::solve_batch(exec, batch, impl::make_batch_problem<Exec>(batch, w), options);
}

template <class Exec, class... Parts, class W, class First, class Last>
Statistics boundary_rows(const Exec& exec, const Batch<Parts...>& batch, const W& w, const First& first,
                         const Last& last, const Options& options = impl::unnamed_options) {
  constexpr int rank = impl::rank_of<Batch<Parts...>>;
  const auto problem = impl::with_boundary_rows<Exec, rank>(impl::make_batch_problem<Exec>(batch, w), first, last);
  return impl::solve_batch(exec, batch, problem, options);
}

/// w(m, j) gets eigenvalue number begin + j of matrix m.
template <class Exec, class... Parts, class W>
void eigenvalues_by_index(const Exec& exec, const Batch<Parts...>& batch, std::int64_t begin, std::int64_t end,
                          const W& w) {
  impl::solve_batch(exec, batch, impl::make_batch_subset<Exec>(batch, {begin, end}, w));
}

/// vectors(m, i, j), or with offsets vectors(offsets(m) + i, j), gets entry i of the unit eigenvector of w(m, j).
template <class Exec, class... Parts, class W, class Vectors>
void eigenvectors_by_index(const Exec& exec, const Batch<Parts...>& batch, std::int64_t begin, std::int64_t end,
                           const W& w, const Vectors& vectors) {
  constexpr int rank = impl::rank_of<Batch<Parts...>>;
  impl::solve_batch(exec, batch,
                    impl::with_vectors<Exec, rank>(impl::make_batch_subset<Exec>(batch, {begin, end}, w), vectors));
}

// Short forms for whole spectra.

template <class Exec, class D, class E, class W>
Statistics batched_eigenvalues(const Exec& exec, const D& d, const E& e, const W& w,
                               const Options& options = impl::unnamed_options) {
  return eigenvalues(exec, Batch(d, e), w, options);
}

template <class Exec, class D, class E, class W, class First, class Last>
Statistics batched_boundary_rows(const Exec& exec, const D& d, const E& e, const W& w, const First& first,
                                 const Last& last, const Options& options = impl::unnamed_options) {
  return boundary_rows(exec, Batch(d, e), w, first, last, options);
}

template <class Exec, class Offsets, class D, class E, class W>
Statistics ragged_eigenvalues(const Exec& exec, const Offsets& offsets, const D& d, const E& e, const W& w,
                              const Options& options = impl::unnamed_options) {
  return eigenvalues(exec, Batch(d, e).with_offsets(offsets), w, options);
}

template <class Exec, class Offsets, class D, class E, class W, class First, class Last>
Statistics ragged_boundary_rows(const Exec& exec, const Offsets& offsets, const D& d, const E& e, const W& w,
                                const First& first, const Last& last, const Options& options = impl::unnamed_options) {
  return boundary_rows(exec, Batch(d, e).with_offsets(offsets), w, first, last, options);
}

}  // namespace brdc
