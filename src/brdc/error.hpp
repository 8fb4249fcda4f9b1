#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace brdc {

enum class ErrorCode {
  invalid_argument = 1,  ///< a wrong size, range or index, or outputs that overlap
  not_finite = 2,        ///< a NaN or an Inf in the input
  overflow = 3,          ///< an eigenvalue lies outside the range of the scalar type
  no_convergence = 4,    ///< an iteration reached its bound
  out_of_memory = 5,     ///< the workspace, or the stack of a GPU kernel, does not fit
  launch_failed = 6,     ///< a GPU refused a kernel for another reason, or the processor lacks its instructions
};

/// What every function of brdc throws. The inputs and outputs of the failed call are untouched.
class Error : public std::runtime_error {
 public:
  static constexpr std::int64_t no_matrix = -1;

  Error(ErrorCode code, const std::string& message, std::int64_t matrix = no_matrix)
      : std::runtime_error(matrix == no_matrix ? message : "matrix " + std::to_string(matrix) + ": " + message),
        code_(code),
        matrix_(matrix) {}

  ErrorCode code() const noexcept { return code_; }

  /// The number of the matrix at fault in a batch, or no_matrix.
  std::int64_t matrix() const noexcept { return matrix_; }

 private:
  ErrorCode code_;
  std::int64_t matrix_;
};

}  // namespace brdc
