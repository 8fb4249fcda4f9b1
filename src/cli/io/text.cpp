#include <algorithm>
#include <cli/io/text.hpp>

namespace brdc::io {
namespace {

std::size_t field_length(std::string_view rest, char separator) {
  bool quoted = false;
  for (std::size_t i = 0; i < rest.size(); ++i) {
    const char c = rest[i];
    if (c == '"') quoted = !quoted;
    if (!quoted && (separator == blanks ? is_blank(c) : c == separator)) return i;
  }
  return rest.size();
}

std::string_view unquote(std::string_view field) {
  const bool quoted = field.size() >= 2 && field.front() == '"' && field.back() == '"';
  return quoted ? trim(field.substr(1, field.size() - 2)) : field;
}

}  // namespace

bool is_one_of(std::string_view word, std::string_view words) {
  const Fields choices = split(words, blanks);
  return std::find(choices.begin(), choices.end(), word) != choices.end();
}

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t longest = 40;
  constexpr std::string_view hex = "0123456789abcdef";
  std::string result = "'";
  for (const char c : text.substr(0, longest)) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte >= ' ' && byte <= '~') {
      result += c;
    } else {
      result += {'\\', 'x', hex[byte / 16], hex[byte % 16]};
    }
  }
  return result + (text.size() > longest ? "...'" : "'");
}

void split(std::string_view line, char separator, Fields& fields) {
  fields.clear();
  while (!line.empty()) {
    if (separator == blanks) line = trim(line);
    const std::size_t length = field_length(line, separator);
    fields.push_back(unquote(trim(line.substr(0, length))));
    line.remove_prefix(std::min(length + 1, line.size()));
  }
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
}

Fields split(std::string_view line, char separator) {
  Fields fields;
  split(line, separator, fields);
  return fields;
}

}  // namespace brdc::io
