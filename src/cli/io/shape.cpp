#include <algorithm>
#include <cli/io/bands.hpp>
#include <cli/io/shape.hpp>
#include <cmath>

namespace brdc::io {

bool starts_with_pandas_header(const Input& input, LineNumber line, const std::vector<Fields>& rows, char separator) {
  const Fields& top = rows[0];
  if (rows.size() < 2 || top.size() < 2) return false;
  const std::size_t index = top[0].empty() ? 1 : 0;
  for (std::size_t k = index; k < top.size(); ++k) {
    if (top[k] != std::to_string(k - index)) return false;
  }
  if (index == 1) return top.size() > 2;
  if (top.size() > 2 && rows.size() == 2) return false;  // a line of d
  if (top.size() > 3) return true;                       // no row of a tridiagonal matrix

  // pandas writes every float with a point or an exponent, unless it is given a format.
  bool floats = false, integers = false, mixed_column = false;
  for (std::size_t k = 0; k < top.size(); ++k) {
    bool has_float = false, has_integer = false;
    for (auto row = rows.begin() + 1; row != rows.end(); ++row) {
      if (k >= row->size() || is_missing((*row)[k])) continue;
      ((*row)[k].find_first_of(".,eEj") == std::string_view::npos ? has_integer : has_float) = true;
    }
    floats = floats || has_float;
    integers = integers || has_integer;
    mixed_column = mixed_column || (has_float && has_integer);
  }
  if (floats && integers && (separator == ',' || !mixed_column)) {
    input.fail(line,
               "this is ambiguous: remove it if it is the header that pandas writes, or write 0.0 if it is a row");
  }
  const bool header = floats && !integers;
  if (header) input.note(line, "this is taken as the header that pandas writes; if it is a row, write 0.0");
  if (!floats && separator == ',')
    input.note(line, "this is taken as a row; if it is the header that pandas writes, remove it");
  return header;
}

Shape find_shape(const Input& input, LineNumber line, const std::vector<Fields>& rows,
                 const std::vector<std::size_t>& columns) {
  const std::size_t width = columns.size();
  if (width < 3 || rows.size() < 2) return Shape::columns;
  const auto at = [&](std::size_t i, std::size_t k) {
    return columns[k] < rows[i].size() ? parse_entry(rows[i][columns[k]]).value_or(missing) : missing;
  };
  const auto given = [&](std::size_t i, std::size_t k) { return !std::isnan(at(i, k).real()); };
  const auto pads = [&](std::size_t i, std::size_t k) { return !given(i, k) || at(i, k) == 0.0; };

  if (width > 3) {
    // A whole matrix that is cut short after two rows must not pass for d and e.
    bool banded = !pads(0, 1) && !pads(1, 0);
    for (std::size_t k = 2; k < width; ++k) banded = banded && at(0, k) == 0.0 && (k == 2 || at(1, k) == 0.0);
    return rows.size() > 2 || banded ? Shape::whole : Shape::two_rows;
  }

  // Three columns are i, d, e before anything else, and lower, d, upper unless they have only two or three rows.
  const bool counts = (at(0, 0) == 0.0 || at(0, 0) == 1.0) && at(1, 0) == at(0, 0) + 1.0;
  if (rows.size() > 3 || (counts && (rows.size() == 2 || at(2, 0) == at(0, 0) + 2.0))) return Shape::columns;
  if (rows.size() == 3) {
    const bool complete = given(0, 0) && given(0, 2) && given(2, 0) && given(2, 2);
    const bool padded = pads(0, 0) && pads(2, 2) && !(pads(0, 2) && pads(2, 0)) && !input.options().ring;
    if (!complete || padded) return Shape::columns;
    input.note(line, "the three lines are taken as a whole matrix");
    return Shape::whole;
  }
  if (pads(0, 0) != pads(1, 0) && pads(1, 2) && !pads(0, 2)) {
    input.fail(line, "these may be the columns lower, d, upper, or two lines d and e; give columns with a header");
  }
  input.note(line, "the two lines are taken as d and e");
  return Shape::two_rows;
}

}  // namespace brdc::io
