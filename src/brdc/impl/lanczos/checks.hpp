#pragma once

// What the Lanczos layer throws, and when.

#include <brdc/lanczos/options.hpp>
#include <brdc/lanczos/results.hpp>
#include <cstdint>

namespace brdc::impl::lanczos {

/// Throws unless `count` is at least 1.
void check_count(const char* name, std::int64_t count);

void check_width(double width);
void check_options(const RitzOptions& options);
void check_options(const DensityOptions& options);

/// The fields of a SymmetricOperator, with global_rows as it was given.
void check_operator(std::int64_t rows, std::int64_t first_row, std::int64_t global_rows, bool has_apply,
                    bool has_inner_product);

/// Throws unless `square`, the inner product of a vector with itself, can be one. Step 0 is the start vector.
void check_square(double square, std::int64_t step);

void check_finite(double product, std::int64_t step);

/// `forward` is <A q1, q2> and `backward` is <q1, A q2>. `scale` is the largest entry of T so far.
void check_symmetry(double forward, double backward, double scale, double epsilon);

/// `square` is the inner product with itself of a Lanczos vector of the second pass.
void check_repetition(double square);

[[noreturn]] void throw_no_convergence(const RitzValues& reached, double tolerance);
[[noreturn]] void throw_too_few_values(const RitzValues& reached, std::size_t found, std::int64_t wanted);

}  // namespace brdc::impl::lanczos
