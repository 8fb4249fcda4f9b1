#pragma once

// Each command throws an exception with a message for the user if it fails.

#include <cli/request.hpp>

namespace brdc::cli {

void run_eigenvalues(const Request& request);
void run_singular_values(const Request& request);
void run_generate(const Request& request);
void run_quadrature(const Request& request);

}  // namespace brdc::cli
