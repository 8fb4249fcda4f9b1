#pragma once

// The functions of brdc.h for parts of a spectrum, and for batches. They throw where those return a status.

#include <brdc/brdc.hpp>
#include <brdc/impl/sturm/checks.hpp>

#include "arrays.hpp"

namespace brdc::c_api {

template <class Scalar>
void subset_by_index(Index n, const Scalar* d, const Scalar* e, Index begin, Index end, Scalar* w, Scalar* vectors,
                     Index ld) {
  const Matrix matrix(n, d, e);
  impl::check_index_range(begin, end, n);
  const auto values = array("w", w, end - begin), table = array("vectors", vectors, vectors ? n : 0, end - begin, ld);
  check_apart(values, table);
  matrix.solve(
      [&](const auto& exec, auto diagonal, auto beside, Scalar* at_values, Scalar* at_table) {
        if (!vectors) return eigenvalues_by_index(exec, diagonal, beside, begin, end, values.vector(at_values));
        brdc::eigenvectors_by_index(exec, diagonal, beside, begin, end, values.vector(at_values),
                                    table.columns(at_table));
      },
      values, table);
}

template <class Scalar>
void subset_in_interval(Index n, const Scalar* d, const Scalar* e, Scalar lower, Scalar upper, Index capacity,
                        Scalar* w, Scalar* vectors, Index ld, Index* count, bool needs_vectors = false) {
  const Matrix matrix(n, d, e);
  array("count", count, 1);
  const impl::DefaultFloatEnvironment environment;
  const Index found = count_eigenvalues(CallingThread(), matrix.d.vector(d), matrix.e.vector(e), lower, upper);
  if (w || vectors) {
    impl::check_room("w", capacity, "entries", found);
    const auto values = array("w", w, found);
    const auto table = array("vectors", vectors, vectors || needs_vectors ? n : 0, found, ld);
    check_apart(values, table);
    matrix.solve(
        [&](const auto& exec, auto diagonal, auto beside, Scalar* at_values, Scalar* at_table) {
          if (!vectors) return eigenvalues_in_interval(exec, diagonal, beside, lower, upper, values.vector(at_values));
          return brdc::eigenvectors_in_interval(exec, diagonal, beside, lower, upper, values.vector(at_values),
                                                table.columns(at_table));
        },
        values, table);
  }
  *count = found;
}

template <class Scalar>
void eigenvectors_by_index(Index n, const Scalar* d, const Scalar* e, Index begin, Index end, Scalar* w,
                           Scalar* vectors) {
  if (0 <= begin && begin < end && end <= n) array("vectors", vectors, n, end - begin);
  subset_by_index(n, d, e, begin, end, w, vectors, n);
}

template <class Scalar>
void eigenvectors_in_interval(Index n, const Scalar* d, const Scalar* e, Scalar lower, Scalar upper, Index capacity,
                              Scalar* w, Scalar* vectors, Index* count) {
  subset_in_interval(n, d, e, lower, upper, capacity, w, vectors, n, count, /*needs_vectors=*/true);
}

/// The arguments that all functions for batches begin with.
template <class Scalar>
class Matrices {
 public:
  Matrices(Index count, Index n, const Index* lengths, const Scalar* d, const Scalar* e, Index lde, int* status)
      : d_((check_count("count", count), check_count("n", n), array("d", d, n, count))),
        e_(array("e", e, n > 0 ? n - 1 : 0, count, lde)),
        lengths_(array("lengths", lengths, lengths ? count : 0)),
        status_(array("status", status, status ? count : 0)) {}

  /// Runs job(exec, batch, places...).
  template <class Job, class... T>
  void solve(const Job& job, const Array<T>&... outputs) const {
    const auto with_batch = [&](const auto& exec, const Scalar* d, const Scalar* e, const Index* lengths, int* status,
                                auto*... places) {
      const auto with_status = [&](const auto& batch) {
        if (!status_.data) return job(exec, batch, places...);
        job(exec, batch.with_status(status_.vector(status)), places...);
      };
      const Batch batch(d_.rows(d), e_.rows(e));
      if (!lengths_.data) return with_status(batch);
      with_status(batch.with_lengths(lengths_.vector(lengths)));
    };
    run(with_batch, d_, e_, lengths_, status_, (lengths_.data || status_.data ? outputs.partly_written() : outputs)...);
  }

 private:
  Array<const Scalar> d_, e_;
  Array<const Index> lengths_;
  Array<int> status_;
};

template <class Scalar>
void batch_eigenvalues(Index count, Index n, const Index* lengths, const Scalar* d, const Scalar* e, Index lde,
                       Scalar* w, int* status) {
  const Matrices matrices(count, n, lengths, d, e, lde, status);
  const auto values = array("w", w, n, count);
  matrices.solve(
      [&](const auto& exec, const auto& batch, Scalar* at) { brdc::eigenvalues(exec, batch, values.rows(at)); },
      values);
}

template <class Scalar>
void batch_by_index(Index count, Index n, const Index* lengths, const Scalar* d, const Scalar* e, Index lde,
                    Index begin, Index end, Scalar* w, Scalar* vectors, Index ld, int* status) {
  const Matrices matrices(count, n, lengths, d, e, lde, status);
  impl::check_index_range(begin, end, n);
  const Index wanted = end - begin;
  const auto values = array("w", w, wanted, count);
  const auto table = array("vectors", vectors, vectors ? n : 0, count * wanted, ld);
  check_apart(values, table);
  matrices.solve(
      [&](const auto& exec, const auto& batch, Scalar* at_values, Scalar* at_table) {
        if (!vectors) return eigenvalues_by_index(exec, batch, begin, end, values.rows(at_values));
        const impl::StridedView<Scalar***> tables(at_table, Kokkos::LayoutStride(count, wanted * ld, n, 1, wanted, ld));
        brdc::eigenvectors_by_index(exec, batch, begin, end, values.rows(at_values), tables);
      },
      values, table);
}

}  // namespace brdc::c_api
