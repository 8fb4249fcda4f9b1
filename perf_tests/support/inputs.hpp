#pragma once

#include <families/families.hpp>
#include <string>
#include <support/cases.hpp>
#include <support/reference.hpp>
#include <vector>

namespace brdc::suites {

using test::Matrix;

/// The six of `brdc generate`.
std::vector<std::string> standard_families();

/// Spectra that would send a careless multipole method back to quadratic time.
std::vector<std::string> gapped_families();

/// The second difference under several gradings.
std::vector<std::string> graded_families();

/// A matrix of these lists or of test::graded_inputs, or "dense": a dense Gaussian matrix, reduced by DSYTRD.
Matrix make_matrix(const Input& input);

}  // namespace brdc::suites
