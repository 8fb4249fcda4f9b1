#pragma once

// The only calls of the benchmarks into brdc::impl.

#include <brdc/eigenvalues.hpp>
#include <brdc/subset.hpp>
#include <vector>

namespace brdc::suites {

using impl::Shortcut, impl::Shortcuts, impl::SubsetMethod;

/// Solves one matrix, or a batch of them side by side, on the calling thread and with only some shortcuts.
class ShortcutSolver {
  using Compiled = impl::CompiledSolver<double, CallingThread>;
  using Rows = Kokkos::View<double**, Kokkos::LayoutRight, Kokkos::HostSpace>;
  static constexpr std::size_t most_rows_without_workspace = 32;

 public:
  ShortcutSolver(Shortcuts allowed, std::int64_t count, std::vector<double>& d, std::vector<double>& e,
                 std::vector<double>& w) {
    const auto rows_of = [&](std::vector<double>& x) { return Rows(x.data(), count, x.size() / count); };
    problem_ = impl::make_problem<CallingThread, 2>(rows_of(d), rows_of(e), rows_of(w));
    if (count == 1) problem_.extents.batching = impl::Batching::single;
    problem_.shortcuts = allowed;
    // A lone leaf saves the allocation, so that has to be timed too.
    if (w.size() > most_rows_without_workspace) workspace_ = Compiled::allocate(CallingThread(), problem_.extents);
  }

  void solve() const { Compiled::solve(CallingThread(), problem_, {}, workspace_.get()); }

 private:
  impl::Problem<double> problem_;
  std::shared_ptr<const impl::Workspace<double>> workspace_;
};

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
