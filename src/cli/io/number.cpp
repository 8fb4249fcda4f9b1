#include <algorithm>
#include <charconv>
#include <cli/io/number.hpp>
#include <cli/io/text.hpp>
#include <clocale>
#include <cmath>
#include <cstdlib>
#if __has_include(<xlocale.h>)
#include <xlocale.h>
#endif

namespace brdc::io {
namespace {

constexpr bool is_sign(char c) { return c == '+' || c == '-'; }

std::string_view without_sign(std::string_view field) {
  return field.substr(!field.empty() && is_sign(field.front()) ? 1 : 0);
}

bool all_digits(std::string_view text) { return std::all_of(text.begin(), text.end(), is_digit); }

/// Accepts what std::from_chars does: no blanks, plus sign or hexadecimal digits.
std::optional<double> parse_with_strtod(const std::string& text) {
  if (text[0] <= ' ' || text[0] == '+' || text.find_first_of("xX") != std::string::npos) return std::nullopt;
  static auto* const c_locale = newlocale(LC_ALL_MASK, "C", nullptr);
  char* stop = nullptr;
  const double value = strtod_l(text.c_str(), &stop, c_locale);
  return stop == text.c_str() + text.size() ? std::optional(value) : std::nullopt;
}

std::optional<double> parse_as_c(std::string_view text) {
#ifdef __cpp_lib_to_chars  // libc++ has no from_chars for double before version 20
  double value = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error == std::errc::invalid_argument || stop != end) return std::nullopt;
  // from_chars does not tell underflow from overflow.
  if (error != std::errc::result_out_of_range) return value;
#endif
  return parse_with_strtod(std::string(text));
}

std::string respell_as_c(std::string_view field) {
  if (field.size() > 1 && field[0] == '+' && !is_sign(field[1])) field.remove_prefix(1);
  std::string text(field);
  for (std::size_t i = 1; i + 1 < text.size(); ++i) {
    const char c = text[i];
    if (c == 'D' || c == 'd' || c == 'Q' || c == 'q') text[i] = 'e';
    if (c == ',' && is_digit(text[i - 1]) && is_digit(text[i + 1])) text[i] = '.';
  }
  // Fortran drops the letter to make room for a third digit of the exponent.
  if (text.size() > 5 && contains(text, '.')) {
    const std::size_t sign = text.size() - 4;
    if (is_sign(text[sign]) && is_digit(text[sign - 1])) text.insert(sign, 1, 'e');
  }
  return text;
}

/// Such as 1,234 or 12.500, but not 0,125 or 1.5.
bool could_group_thousands(std::string_view field, char mark) {
  const std::string_view digits = without_sign(field);
  const std::size_t at = digits.find(mark);
  return at >= 1 && at <= 3 && digits[0] != '0' && digits.size() == at + 4 && all_digits(digits.substr(at + 1));
}

}  // namespace

std::optional<double> parse_number(std::string_view field) {
  if (field.empty()) return std::nullopt;
  if (const auto value = parse_as_c(field)) return value;
  return parse_as_c(respell_as_c(field));
}

std::optional<Entry> parse_entry(std::string_view field) {
  if (const auto value = parse_number(field)) return *value;
  if (starts_with(field, "(") && field.back() == ')') field = field.substr(1, field.size() - 2);
  if (field.size() < 2 || !contains("ij", field.back())) return std::nullopt;
  field.remove_suffix(1);
  std::size_t sign = field.size() - 1;
  while (sign > 0 && (!is_sign(field[sign]) || contains("eE", field[sign - 1]))) --sign;
  const auto real = sign > 0 ? parse_number(field.substr(0, sign)) : 0.0;
  const auto imaginary = parse_number(field.substr(sign));
  return real && imaginary ? std::optional(Entry(*real, *imaginary)) : std::nullopt;
}

std::optional<double> parse_count(std::string_view field) {
  const auto value = parse_number(field);
  return value && *value >= 0 && *value == std::floor(*value) ? value : std::nullopt;
}

bool is_missing(std::string_view field) {
  if (field.empty()) return true;
  if (is_digit(field.back())) return false;
  return is_one_of(lower_case(field), "nan -nan na n/a #n/a <na> null none missing - ?");
}

bool looks_numeric(std::string_view field) {
  if (field.empty()) return false;
  if (is_missing(field) || parse_number(field)) return true;
  // A spreadsheet's error values, and the stars that Fortran prints for a number that is too wide.
  if (is_one_of(field, "#DIV/0! #NAME? #NULL! #NUM! #REF! #VALUE!")) return true;
  if (field.find_first_not_of('*') == std::string_view::npos) return true;
  const std::size_t start = field.find_first_not_of("+-.([{'\"$~<>");
  return start != std::string_view::npos && is_digit(field[start]);
}

std::string format_number(double value) {
  char text[32];
  return {text, std::to_chars(text, text + sizeof text, value).ptr};
}

std::string format_entry(Entry value) {
  if (value.imag() == 0) return format_number(value.real());
  return format_number(value.real()) + (value.imag() > 0 ? "+" : "") + format_number(value.imag()) + "i";
}

std::string format_roughly(double value) {
  char text[32];
  std::snprintf(text, sizeof text, "%.3g", value);
  return text;
}

std::string format_count(double count) {
  return count < 0x1p63 ? std::to_string(static_cast<std::int64_t>(count)) : format_number(count);
}

Entry EntryParser::parse(std::string_view field, const char* name, LineNumber line) {
  const auto value = parse_entry(field);
  if (value && std::isfinite(value->real()) && std::isfinite(value->imag())) {
    check_mark(field, line);
    return *value;
  }
  if (field.empty()) input_.fail(line, std::string(name) + " is missing");
  const char* fault = value ? "is not finite in double precision" : "is not a number";
  input_.fail(line, std::string(name) + " is " + in_quotes(field) + ", which " + fault);
}

void EntryParser::check_mark(std::string_view field, LineNumber line) {
  const char mark = contains(field, '.') ? '.' : contains(field, ',') ? ',' : '\0';
  if (!mark) return;
  if (!mark_) {
    mark_ = mark;
    first_marked_ = field;
    first_marked_line_ = line;
  }
  if (mark != mark_) {
    input_.fail(line, in_quotes(field) + " has another decimal mark than " + in_quotes(first_marked_) + " in line " +
                          std::to_string(first_marked_line_) + "; use one mark, and do not group thousands");
  }
  mark_is_decimal_ = mark_is_decimal_ || mark != unusual_mark_ || !could_group_thousands(field, mark);
}

void EntryParser::finish() const {
  if (!mark_ || mark_is_decimal_) return;
  input_.fail(first_marked_line_, in_quotes(first_marked_) + " is ambiguous: the mark may start decimals or group " +
                                      "thousands; write " + in_quotes(first_marked_ + "0") + " or leave the mark out");
}

}  // namespace brdc::io
