#include <brdc/impl/batch/spectra.hpp>
#include <brdc/impl/batch/subsets.hpp>
#include <brdc/impl/front/arguments.hpp>

namespace brdc::impl {

template <class Scalar, class Exec>
Index CompiledBatch<Scalar, Exec>::bytes(const Exec& exec, const Capacity& capacity, Sums sums) {
  if (capacity.matrices == 0) return 0;
  return max(spectra_bytes<Scalar>(exec, capacity, 3, sums), subset_bytes<Scalar>(exec, capacity));
}

template <class Scalar, class Exec>
Statistics CompiledBatch<Scalar, Exec>::solve(const Context<Exec>& context, const BatchLayout& layout,
                                              const Problem<Scalar>& problem, const Options& options) {
  if (layout.matrices == 0) return {};
  check_order(layout.all_rows());
  return in_usable_context(context, [&](const auto& usable) {
    const ScopedRegion region(usable.exec, "brdc::batch::solve");
    return BatchSpectra(usable, layout, problem, options).solve();
  });
}

template <class Scalar, class Exec>
void CompiledBatch<Scalar, Exec>::by_index(const Context<Exec>& context, const BatchLayout& layout,
                                           const BatchSubset<Scalar>& subset) {
  const auto [begin, end] = subset.wanted;
  // With lengths or offsets, each matrix is too short or not by itself.
  const bool are_alike = !layout.lengths.exist() && !layout.offsets.exist() && !layout.has_status;
  check_index_range(begin, end == to_last ? begin : end, are_alike ? layout.columns : largest_order);
  check_extent("w", extent(subset.w), layout.matrices, "matrices");
  if (end != to_last) check_extent("w", extent(subset.w, 1), end - begin, "columns");
  if (layout.matrices > 0)
    in_usable_context(context, [&](const auto& usable) { find_subsets(usable, layout, subset); });
}

#define BRDC_INSTANTIATE(Exec)                \
  template struct CompiledBatch<float, Exec>; \
  template struct CompiledBatch<double, Exec>;
BRDC_IMPL_FOR_EACH_SPACE(BRDC_INSTANTIATE)
#undef BRDC_INSTANTIATE

}  // namespace brdc::impl
