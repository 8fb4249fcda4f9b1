// Graded matrices: the row-wise error beside LAPACK's, and the time beside that of goe.

#include <suites.hpp>
#include <support/graded.hpp>
#include <support/row_wise.hpp>
#include <support/solvers.hpp>

namespace brdc::suites {
namespace {

std::vector<double> time_dstedc(Case& current, const Input& input) {
  // For values alone, DSTEDC would call DSTERF.
  const Matrix matrix = make_matrix(input);
  return time_in_place<double>(current, input, peer_error_bound(input.n), [&](double* d, double* /*e*/) {
    const std::vector<double> values = test::full_eigensystem(matrix).values;
    std::copy(values.begin(), values.end(), d);
  });
}

void add_row_wise_errors(const Input& input) {
  const auto add = [&](const std::string& method, std::vector<double> (*time)(Case&, const Input&), double bound) {
    // The times are of no interest, so they get the fewest runs.
    Suite("row_wise", Scale::tiny).add(method, input, [time, bound](Case& current, const Input& own) {
      const Matrix matrix = make_matrix(own);
      const std::vector<double> w = time(current, own);
      const double error = test::row_wise_error(matrix, w);
      require_at_most("the row-wise error", error, bound);
      current.record("error", error);
      current.record("lowest", w.front());
      current.record("true_lowest", static_cast<double>(test::bisect(matrix, 0)));
    });
  };
  add("brdc", time_brdc<double>, test::error_bound);
  add("dsterf", time_sterf<double>, HUGE_VAL);
  add("dstedc", time_dstedc, HUGE_VAL);
}

void time_graded(Case& current, const Input& input) {
  const std::vector<double> w = time_brdc<double>(current, input);
  const test::RowWiseJudge judge(make_matrix(input), test::precision_of<double>);
  require_at_most("the row-wise error", judge.error(w, input.n / 8, test::error_bound), test::error_bound);
}

}  // namespace

void add_graded_suites(Scale scale) {
  for (const test::GradedInput& input : test::graded_inputs()) {
    add_row_wise_errors({input.name, static_cast<std::int64_t>(input.matrix.d.size())});
  }
  const Suite graded("graded", scale);
  const auto orders = pick<Orders>(scale, {1'004}, {62'501}, {1'000'016});
  graded.add("brdc", {"goe"}, orders, time_graded);
  graded.add("brdc", graded_families(), orders, time_graded);
}

}  // namespace brdc::suites
