#pragma once

// The errors of subsets, eigenvectors, certificates and quadrature rules.

#include <cstdint>
#include <string>

namespace brdc::impl {

/// The shortest text that reads back as x.
std::string to_text(double x);

void check_index_range(std::int64_t begin, std::int64_t end, std::int64_t n);

void check_interval(double lower, double upper);

/// Throws unless the argument `name`, which has `room` of `unit`, can take the `count` eigenvalues of an interval.
void check_room(const char* name, std::int64_t room, const char* unit, std::int64_t count);

void check_samples(std::int64_t samples);

}  // namespace brdc::impl
