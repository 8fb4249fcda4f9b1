// Small matrices through the C interface, where the cost of a call counts, allocation included.

#include <brdc/brdc.h>

#include <suites.hpp>
#include <support/solvers.hpp>

namespace brdc::suites {
namespace {

void time_c_interface(Case& current, const Input& input) {
  time_in_place<double>(current, input, test::error_bound, [&](double* d, const double* e) {
    const int status = brdc_eigenvalues_f64(input.n, d, e, d);
    if (status != 0) throw std::runtime_error("brdc_eigenvalues_f64 returned " + std::to_string(status));
  });
}

}  // namespace

void add_small_suite(Scale scale) {
  const Suite small("small", scale);
  const auto orders = pick<Orders>(scale, {8, 64}, {8, 16, 64, 256}, {8, 16, 32, 64, 128, 256, 512});
  for (const std::int64_t n : orders) {
    small.add("dsterf", Input{"goe", n}, time_sterf<double>);
    small.add("brdc", Input{"goe", n}, time_c_interface);
  }
}

}  // namespace brdc::suites
