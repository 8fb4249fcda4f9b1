#pragma once

// What a table is that does not name its columns, as told by its first rows.

#include <cli/io/lines.hpp>
#include <cli/io/text.hpp>

namespace brdc::io {

enum class Shape { columns, two_rows, whole };

/// Whether the first of the rows, which stands in `line`, is the 0, 1, ... that pandas writes for want of names.
bool starts_with_pandas_header(const Input& input, LineNumber line, const std::vector<Fields>& rows, char separator);

/// `columns` are those that hold entries of the matrix.
Shape find_shape(const Input& input, LineNumber line, const std::vector<Fields>& rows,
                 const std::vector<std::size_t>& columns);

}  // namespace brdc::io
