// The paper's table of workspace. Nothing is allocated here, so the orders can go far past what fits.

#include <brdc/solver.hpp>
#include <suites.hpp>
#include <support/checks.hpp>
#include <support/lapack.hpp>

namespace brdc::suites {
namespace {

void query_workspace(Case& current, const Input& input) {
  constexpr double paper_bytes_per_row = 156;
  const auto n = static_cast<double>(input.n);
  double bytes = 0;
  current.measure({[&] { bytes = 0; }, [&] { bytes = static_cast<double>(Solver<double>::workspace_bytes(input.n)); },
                   [&] { require_at_most("the workspace in bytes a row", bytes / n, paper_bytes_per_row); }});
  current.record("brdc_bytes", bytes);
  current.record("direct_bytes", static_cast<double>(Solver<double>::workspace_bytes(input.n, {Sums::direct, {}})));
  current.record("float_bytes", static_cast<double>(Solver<float>::workspace_bytes(input.n)));
  current.record("dlaed0_bytes", Laed0::workspace_bytes(input.n));
  current.record("input_bytes", (2 * n - 1) * sizeof(double));
}

}  // namespace

void add_workspace_suite(Scale /*scale*/) {
  // The time of a query is of no interest, so it gets the fewest runs.
  Suite("workspace", Scale::tiny)
      .add("query", {"any"}, {4'096, 16'384, 65'536, 1'000'016, 134'000'000}, query_workspace);
}

}  // namespace brdc::suites
