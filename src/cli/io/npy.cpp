#include <cli/io/npy.hpp>
#include <cli/io/padding.hpp>
#include <cli/io/square.hpp>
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

std::size_t part_size(const NpyHeader& header) { return header.kind == 'c' ? header.size / 2 : header.size; }
bool holds_integers(const NpyHeader& header) { return header.kind == 'i' || header.kind == 'u'; }

/// A real entry, or one part of a complex one.
double decode_part(const NpyHeader& header, const char* bytes) {
  const std::size_t size = part_size(header);
  const auto byte = [&](std::size_t k) {  // from the most significant one
    return static_cast<unsigned char>(bytes[header.big_endian ? k : size - 1 - k]);
  };
  const bool negative_integer = header.kind == 'i' && byte(0) >= 0x80;
  std::uint64_t bits = negative_integer ? ~std::uint64_t{0} : 0;
  for (std::size_t k = 0; k < size; ++k) bits = bits << 8 | byte(k);
  if (holds_integers(header)) return negative_integer ? -static_cast<double>(-bits) : static_cast<double>(bits);
  return size == 8 ? from_bits<double>(bits) : from_bits<float>(static_cast<std::uint32_t>(bits));
}

/// Calls visit(entry) in the order of the file. The shape has been admitted, so it fits an integer.
template <class Visit>
void for_each_entry(Input& input, const NpyHeader& header, Visit visit) {
  const auto outer = static_cast<std::size_t>(header.shape[header.fortran_order ? 1 : 0]);
  const auto inner = static_cast<std::size_t>(header.shape[header.fortran_order ? 0 : 1]);
  const std::string array = "an array of shape " + format_shape(header.shape);
  char bytes[16];
  for (std::size_t i = 0; i < outer; ++i) {
    for (std::size_t j = 0; j < inner; ++j) {
      if (!input.read(bytes, header.size)) {
        input.fail("the file is truncated: it ends after " + std::to_string(i * inner + j) + " entries of " + array);
      }
      const Entry value(decode_part(header, bytes),
                        header.kind == 'c' ? decode_part(header, bytes + header.size / 2) : 0);
      visit(PlacedEntry{header.fortran_order ? j : i, header.fortran_order ? i : j, value});
    }
  }
  if (!input.peek().empty()) input.fail("more bytes follow the end of " + array);
}

void require_finite(const Input& input, const PlacedEntry& entry) {
  if (std::isfinite(entry.value.real()) && std::isfinite(entry.value.imag())) return;
  input.fail(describe(entry, 0) + ", which is not finite");
}

/// Two rows, or two or three columns.
Bands read_vectors(Input& input, const NpyHeader& header, bool as_columns) {
  const auto n = static_cast<std::size_t>(input.admit_order(whole_file, header.shape[as_columns ? 0 : 1]));
  Bands bands;
  std::vector<Band*> vectors = {&bands.d, &bands.upper};
  ColumnFacts facts;
  facts.lower_may_be_index = as_columns && header.shape[1] == 3;
  if (facts.lower_may_be_index) vectors.insert(vectors.begin(), &bands.lower);
  for (Band* vector : vectors) vector->real.reserve(n);
  for_each_entry(input, header, [&](const PlacedEntry& entry) {
    Band& band = *vectors[as_columns ? entry.column : entry.row];
    const bool at_an_end = band.empty() || band.size() == n - 1;
    const bool pads = at_an_end && std::isnan(entry.value.real()) && !(as_columns && &band == &bands.d);
    if (!pads) require_finite(input, entry);
    band.push_back(pads ? missing : entry.value);
  });
  if (as_columns) return unpad_columns(input, std::move(bands), facts);
  return unpad_rows(input, std::move(bands.d), std::move(bands.upper), facts);
}

Bands read_square(Input& input, const NpyHeader& header) {
  Square square(input, whole_file, header.shape[0]);
  for_each_entry(input, header, [&](const PlacedEntry& entry) {
    require_finite(input, entry);
    square.add(entry);
  });
  return square.finish();
}

Bands read_array(Input& input, const NpyHeader& header) {
  const std::vector<double>& shape = header.shape;
  if (shape.size() == 2) {
    if (shape[0] == 2 && shape[1] == 2) {
      input.fail("the shape (2, 2) is ambiguous: d and e as columns, as rows, or a whole matrix; give it as text");
    }
    if (shape[0] == shape[1]) return read_square(input, header);
    if (shape[0] == 2 || shape[1] == 2 || shape[1] == 3) return read_vectors(input, header, shape[0] != 2);
  }
  input.fail("the array has the shape " + format_shape(shape) +
             ", but must have (n, 2), (2, n), (n, 3) or (n, n); save numpy.column_stack([d, numpy.append(e, 0)])");
}

}  // namespace

Bands read_npy(Input& input) {
  const NpyHeader header = read_npy_header(input);
  Bands bands = read_array(input, header);
  bands.first_number = 0;
  if (!holds_integers(header) && part_size(header) == sizeof(float)) bands.eps = std::numeric_limits<float>::epsilon();
  return bands;
}

}  // namespace brdc::io
