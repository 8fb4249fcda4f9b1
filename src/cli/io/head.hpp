#pragma once

// What the first lines of a text tell: titles, the order, a header, and then the rows.

#include <cli/io/grid.hpp>
#include <cli/io/lines.hpp>

namespace brdc::io {

struct Head {
  std::vector<Line> lines;
  std::size_t first_row = 0;          ///< among the lines
  std::optional<std::int64_t> order;  ///< if a line declares it
  LineNumber order_line = whole_file;
  std::vector<Role> columns;  ///< those that are not index, skip or empty make up the grid
  Outline outline;
};

Head read_head(const Input& input, Lines& lines);

}  // namespace brdc::io
