#pragma once

// Which column of a table holds what.

#include <cli/io/lines.hpp>
#include <cli/io/text.hpp>

namespace brdc::io {

enum class Column { unknown, index, d, e, empty, ignored };

using Columns = std::vector<Column>;

bool has_column(const Columns& columns, Column column);

/// What a header such as "i", "Diagonal" or "beta [eV]" stands for.
Column column_named(std::string_view name);

bool names_d_and_e(const Fields& names);

/// `filled` tells which columns hold anything in the first rows, of which `line` is one. `names` may be empty.
Columns assign_columns(const Input& input, LineNumber line, const std::vector<bool>& filled, const Fields& names);

}  // namespace brdc::io
