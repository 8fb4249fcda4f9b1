#include <cli/io/number.hpp>
#include <cli/io/text.hpp>
#include <cli/selection.hpp>
#include <cmath>
#include <limits>
#include <stdexcept>

namespace brdc::cli {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

/// On a command line a comma is never a decimal mark: 1,000 must not be taken for 1.
std::optional<double> parse_argument(std::string_view text) {
  return io::contains(text, ',') ? std::nullopt : io::parse_number(text);
}

std::optional<double> parse_position(std::string_view text, double if_empty) {
  if (text.empty()) return if_empty;
  if (text == "last") return infinity;
  const auto value = parse_argument(text);
  return value && std::isfinite(*value) && *value == std::floor(*value) ? value : std::nullopt;
}

}  // namespace

Span parse_span(std::string_view text) {
  const std::size_t colon = text.find(':');
  const auto first = parse_position(text.substr(0, colon), 1);
  const auto last = colon == std::string_view::npos ? first : parse_position(text.substr(colon + 1), infinity);
  if (text.empty() || !first || !last) {
    throw std::invalid_argument(io::in_quotes(text) + " is neither a position nor a range such as 1:10 or 5:last");
  }
  return {std::string(text), *first, *last};
}

std::vector<Span> parse_spans(std::string_view text) {
  std::vector<Span> spans;
  for (const std::string_view field : io::split(text, ',')) spans.push_back(parse_span(field));
  if (spans.empty()) throw std::invalid_argument("the list is empty; give one such as 1,5:7,last");
  return spans;
}

Interval parse_interval(std::string_view text) {
  const std::size_t colon = text.find(':');
  if (colon != std::string_view::npos) {
    const auto lower = colon == 0 ? -infinity : parse_argument(text.substr(0, colon));
    const auto upper = colon + 1 == text.size() ? infinity : parse_argument(text.substr(colon + 1));
    if (lower && upper && *lower < *upper) return {*lower, *upper};
  }
  throw std::invalid_argument(io::in_quotes(text) + " is not an interval A:B with A < B, such as -1:2.5 or 0:inf");
}

double parse_size(std::string_view text) {
  const auto size = parse_argument(text) ? io::parse_count(text) : std::nullopt;
  if (!size) throw std::invalid_argument(io::in_quotes(text) + " is not a whole number from 0 up");
  return *size;
}

IndexRange resolve(const Span& span, std::int64_t n, const std::string& option) {
  const auto order = static_cast<double>(n);
  const double first = span.first == infinity ? order : span.first;
  const double last = span.last == infinity ? order : span.last;
  if (1 <= first && first <= last && last <= order) {
    return {static_cast<std::int64_t>(first) - 1, static_cast<std::int64_t>(last)};
  }
  const bool descends = first > last && span.last != infinity;
  throw std::invalid_argument(option + " " + span.text + (descends ? " runs backwards: " : " is out of range: ") +
                              (n == 0 ? "the matrix is empty" : "the valid range is 1 to " + std::to_string(n)));
}

}  // namespace brdc::cli
