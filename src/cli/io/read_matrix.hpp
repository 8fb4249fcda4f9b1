#pragma once

// Reads a symmetric tridiagonal matrix in any of the forms of docs/program.md. The content tells which.

#include <cli/io/error.hpp>
#include <cli/io/memory.hpp>
#include <cstdio>
#include <families/families.hpp>
#include <functional>
#include <string>

namespace brdc::io {

using Matrix = families::Matrix<double>;

/// Which entry to drop from a column e that is as long as d.
enum class Padding { detect, first, last };

struct ReadOptions {
  Padding padding = Padding::detect;
  /// A matrix is refused as soon as its rows are known to need more than `memory` bytes.
  double memory = memory_limit();
  double bytes_per_row = 2 * sizeof(double);
  /// Is told of whatever had to be assumed.
  std::function<void(const std::string&)> note;
};

/// The path "-" is standard input. Throws io::Error, with the file, the line and the cause.
Matrix read_matrix(const std::string& path, const ReadOptions& options = {});

/// `name` stands for the file in messages.
Matrix read_matrix(std::FILE* file, const std::string& name, const ReadOptions& options = {});

}  // namespace brdc::io
