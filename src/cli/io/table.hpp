#pragma once

#include <cli/io/bands.hpp>
#include <cli/io/lines.hpp>

namespace brdc::io {

/// Reads columns, two rows or a whole matrix from text. STCollection's format is columns with an order and an index.
Bands read_table(const Input& input, Lines& lines);

}  // namespace brdc::io
