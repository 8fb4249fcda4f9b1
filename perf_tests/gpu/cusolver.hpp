#pragma once

#include <suites.hpp>

namespace brdc::suites {

/// cusolverDnXstedc, for values alone. It is built only with BRDC_BENCHMARK_CUSOLVER.
void time_cusolver(Case& current, const Input& input);

}  // namespace brdc::suites
