#pragma once

// How a table is laid out, as told by its first lines: titles, the order, a header, and then the rows.

#include <cli/io/columns.hpp>
#include <cli/io/lines.hpp>
#include <cli/io/shape.hpp>
#include <optional>

namespace brdc::io {

struct Layout {
  std::size_t first_row = 0;  ///< among the lines of the head
  char separator = blanks;
  Shape shape = Shape::columns;
  Columns columns;
  std::optional<std::int64_t> order;  ///< if a line declares it
  LineNumber order_line = whole_file;
};

/// How many lines of content the head of a file has, at most. The rows must begin among them.
constexpr std::size_t head_lines = 100;

Layout find_layout(const Input& input, const std::vector<Line>& head);

}  // namespace brdc::io
