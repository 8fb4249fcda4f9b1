#pragma once

#include <cli/io/bands.hpp>
#include <cli/io/npy_header.hpp>

namespace brdc::io {

/// Reads an array of two or three columns or of two rows, or a whole square matrix.
Bands read_npy(Input& input);

}  // namespace brdc::io
