#include <cli/io/npy_header.hpp>
#include <cli/io/number.hpp>
#include <cli/io/text.hpp>

namespace brdc::io {
namespace {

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

}  // namespace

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

std::string format_shape(const std::vector<double>& shape) {
  std::string text;
  for (const double extent : shape) text += (text.empty() ? "" : ", ") + format_count(extent);
  return "(" + text + (shape.size() == 1 ? ",)" : ")");
}

std::string format_npy_header(const NpyHeader& header) {
  constexpr std::size_t alignment = 64;
  constexpr std::size_t prefix_length = npy_magic.size() + 4;
  std::string dictionary = std::string("{'descr': '") + (header.big_endian ? '>' : '<') + header.kind +
                           std::to_string(header.size) +
                           "', 'fortran_order': " + (header.fortran_order ? "True" : "False") +
                           ", 'shape': " + format_shape(header.shape) + ", }";
  dictionary.append(alignment - 1 - (prefix_length + dictionary.size()) % alignment, ' ');
  dictionary += '\n';
  const std::string version_and_length = {1, 0, static_cast<char>(dictionary.size() % 256),
                                          static_cast<char>(dictionary.size() / 256)};
  return std::string(npy_magic) + version_and_length + dictionary;
}

}  // namespace brdc::io
