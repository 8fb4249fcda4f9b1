#include <cli/io/band.hpp>
#include <cli/io/npy.hpp>
#include <cli/io/number.hpp>
#include <cli/io/padding.hpp>
#include <cmath>
#include <cstring>

namespace brdc::io {
namespace {

template <class Float, class Bits>
double from_bits(Bits bits) {
  Float value;
  std::memcpy(&value, &bits, sizeof value);
  return value;
}

double decode_entry(const NpyHeader& header, const char* bytes) {
  const auto byte = [&](std::size_t k) {  // from the most significant one
    return static_cast<unsigned char>(bytes[header.big_endian ? k : header.size - 1 - k]);
  };
  const bool negative_integer = header.kind == 'i' && byte(0) >= 0x80;
  std::uint64_t bits = negative_integer ? ~std::uint64_t{0} : 0;
  for (std::size_t k = 0; k < header.size; ++k) bits = bits << 8 | byte(k);
  if (header.kind != 'f') return negative_integer ? -static_cast<double>(-bits) : static_cast<double>(bits);
  return header.size == 8 ? from_bits<double>(bits) : from_bits<float>(static_cast<std::uint32_t>(bits));
}

/// Calls visit(row, column, value) in the order of the file. The shape has been admitted, so it fits an integer.
template <class Visit>
void for_each_entry(Input& input, const NpyHeader& header, Visit visit) {
  const auto outer = static_cast<std::int64_t>(header.shape[header.fortran_order ? 1 : 0]);
  const auto inner = static_cast<std::int64_t>(header.shape[header.fortran_order ? 0 : 1]);
  const std::string array = "an array of shape " + format_shape(header.shape);
  char bytes[8];
  for (std::int64_t i = 0; i < outer; ++i) {
    for (std::int64_t j = 0; j < inner; ++j) {
      if (!input.read(bytes, header.size)) {
        input.fail("the file is truncated: it ends after " + std::to_string(i * inner + j) + " entries of " + array);
      }
      visit(header.fortran_order ? j : i, header.fortran_order ? i : j, decode_entry(header, bytes));
    }
  }
  if (!input.peek().empty()) input.fail("more bytes follow the end of " + array);
}

[[noreturn]] void fail_not_finite(const Input& input, std::int64_t row, std::int64_t column, double value) {
  input.fail("entry (" + std::to_string(row) + ", " + std::to_string(column) + ") is " + format_number(value) +
             ", which is not finite");
}

Matrix read_two_vectors(Input& input, const NpyHeader& header, bool as_columns) {
  const std::int64_t n = input.admit_order(whole_file, header.shape[as_columns ? 0 : 1]);
  Matrix matrix;
  matrix.d.reserve(n);
  matrix.e.reserve(n);
  for_each_entry(input, header, [&](std::int64_t row, std::int64_t column, double value) {
    const bool is_e = (as_columns ? column : row) == 1;
    const std::int64_t i = as_columns ? row : column;
    const bool may_be_padding = is_e && (i == 0 || i == n - 1) && std::isnan(value);
    if (!std::isfinite(value) && !may_be_padding) fail_not_finite(input, row, column, value);
    (is_e ? matrix.e : matrix.d).push_back(value);
  });
  drop_padding(input, {}, matrix.e);
  return matrix;
}

Matrix read_square(Input& input, const NpyHeader& header) {
  Band band(input, whole_file, header.shape[0], false, 0);
  for_each_entry(input, header, [&](std::int64_t row, std::int64_t column, double value) {
    if (!std::isfinite(value)) fail_not_finite(input, row, column, value);
    band.add(row, column, value, whole_file);
  });
  return band.finish();
}

}  // namespace

Matrix read_npy(Input& input) {
  const NpyHeader header = read_npy_header(input);
  const std::vector<double>& shape = header.shape;
  if (shape.size() == 2) {
    if (shape[0] == 2 && shape[1] == 2) {
      input.fail("the shape (2, 2) is ambiguous: d and e as columns, as rows, or a whole matrix; give it as text");
    }
    if (shape[0] == 2 || shape[1] == 2) return read_two_vectors(input, header, shape[1] == 2);
    if (shape[0] == shape[1]) return read_square(input, header);
  }
  input.fail("the array has the shape " + format_shape(shape) +
             ", but must have (n, 2), (2, n) or (n, n); save numpy.column_stack([d, numpy.append(e, 0)])");
}

}  // namespace brdc::io
