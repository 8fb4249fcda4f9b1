#pragma once

// The header of NumPy's .npy format, versions 1 to 3.

#include <cli/io/input.hpp>

namespace brdc::io {

constexpr std::string_view npy_magic = "\x93NUMPY";

struct NpyHeader {
  char kind = 'f';       ///< f, c, i or u: floating-point, complex, signed or unsigned
  std::size_t size = 8;  ///< of an entry, in bytes
  bool big_endian = false;
  bool fortran_order = false;
  std::vector<double> shape;
};

/// Refuses entries that are not numbers.
NpyHeader read_npy_header(Input& input);

/// The bytes that come before the entries.
std::string format_npy_header(const NpyHeader& header);

/// As Python prints it, such as "(5,)" or "(5, 2)".
std::string format_shape(const std::vector<double>& shape);

}  // namespace brdc::io
