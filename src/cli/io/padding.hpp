#pragma once

// A file that lists the bands side by side makes them as long as d, with one entry of padding at either end.

#include <cli/io/bands.hpp>

namespace brdc::io {

/// What a reader knows of its columns, beside their entries.
struct ColumnFacts {
  LineNumber first_line = whole_file;
  LineNumber last_line = whole_file;
  bool complete = false;            ///< it has its order and row numbers, as in STCollection's format
  bool lower_may_be_index = false;  ///< no header says which it is
};

/// From the columns d and e, or lower, d and upper. Only the first and last entry of an outer band may be missing.
Bands unpad_columns(const Input& input, Bands columns, const ColumnFacts& facts);

/// From the rows d and e, or from SciPy's upper form, which has e above d.
Bands unpad_rows(const Input& input, Band top, Band bottom, const ColumnFacts& facts);

}  // namespace brdc::io
