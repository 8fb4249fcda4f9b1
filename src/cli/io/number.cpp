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

std::string respell_as_c(std::string_view field) {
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
  const std::string_view digits = field.substr(is_sign(field.front()) ? 1 : 0);
  const std::size_t at = digits.find(mark);
  return at >= 1 && at <= 3 && digits[0] != '0' && digits.size() == at + 4 &&
         std::all_of(digits.begin() + at + 1, digits.end(), is_digit);
}

}  // namespace

std::optional<double> parse_number(std::string_view field) {
  // strtod would also take leading control characters and hexadecimal digits.
  if (field.empty() || field[0] <= ' ' || contains(field, 'x') || contains(field, 'X')) return std::nullopt;
  static auto* const c_locale = newlocale(LC_ALL_MASK, "C", nullptr);
  const std::string text = respell_as_c(field);
  char* stop = nullptr;
  const double value = strtod_l(text.c_str(), &stop, c_locale);
  return stop == text.c_str() + text.size() ? std::optional(value) : std::nullopt;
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

void refuse_foreign_forms(const Input& input, LineNumber line, const Fields& fields) {
  for (const std::string_view field : fields) {
    if (field.empty() || parse_entry(field)) continue;
    const auto refuse_if = [&](bool found, const char* form) {
      if (found) input.fail(line, in_quotes(field) + " is not a number: brdc does not read " + form);
    };
    const std::size_t slash = field.find('/');
    refuse_if(slash != field.npos && parse_number(field.substr(0, slash)) && is_digit(field.back()),
              "fractions; write decimals");
    refuse_if(field == "+" || (field.size() > 2 && field.substr(field.size() - 2) == "im" && looks_numeric(field)),
              "complex numbers with blanks or 'im' in them; write 1+2i");
    refuse_if(contains("[{", field[0]) || contains("]}", field.back()) || field.find("([") != field.npos,
              "brackets; write one row on each line, without them");
    refuse_if(
        contains(field, '(') && looks_numeric(field.substr(std::min(field.find_first_not_of("( "), field.size()))),
        "numbers in parentheses; write a complex one as 1+2i");
    refuse_if(contains(field, ' ') && field.find_first_not_of("0123456789+-.eEij ") == field.npos,
              "blanks within a field; use one kind of separator");
  }
}

Entry EntryParser::parse(std::string_view field, LineNumber line) {
  const auto value = parse_entry(field);
  if (!value) refuse_foreign_forms(input_, line, {field});
  if (!value) input_.fail(line, in_quotes(field) + " is not a number");
  if (!is_finite(*value)) input_.fail(line, in_quotes(field) + " is not finite in double precision");
  check_mark(field, line);
  return *value;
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
