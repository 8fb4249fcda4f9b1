#pragma once

// Which column of a table holds what.

#include <cli/io/lines.hpp>
#include <cli/io/text.hpp>

namespace brdc::io {

/// `entry` is a column of a whole matrix, or of two rows.
enum class Column { unknown, index, index_or_lower, lower, d, e, upper, entry, empty, ignored };

using Columns = std::vector<Column>;

bool has_column(const Columns& columns, Column column);
bool has_outer_band(const Columns& columns);

/// What a header such as "i", "Diagonal" or "beta [eV]" stands for.
Column column_named(std::string_view name);

bool names_d_and_e(const Fields& names);

/// `filled` tells which columns hold anything in the first rows. `names` may be empty.
Columns named_columns(const std::vector<bool>& filled, const Fields& names);

/// Gives the unknown columns their roles. `line` is that of the first row.
void assign_columns(const Input& input, LineNumber line, const Fields& names, Columns& columns);

}  // namespace brdc::io
