#include <brdc/error.hpp>
#include <brdc/impl/lanczos/checks.hpp>
#include <cmath>
#include <sstream>

namespace brdc::impl::lanczos {
namespace {

template <class... Parts>
std::string joined(const Parts&... parts) {
  std::ostringstream message;
  (message << ... << parts);
  return message.str();
}

template <class... Parts>
[[noreturn]] void fail(ErrorCode code, const Parts&... parts) {
  throw Error(code, joined(parts...));
}

template <class... Parts>
void require(bool holds, const Parts&... parts) {
  if (!holds) fail(ErrorCode::invalid_argument, parts...);
}

}  // namespace

void check_count(const char* name, std::int64_t count) {
  require(count >= 1, name, " is ", count, ", but must be at least 1");
}

void check_width(double width) {
  require(width > 0 && std::isfinite(width), "width is ", width, ", but must be positive and finite");
}

void check_options(const RitzOptions& options) {
  check_count("steps", options.steps);
  require(options.tolerance >= 0 && options.tolerance < 1, "tolerance is ", options.tolerance,
          ", but must be at least 0 and below 1");
}

void check_options(const DensityOptions& options) {
  check_count("steps", options.steps);
  check_count("probes", options.probes);
}

void check_operator(std::int64_t rows, std::int64_t first_row, std::int64_t global_rows, bool has_apply,
                    bool has_inner_product) {
  require(has_apply, "the operator has no function apply");
  if (!has_inner_product) {
    require(first_row == 0 && (global_rows == 0 || global_rows == rows),
            "first_row and global_rows describe a distributed operator, which needs an inner_product");
    check_count("the number of rows", rows);
    return;
  }
  // Processes that all took their first row for row 0 would start from copies of one piece, and miss eigenvalues.
  require(global_rows >= 1, "global_rows is ", global_rows,
          ", but an operator with an inner_product must give it, and first_row too");
  require(rows >= 0 && first_row >= 0 && first_row <= global_rows - rows, rows, " rows from first_row = ", first_row,
          " do not lie within global_rows = ", global_rows);
}

void check_square(double square, std::int64_t step) {
  check_finite(square, step);
  require(square >= 0, "the inner product is not positive definite: <x, x> is negative in step ", step);
  require(square > 0 || step > 0, "the start vector is zero");
}

void check_finite(double product, std::int64_t step) {
  if (std::isfinite(product)) return;
  if (step == 0) fail(ErrorCode::not_finite, "the start vector or its inner product has a NaN or an Inf");
  fail(ErrorCode::not_finite, "the operator or the inner product gave a NaN or an Inf in step ", step);
}

void check_symmetry(double forward, double backward, double scale, double epsilon) {
  // Rounding alone leaves about epsilon scale² / forward. The cube root makes room for an operator that hides an
  // iterative solve.
  const double mismatch = std::abs(forward - backward) / scale * (forward / scale);
  require(mismatch <= std::cbrt(epsilon), "the operator is not symmetric in its inner product: <A x, y> is ", forward,
          ", but <x, A y> is ", backward);
}

void check_repetition(double square) {
  constexpr double most_drift = 1e-3;  // far above the rounding of float, and a drift grows exponentially
  require(std::abs(square - 1) <= most_drift,
          "the second pass did not repeat the first: apply and prepare_start must give the same result each time");
}

void throw_no_convergence(const RitzValues& reached, double tolerance) {
  throw NotConverged(joined("the tolerance ", tolerance, " needs more than ", reached.steps,
                            " steps: the smallest value is ", reached.smallest.value, " +- ", reached.smallest.bound,
                            " and the largest ", reached.largest.value, " +- ", reached.largest.bound),
                     reached);
}

void throw_too_few_values(const RitzValues& reached, std::size_t found, std::int64_t wanted) {
  throw NotConverged(joined("vectors has ", wanted, " columns, but ", reached.steps, " steps show only ", found,
                            " distinct eigenvalues"),
                     reached);
}

}  // namespace brdc::impl::lanczos
