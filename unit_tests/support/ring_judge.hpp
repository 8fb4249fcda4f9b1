#pragma once

// The row-wise error of row_wise.hpp for a ring, whose last e is the corner and has a phase.

#include <support/reference.hpp>

namespace brdc::test {

/// The largest error of all values, or `least` if that is more. Infinite unless w has n finite values that ascend.
double ring_error(const Matrix& ring, double phase, const std::vector<double>& w, Precision precision, double least);

}  // namespace brdc::test
