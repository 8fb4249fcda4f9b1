#include <algorithm>
#include <brdc/impl/lanczos/tridiagonal.hpp>
#include <cmath>
#include <limits>

namespace brdc::impl::lanczos {

void Tridiagonals::repeat(std::int64_t run, std::int64_t steps) {
  for (std::int64_t j = offsets[run]; j < offsets[run] + steps; ++j) {
    d.push_back(d[j]);
    e.push_back(e[j]);
  }
  offsets.push_back(offsets.back() + steps);
}

// A model, because the worst case that can be proved grows as steps^2.5 and would make the bounds useless. The errors
// of the steps add up like a random walk, and each new ghost may drift a little further than the one before it.
double Rounding::after(std::int64_t steps, double norm) const {
  constexpr double walk = 6, drift = 0.125;  // each about twice what clustered and graded spectra were seen to need
  constexpr double solver_error = 32;        // it seldom nears 16 eps ‖T‖∞, and ‖T‖∞ < 2 ‖T‖₂
  const double root_of_rows = std::sqrt(static_cast<double>(global_rows));
  const double one_step = std::max(epsilon * norm, smallest * root_of_rows);
  const double sums_and_solve = (root_of_rows + solver_error) * std::numeric_limits<double>::epsilon() * norm;
  return (walk * std::sqrt(static_cast<double>(steps)) + drift * steps) * one_step + sums_and_solve;
}

}  // namespace brdc::impl::lanczos
