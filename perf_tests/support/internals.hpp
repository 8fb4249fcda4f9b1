#pragma once

// The only calls of the benchmarks into brdc::impl.

#include <brdc/eigenvalues.hpp>
#include <brdc/subset.hpp>

namespace brdc::suites {

using impl::SubsetMethod;

/// eigenvalues, with a kernel for each stage at every level of the tree.
template <class View>
void solve_stage_by_stage(const View& d, const View& e, const View& w) {
  auto problem = impl::make_problem<ExecutionSpace>(d, e, w);
  problem.launches_each_stage = true;
  impl::solve(ExecutionSpace(), problem, Options{});
}

/// eigenvalues_by_index from `begin` on, by the given method.
template <class View>
void subset_by(SubsetMethod method, const View& d, const View& e, std::int64_t begin, const View& w) {
  const ExecutionSpace exec;
  const auto count = static_cast<std::int64_t>(w.size());
  impl::CompiledSubset<typename View::value_type, ExecutionSpace>::by_index(
      exec, impl::make_tridiagonal<ExecutionSpace>(d, e), {begin, begin + count}, w, method);
}

}  // namespace brdc::suites
