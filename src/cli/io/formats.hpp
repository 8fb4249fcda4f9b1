#pragma once

#include <cli/io/bands.hpp>
#include <cli/io/lines.hpp>

namespace brdc::io {

constexpr std::string_view npy_magic = "\x93NUMPY";

Bands read_npy(Input& input);

/// The bytes that come before this machine's floats in a .npy file.
std::string npy_header_for(const std::vector<double>& shape, std::size_t float_size);

/// Reads what follows the banner, which is the line `first`.
Bands read_matrix_market(const Input& input, Lines& lines, const Line& first);

/// Reads any other text. STCollection's format is columns with an order and an index.
Bands read_table(const Input& input, Lines& lines);

}  // namespace brdc::io
