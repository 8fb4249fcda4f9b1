// Large orders. From 62,501 to 1,000,016, n log n grows 20 times and n² grows 256 times.

#include <suites.hpp>
#include <support/solvers.hpp>

namespace brdc::suites {

void add_growth_suite(Scale scale) {
  const Suite growth("growth", scale);
  const auto orders = pick<Orders>(scale, {251, 1'004}, {62'501, 250'004}, {62'501, 1'000'016});
  growth.add("brdc", standard_families(), orders, time_brdc<double>);
  growth.add("brdc", gapped_families(), orders, time_brdc<double>);
  // The plot of time has these two.
  if (scale != Scale::tiny) growth.add("brdc", {"uniform", "goe"}, {250'004, 1'000'016}, time_brdc<double>);
}

}  // namespace brdc::suites
