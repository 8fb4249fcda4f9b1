#pragma once

// The values of --index, --rows and --interval. Every function throws std::invalid_argument for a bad one.

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace brdc::cli {

/// Positions as the user gives them, before the order of the matrix is known: from 1, with both ends included.
struct Span {
  std::string text;
  double first = 1;  ///< either end may be infinite, which stands for the last position
  double last = 1;
};

/// Positions as the library takes them: from 0, without `end`.
struct IndexRange {
  std::int64_t begin = 0;
  std::int64_t end = 0;

  std::int64_t size() const { return end - begin; }
};

/// lower < x <= upper
struct Interval {
  double lower = 0;
  double upper = 0;
};

/// "I", "I:J", "I:" or ":J", where "last" may stand for a number.
Span parse_span(std::string_view text);

/// Spans with commas between them.
std::vector<Span> parse_spans(std::string_view text);

/// "A:B", "A:" or ":B".
Interval parse_interval(std::string_view text);

/// A whole number from 0 up, such as 1000000 or 1e6.
double parse_size(std::string_view text);

/// `option` stands for the span in the message, which gives the valid range.
IndexRange resolve(const Span& span, std::int64_t n, const std::string& option);

}  // namespace brdc::cli
