#pragma once

#include <cli/io/lines.hpp>

namespace brdc::io {

/// Reads the columns d and e from text. STCollection's format is the case with an order and an index column.
Matrix read_table(const Input& input, Lines& lines);

}  // namespace brdc::io
