#pragma once

// The suites. Each is in the file of its name.

#include <support/cases.hpp>

namespace brdc::suites {

void add_solve_suite(Scale scale);
void add_small_suite(Scale scale);
void add_workspace_suite(Scale scale);
void add_growth_suite(Scale scale);
void add_graded_suites(Scale scale);
void add_stages_suite(Scale scale);
void add_shortcuts_suite(Scale scale);
void add_rows_suite(Scale scale);
void add_periodic_suite(Scale scale);
void add_batch_suite(Scale scale);
void add_modes_suite(Scale scale);
void add_subset_suites(Scale scale);
void add_vectors_suite(Scale scale);
void add_singular_suite(Scale scale);
void add_quadrature_suite(Scale scale);
void add_lanczos_suite(Scale scale);
void add_huge_suite(Scale scale);

/// In gpu/suite.cpp, which is built only with BRDC_BENCHMARK_GPU.
void add_gpu_suite(Scale scale);

}  // namespace brdc::suites
