// Eigenvectors of a subset. They are made in double, and rounded for a caller of float.

#include <brdc/impl/front/arguments.hpp>
#include <brdc/impl/front/subset.hpp>
#include <brdc/impl/sturm/finish.hpp>
#include <brdc/impl/vectors/kernels.hpp>

namespace brdc::impl {
namespace {

/// Numbers for each vector: its value before and after scaling, its scale and its residual.
constexpr Index lists = 4;

template <class Exec>
Index workers_for(const Exec& exec, Index vectors) {
  return min<Index>(vectors, concurrency(exec));
}

}  // namespace

template <class Scalar, class Exec>
void find_eigenpairs(const Context<Exec>& context, const Tridiagonal<Scalar>& given, Range wanted,
                     Confines<Scalar> confines, const StridedView<Scalar*>& w, const StridedView<Scalar**>& vectors) {
  const Exec& exec = context.exec;
  const Index n = given.order(), k = wanted.size();
  Capacity needs;
  needs.order = n;
  needs.values = 1;
  needs.vectors = k;
  context.arena.require(needs);
  const ScopedRegion region(exec, "brdc::vectors::subset");
  const Scaling scaling = Scaling::of(survey_matrix(context, given));
  if (k == 0) return;

  Allocations allocations(context);
  const auto small = allocations.template add<double>("brdc::vectors::matrix", 2 * n + 1 + lists * k);
  const auto list = [&](Index number) { return subview_of(small, {number * k, (number + 1) * k}); };
  const ScaledMatrix matrix{subview_of(small, {lists * k, lists * k + n}),
                            subview_of(small, {lists * k + n, extent(small)}),
                            max(scaling.norm, ScaledMatrix::least_size), Limits<Scalar>::epsilon};

  const View<double*> values = list(0);
  copy_matrix(exec, given, scaling.lift, matrix);
  const Tridiagonal<double> lifted = matrix.tridiagonal();
  CompiledSubset<double, Exec>::by_index(allocations.rest(), lifted, wanted, values);
  // A value from the full solve would give another vector than the same value from multisection.
  finish_values(allocations.rest(), lifted, survey_matrix(allocations.rest(), lifted), wanted.begin, values);
  if (std::is_same_v<Scalar, float> &&
      max(-read(exec, values.data()), read(exec, values.data() + k - 1)) / scaling.lift > Limits<Scalar>::largest) {
    throw_fault(Fault::at(Fault::overflow, 0), sizeof(Scalar));
  }

  const Index stride = Eigenpairs::stride_for(n), workers = workers_for(exec, k);
  const Eigenpairs pairs{list(1), list(2), list(3),
                         allocations.template add<double>("brdc::vectors::entries", k * stride), stride};
  const FactorSpace space{
      allocations.template add<double>("brdc::vectors::factors", workers * FactorSpace::per_row * n), workers};
  copy_matrix(exec, given, scaling.scale, matrix);
  scale_values(exec, values, scaling.scale / scaling.lift, pairs.values);
  find_twisted_vectors(exec, matrix, space, pairs);
  separate_clusters(exec, matrix, space, pairs);
  if (const Index failure = first_failure(exec, allocations, matrix, pairs); failure < k) {
    throw Error(ErrorCode::no_convergence, "eigenvector " + std::to_string(wanted.begin + failure) +
                                               " (from 0) did not reach the promised accuracy");
  }

  store_pairs(exec, pairs, values, scaling.lift, confines, w, vectors);
  fence(exec);
}

template <class Scalar, class Exec>
Index CompiledVectors<Scalar, Exec>::bytes(const Exec& exec, const Capacity& capacity) {
  const Index n = capacity.order, k = capacity.vectors;
  if (k == 0) return 0;
  const Index for_vectors = Arena::bytes_for<double>(k * Eigenpairs::stride_for(n)) +
                            Arena::bytes_for<double>(workers_for(exec, k) * FactorSpace::per_row * n) +
                            Arena::bytes_for<Index>(1);
  return Arena::bytes_for<double>(2 * n + 1 + lists * k) +
         max(for_vectors, CompiledSubset<double, Exec>::bytes(exec, capacity));
}

template <class Scalar, class Exec>
void CompiledVectors<Scalar, Exec>::by_index(const Context<Exec>& context, const Tridiagonal<Scalar>& matrix,
                                             Range wanted, const StridedView<Scalar*>& w,
                                             const StridedView<Scalar**>& vectors) {
  check_index_range(wanted.begin, wanted.end, matrix.order());
  check_extent("w", extent(w), wanted.size());
  check_extent("vectors", extent(vectors, 0), matrix.order(), "rows");
  check_extent("vectors", extent(vectors, 1), wanted.size(), "columns");
  in_usable_context(
      context, [&](const auto& usable) { find_eigenpairs(usable, matrix, wanted, Confines<Scalar>{}, w, vectors); });
}

template <class Scalar, class Exec>
Index CompiledVectors<Scalar, Exec>::in_interval(const Context<Exec>& context, const Tridiagonal<Scalar>& matrix,
                                                 Scalar lower, Scalar upper, const StridedView<Scalar*>& w,
                                                 const StridedView<Scalar**>& vectors) {
  check_extent("vectors", extent(vectors, 0), matrix.order(), "rows");
  const Range wanted = CompiledSubset<Scalar, Exec>::locate(context, matrix, lower, upper);
  check_room("w", extent(w), "entries", wanted.size());
  check_room("vectors", extent(vectors, 1), "columns", wanted.size());
  in_usable_context(context, [&](const auto& usable) {
    find_eigenpairs(usable, matrix, wanted, Confines<Scalar>::of_interval(lower, upper), w, vectors);
  });
  return wanted.size();
}

#define BRDC_INSTANTIATE(Exec)                  \
  template struct CompiledVectors<float, Exec>; \
  template struct CompiledVectors<double, Exec>;
BRDC_IMPL_FOR_EACH_SPACE(BRDC_INSTANTIATE)
#undef BRDC_INSTANTIATE

}  // namespace brdc::impl
