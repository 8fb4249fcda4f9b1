// NumPy's .npy format, versions 1 to 3.

#include <cli/io/formats.hpp>
#include <cli/io/grid.hpp>
#include <cmath>
#include <cstring>

namespace brdc::io {
namespace {

struct NpyHeader {
  char kind = 'f';       ///< f, c, i or u: floating-point, complex, signed or unsigned
  std::size_t size = 8;  ///< of an entry, in bytes
  bool big_endian = false;
  bool fortran_order = false;
  std::vector<double> shape;
};

std::string read_header_bytes(Input& input, std::size_t count) {
  std::string bytes(count, '\0');
  if (!input.read(bytes.data(), count)) input.fail("the file is truncated: it ends within the .npy header");
  return bytes;
}

/// The text of the Python dictionary that describes the array.
std::string read_dictionary(Input& input) {
  constexpr std::size_t longest = 65535;
  const int version = static_cast<unsigned char>(read_header_bytes(input, npy_magic.size() + 2)[npy_magic.size()]);
  if (version < 1 || version > 3) input.fail("version " + std::to_string(version) + " of the .npy format is unknown");
  const std::string digits = read_header_bytes(input, version == 1 ? 2 : 4);
  std::size_t length = 0;
  for (auto digit = digits.rbegin(); digit != digits.rend(); ++digit) {
    length = 256 * length + static_cast<unsigned char>(*digit);
  }
  if (length > longest) input.fail("the .npy header claims a length of " + std::to_string(length) + " bytes");
  return read_header_bytes(input, length);
}

[[noreturn]] void fail_damaged(const Input& input, const std::string& key) {
  input.fail("the .npy header is damaged: it has no valid '" + key + "'");
}

/// The rest of the dictionary, from the value of `key` on.
std::string_view value_of(const Input& input, std::string_view dictionary, const std::string& key) {
  const std::size_t colon = dictionary.find(':', dictionary.find(key));
  if (colon == std::string_view::npos) fail_damaged(input, key);
  return trim(dictionary.substr(colon + 1));
}

void parse_type(const Input& input, std::string_view value, NpyHeader& header) {
  const bool quoted = starts_with(value, "'") || starts_with(value, "\"");
  const std::string_view type = quoted ? value.substr(1, value.find(value[0], 1) - 1) : value;
  if (type.empty() || !contains("<>|", type[0]) || !is_one_of(type.substr(1), "f4 f8 c8 c16 i1 i2 i4 i8 u1 u2 u4 u8")) {
    input.fail("the array has the type " + in_quotes(type) +
               ", but must hold float64, float32, their complex types or integers");
  }
  header.big_endian = type[0] == '>';
  header.kind = type[1];
  header.size = std::stoul(std::string(type.substr(2)));
}

std::vector<double> parse_shape(const Input& input, std::string_view value) {
  const std::size_t end = value.find(')');
  if (!starts_with(value, "(") || end == std::string_view::npos) fail_damaged(input, "shape");
  std::vector<double> shape;
  for (const std::string_view field : split(value.substr(1, end - 1), ',')) {
    const auto extent = parse_count(field.substr(0, field.find('L')));  // Python 2 wrote 5L
    if (!extent) fail_damaged(input, "shape");
    shape.push_back(*extent);
  }
  return shape;
}

NpyHeader read_npy_header(Input& input) {
  const std::string dictionary = read_dictionary(input);
  NpyHeader header;
  parse_type(input, value_of(input, dictionary, "descr"), header);
  const std::string_view order = value_of(input, dictionary, "fortran_order");
  header.fortran_order = starts_with(order, "True");
  if (!header.fortran_order && !starts_with(order, "False")) fail_damaged(input, "fortran_order");
  header.shape = parse_shape(input, value_of(input, dictionary, "shape"));
  return header;
}

/// As Python prints it, such as "(5,)" or "(5, 2)".
std::string format_shape(const std::vector<double>& shape) {
  std::string text;
  for (const double extent : shape) text += (text.empty() ? "" : ", ") + format_count(extent);
  return "(" + text + (shape.size() == 1 ? ",)" : ")");
}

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

}  // namespace

Bands read_npy(Input& input) {
  const NpyHeader header = read_npy_header(input);
  const std::string array = "an array of shape " + format_shape(header.shape);
  if (header.shape.size() != 2) {
    input.fail("this is " + array + ", but a table is needed; save numpy.column_stack([d, numpy.append(e, 0)])");
  }
  const std::size_t height = input.admit_order(whole_file, header.shape[0]);
  const std::size_t width = input.admit_order(whole_file, header.shape[1]);
  Grid grid(input, {height, width, input.options().layout, ""});
  const std::size_t outer = header.fortran_order ? width : height, inner = header.fortran_order ? height : width;
  char bytes[16];
  for (std::size_t i = 0; i < outer; ++i) {
    for (std::size_t j = 0; j < inner; ++j) {
      if (!input.read(bytes, header.size)) {
        input.fail("the file is truncated: it ends after " + std::to_string(i * inner + j) + " entries of " + array);
      }
      const Entry value(decode_part(header, bytes),
                        header.kind == 'c' ? decode_part(header, bytes + header.size / 2) : 0);
      const PlacedEntry entry{header.fortran_order ? j : i, header.fortran_order ? i : j, value};
      if (!is_finite(value) && !std::isnan(value.real())) input.fail(describe(entry, 0) + ", which is not finite");
      grid.add(entry);
    }
  }
  if (!input.peek().empty()) input.fail("more bytes follow the end of " + array);
  Bands bands = grid.finish();
  bands.first_number = 0;
  if (!holds_integers(header) && part_size(header) == sizeof(float)) bands.eps = std::numeric_limits<float>::epsilon();
  return bands;
}

std::string npy_header_for(const std::vector<double>& shape, std::size_t float_size) {
  constexpr std::size_t alignment = 64;
  constexpr std::size_t prefix_length = npy_magic.size() + 4;
  const std::string type = (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? ">f" : "<f") + std::to_string(float_size);
  std::string dictionary = "{'descr': '" + type + "', 'fortran_order': False, 'shape': " + format_shape(shape) + ", }";
  dictionary.append(alignment - 1 - (prefix_length + dictionary.size()) % alignment, ' ');
  dictionary += '\n';
  const std::string version_and_length = {1, 0, static_cast<char>(dictionary.size()), 0};
  return std::string(npy_magic) + version_and_length + dictionary;
}

}  // namespace brdc::io
