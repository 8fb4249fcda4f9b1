#pragma once

#include <cli/io/npy_header.hpp>

namespace brdc::io {

/// Reads an array with the two columns or the two rows d and e, or a whole square matrix.
Matrix read_npy(Input& input);

}  // namespace brdc::io
