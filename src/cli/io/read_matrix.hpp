#pragma once

// Reads a tridiagonal matrix in any of the forms of docs/program.md. The content tells which.

#include <cli/io/error.hpp>
#include <cli/io/layout.hpp>
#include <cli/io/memory.hpp>
#include <cstdio>
#include <families/families.hpp>
#include <functional>
#include <optional>
#include <string>

namespace brdc::io {

using Matrix = families::Matrix<double>;

/// Of the matrix in the file.
enum class Symmetry { symmetric, hermitian, unsymmetric };

/// A real symmetric matrix with the eigenvalues of the one in the file. On a ring, its entry (n - 1, 0) is
/// corner * exp(i phase), which at the orders 1 and 2 adds to the entry that is there.
struct Problem {
  Matrix matrix;
  double corner = 0;
  double phase = 0;  ///< 0 unless the file is Hermitian, and then no e and no corner is negative
  Symmetry symmetry = Symmetry::symmetric;
};

/// Which entry to drop from an e, or an upper band, that is as long as d.
enum class Padding { detect, first, last };

struct ReadOptions {
  Padding padding = Padding::detect;
  /// A matrix is refused as soon as its rows are known to need more than `memory` bytes.
  double memory = memory_limit();
  double bytes_per_row = 2 * sizeof(double);
  /// Is told of whatever had to be assumed.
  std::function<void(const std::string&)> note;
  /// Asks for a periodic matrix: the corner stands in the place of the padding, or a whole matrix has its own.
  bool ring = false;
  /// Overrides the header of a table.
  std::optional<Layout> layout;
  /// Asks for a bidiagonal matrix. Its one outer band, upper or lower, becomes e.
  bool bidiagonal = false;
};

/// The path "-" is standard input. Throws io::Error, with the file, the line and the cause.
Problem read_matrix(const std::string& path, const ReadOptions& options = {});

/// `name` stands for the file in messages.
Problem read_matrix(std::FILE* file, const std::string& name, const ReadOptions& options = {});

}  // namespace brdc::io
