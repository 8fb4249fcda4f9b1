#pragma once

// Checks of a brdc::Batch and of its outputs.

#include <brdc/impl/front/arguments.hpp>
#include <brdc/impl/front/batch.hpp>

namespace brdc::impl {

/// Of its d.
template <class AnyBatch>
constexpr int rank_of = is_given<decltype(AnyBatch::offsets)> ? 1 : 2;

/// `d` is that of the batch, as a table.
template <class Exec, class AnyBatch, class Table>
BatchLayout make_layout(const AnyBatch& batch, const Table& d) {
  constexpr bool has_lengths = is_given<decltype(AnyBatch::lengths)>, has_offsets = rank_of<AnyBatch> == 1;
  static_assert(!has_lengths || !has_offsets, "brdc: a batch takes lengths or offsets, but not both");
  BatchLayout layout;
  layout.matrices = extent(d);
  layout.columns = extent(d, 1);
  if constexpr (has_offsets) {
    layout.offsets = as_integers<argument::Offsets, Exec>(batch.offsets);
    layout.matrices = max<Index>(layout.offsets.size - 1, 0);
    if (layout.columns > 0 && layout.matrices == 0) {
      throw Error(ErrorCode::invalid_argument, "offsets needs an entry for each matrix, and then the extent of d");
    }
  }
  if constexpr (has_lengths) {
    layout.lengths = as_integers<argument::Lengths, Exec>(batch.lengths);
    check_extent("lengths", layout.lengths.size, layout.matrices);
  }
  if constexpr (is_given<decltype(AnyBatch::status)>) {
    layout.has_status = true;
    layout.status = as_vector<argument::Status, int, Exec>(batch.status);
    check_extent("status", extent(layout.status), layout.matrices);
    check_outputs(Output("status", layout.status));
  }
  return layout;
}

template <class Exec, class AnyBatch, class W>
auto make_batch_problem(const AnyBatch& batch, const W& w) {
  return make_problem<Exec, rank_of<AnyBatch>>(batch.d, batch.e, w);
}

template <class Exec, class AnyBatch, class W>
auto make_batch_subset(const AnyBatch& batch, Range wanted, const W& w) {
  using Scalar = ScalarFor<Exec, decltype(AnyBatch::d)>;
  BatchSubset<Scalar> subset;
  read_matrices<Exec, rank_of<AnyBatch>>(batch.d, batch.e, subset.d, subset.e);
  subset.wanted = wanted;
  subset.w = as_table<argument::W, Scalar, Exec, 2>(w);
  check_outputs(Output("w", subset.w));
  return subset;
}

template <class Exec, int Rank, class Scalar, class Vectors>
BatchSubset<Scalar> with_vectors(BatchSubset<Scalar> subset, const Vectors& vectors) {
  subset.wants_vectors = true;
  subset.vectors = as_tables<argument::Vectors, Scalar, Exec, Rank + 1>(vectors);
  check_extent("vectors", extent(subset.vectors), extent(subset.d), "matrices");
  check_extent("vectors", extent(subset.vectors, 1), extent(subset.d, 1), "rows");
  check_extent("vectors", extent(subset.vectors, 2), extent(subset.w, 1), "columns");
  check_outputs(Output("w", subset.w), Output("vectors", subset.vectors));
  return subset;
}

template <class Exec, class AnyBatch, class Scalar>
Statistics solve_batch(const Exec& exec, const AnyBatch& batch, const Problem<Scalar>& problem,
                       const Options& options) {
  return CompiledBatch<Scalar, SpaceOf<Exec>>::solve(context_of(exec), make_layout<Exec>(batch, problem.d), problem,
                                                     Site<Exec>::options(exec, options));
}

template <class Exec, class AnyBatch, class Scalar>
void solve_batch(const Exec& exec, const AnyBatch& batch, const BatchSubset<Scalar>& subset) {
  CompiledBatch<Scalar, SpaceOf<Exec>>::by_index(context_of(exec), make_layout<Exec>(batch, subset.d), subset);
}

}  // namespace brdc::impl
