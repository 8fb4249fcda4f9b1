#pragma once

// The name of the file chooses the form: .npy, .csv, .tsv, or else text with spaces. Text has the shortest form of
// each number that reads back exactly.

#include <cli/io/output_file.hpp>
#include <cli/io/read_matrix.hpp>
#include <cstdint>
#include <vector>

namespace brdc::io {

/// Columns of equal length, which are owned elsewhere.
template <class Scalar>
struct Table {
  std::vector<const Scalar*> columns;
  std::int64_t rows = 0;
};

/// Writes the whole file, and commits it.
template <class Scalar>
void write_table(OutputFile& file, const Table<Scalar>& table);

/// As plain text this is STCollection's format; the other forms have the columns d and e. The last e is 0.
void write_matrix(OutputFile& file, Matrix matrix);

}  // namespace brdc::io
