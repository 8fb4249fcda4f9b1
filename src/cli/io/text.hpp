#pragma once

// Small operations on strings. None depends on the locale.

#include <string>
#include <string_view>
#include <vector>

namespace brdc::io {

constexpr bool is_blank(char c) { return c == ' ' || c == '\t'; }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

constexpr bool starts_with(std::string_view text, std::string_view prefix) {
  return text.substr(0, prefix.size()) == prefix;
}

constexpr bool contains(std::string_view text, char c) { return text.find(c) != std::string_view::npos; }

/// Whether `word` is among the `words`, which have spaces between them.
bool is_one_of(std::string_view word, std::string_view words);

std::string_view trim(std::string_view text);

std::string lower_case(std::string_view text);

/// For a message: in quotes, cut if it is long, and with anything but printable ASCII escaped.
std::string in_quotes(std::string_view text);

using Fields = std::vector<std::string_view>;

/// As a separator, stands for any run of spaces and tabs.
constexpr char blanks = ' ';

/// Fields lose their quotes and the blanks around them. Empty fields at the end are dropped.
void split(std::string_view line, char separator, Fields& fields);
Fields split(std::string_view line, char separator);

}  // namespace brdc::io
