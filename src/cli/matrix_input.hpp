#pragma once

// From the file that a command names to the matrix that it solves.

#include <cli/io/read_matrix.hpp>
#include <functional>
#include <string>

namespace brdc::cli {

/// Throws if the output would replace the input.
void protect_input(const std::string& input, const std::string& output);

/// Notes wait until the progress line is gone, and are dropped if the file is refused, also by `accept`.
io::Problem read_input(const std::string& file, io::ReadOptions options,
                       const std::function<void(const io::Problem&)>& accept = {});

/// Throws if the matrix is outside the range of Scalar.
template <class Scalar>
families::Matrix<Scalar> in_precision(io::Matrix matrix);

template <>
families::Matrix<float> in_precision(io::Matrix matrix);

template <>
inline io::Matrix in_precision(io::Matrix matrix) {
  return matrix;
}

}  // namespace brdc::cli
