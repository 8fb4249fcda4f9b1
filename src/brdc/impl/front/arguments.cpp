#include <brdc/impl/front/arguments.hpp>
#include <string>

namespace brdc::impl {

using std::to_string;

const Options unnamed_options;

void check_extent(const char* name, Index actual, Index expected, const char* unit) {
  if (actual == expected) return;
  throw Error(ErrorCode::invalid_argument,
              std::string(name) + " has " + to_string(actual) + " " + unit + ", but needs " + to_string(expected));
}

void check_off_diagonal_extent(Index actual, Index n, const char* unit) {
  if (actual == n - 1 || actual == n) return;
  const std::string needed = n == 0 ? "0" : to_string(n - 1) + " (or " + to_string(n) + ", the last one ignored)";
  throw Error(ErrorCode::invalid_argument,
              "e has " + to_string(actual) + " " + unit + ", but needs " + needed + ", because d has " + to_string(n));
}

void check_order(Index n) {
  if (n < 0) throw Error(ErrorCode::invalid_argument, "n is " + to_string(n) + ", but cannot be negative");
  if (n > largest_order) {
    throw Error(ErrorCode::out_of_memory, "n is " + to_string(n) + ", but no workspace holds more than 2^54 rows");
  }
}

void throw_fault(Fault fault, std::size_t scalar_bytes, Index matrix) {
  const std::string row = to_string(fault.row());
  if (fault.kind() == Fault::overflow) {
    const std::string type = scalar_bytes == sizeof(double) ? "double" : "float";
    throw Error(ErrorCode::overflow, "the spectrum overflows the range of " + type + "; scale the matrix down", matrix);
  }
  if (fault.kind() == Fault::no_convergence) {
    throw Error(ErrorCode::no_convergence, "an iteration did not converge, in the rows from " + row + " on", matrix);
  }
  throw Error(ErrorCode::not_finite,
              (fault.kind() == Fault::d_not_finite ? "d[" : "e[") + row + "] is not finite (NaN or Inf)", matrix);
}

}  // namespace brdc::impl
