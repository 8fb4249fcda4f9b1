#pragma once

// The only calls of the benchmarks into brdc::impl.

#include <brdc/brdc.hpp>
#include <vector>

namespace brdc::suites {

using impl::Shortcut, impl::Shortcuts, impl::simd_bits, impl::SubsetMethod;

/// Solves one matrix, or a batch of them side by side, on the calling thread and with only some shortcuts.
class ShortcutSolver {
  using Rows = Kokkos::View<double**, Kokkos::LayoutRight, Kokkos::HostSpace>;
  static constexpr std::int64_t most_rows_without_workspace = 32;

 public:
  ShortcutSolver(Shortcuts allowed, std::int64_t count, std::vector<double>& d, std::vector<double>& e,
                 std::vector<double>& w)
      : batch_(Rows(d.data(), count, d.size() / count), Rows(e.data(), count, e.size() / count)),
        problem_(impl::make_batch_problem<CallingThread>(batch_, Rows(w.data(), count, w.size() / count))),
        solver_(CallingThread(), Capacity{problem_.extents.rows, count > 1 ? count : 0}) {
    problem_.shortcuts = allowed;
  }

  void solve() const {
    if (batch_.d.extent(0) > 1) {
      impl::solve_batch(solver_, batch_, problem_, {});
    } else if (problem_.extents.rows > most_rows_without_workspace) {
      impl::solve(solver_, problem_);
    } else {
      impl::solve(CallingThread(), problem_);  // a lone leaf saves the allocation, so that has to be timed too
    }
  }

 private:
  Batch<Rows, Rows> batch_;
  impl::Problem<double> problem_;
  Solver<double, CallingThread> solver_;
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
      impl::context_of(exec), impl::make_tridiagonal<ExecutionSpace>(d, e), {begin, begin + count}, w, method);
}

}  // namespace brdc::suites
