// The largest runs. The peak memory is that of the process, so give each case a process of its own.

#include <brdc/eigenvalues.hpp>
#include <cli/peak_memory.hpp>
#include <suites.hpp>
#include <support/checks.hpp>
#include <support/machine.hpp>
#include <utility>

namespace brdc::suites {
namespace {

// On the host, the mirrors are the vectors themselves.
Statistics overwrite_diagonal_with_eigenvalues(Matrix& matrix) {
  const ExecutionSpace::memory_space space;
  const auto host_d = test::span_of(matrix.d);
  const auto d = Kokkos::create_mirror_view_and_copy(space, host_d);
  const auto e = Kokkos::create_mirror_view_and_copy(space, test::span_of(matrix.e));
  const Statistics statistics = eigenvalues(ExecutionSpace(), d, e, d);
  Kokkos::deep_copy(host_d, d);
  return statistics;
}

// Holds one matrix while the workspace exists, and generates it again for the check. The time includes allocation.
void time_huge_solve(Case& current, const Input& input) {
  constexpr std::int64_t samples = 64;
  Matrix matrix;
  Statistics statistics;
  double peak_bytes = 0;
  const auto check = [&] {
    if (peak_bytes == 0) peak_bytes = cli::peak_resident_bytes();  // before any check has added to it
    const std::vector<double> w = std::exchange(matrix, {}).d;
    current.record("certified_error", check_spectrum(make_matrix(input), w, test::error_bound, samples));
  };
  current.measure(
      {[&] { matrix = make_matrix(input); }, [&] { statistics = overwrite_diagonal_with_eigenvalues(matrix); }, check});
  current.record("peak_bytes", peak_bytes);
  current.record("workspace_bytes", static_cast<double>(statistics.workspace_bytes));
}

}  // namespace

void add_huge_suite(Scale scale) {
  const Suite huge("huge", scale);
  const bool is_tiny = scale == Scale::tiny;
  huge.add("brdc", Input{"goe", is_tiny ? 1'019 : 10'000'019}, time_huge_solve);
  huge.add("brdc", Input{"uniform", is_tiny ? 1'340 : 134'000'000}, time_huge_solve);
}

}  // namespace brdc::suites
