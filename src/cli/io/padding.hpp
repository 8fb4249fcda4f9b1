#pragma once

#include <cli/io/input.hpp>

namespace brdc::io {

/// What a reader knows of the two ends of a column e that is as long as d.
struct ColumnEnds {
  LineNumber first_line = whole_file;
  LineNumber last_line = whole_file;
  bool last_is_padding = false;  ///< by definition, as in STCollection's format
};

/// Drops the entry of e that is no part of the matrix. NaN stands for a missing entry, which only that one may be.
void drop_padding(const Input& input, const ColumnEnds& ends, std::vector<double>& e);

}  // namespace brdc::io
