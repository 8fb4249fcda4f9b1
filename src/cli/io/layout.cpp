#include <algorithm>
#include <cli/io/layout.hpp>
#include <cli/io/number.hpp>

namespace brdc::io {
namespace {

bool all_numbers(const Fields& fields) {
  return std::all_of(fields.begin(), fields.end(), [](auto field) { return parse_entry(field).has_value(); });
}

/// Tabs that only align columns come in runs, or mixed with spaces.
bool tabs_separate(std::string_view line) {
  const Fields fields = split(trim(line), '\t');
  const auto is_alignment = [](auto field) { return field.empty() || (looks_numeric(field) && contains(field, ' ')); };
  return contains(line, '\t') && std::none_of(fields.begin(), fields.end(), is_alignment);
}

/// Otherwise they are within numbers that blanks separate.
bool commas_separate(std::string_view line) {
  const Fields words = split(line, blanks);
  const auto is_whole_value = [](auto word) { return looks_numeric(word) && word.back() != ','; };
  return contains(line, ',') && (words.size() == 1 || !std::all_of(words.begin(), words.end(), is_whole_value));
}

char separator_of(std::string_view line) {
  if (contains(line, ';')) return ';';
  if (commas_separate(line)) return ',';
  return tabs_separate(line) ? '\t' : blanks;
}

Fields fields_of(std::string_view line) { return split(line, separator_of(line)); }

Fields values_of(std::string_view line) {
  Fields fields = fields_of(line);
  fields.erase(std::remove(fields.begin(), fields.end(), std::string_view()), fields.end());
  return fields;
}

/// Leans towards yes: a title that is taken for a row gets an error, but a row that is taken for a title is lost.
bool looks_like_row(std::string_view line, bool below_header) {
  const Fields values = values_of(line);
  const auto numeric = static_cast<std::size_t>(std::count_if(values.begin(), values.end(), looks_numeric));
  return numeric > 0 && (below_header || looks_numeric(values[0]) || 2 * numeric >= values.size());
}

struct Header {
  Fields names;
  std::size_t end = 0;  ///< the first line of the head that lies below it
  bool may_be_prose = false;
};

/// The last line or comment above the numbers that names both d and e.
Header find_named_header(const std::vector<Line>& head) {
  Header header;
  for (std::size_t i = 0; i < head.size(); ++i) {
    if (Fields names = fields_of(head[i].comment_above); names_d_and_e(names)) header = {names, i, true};
    if (Fields names = fields_of(head[i].text); names_d_and_e(names)) {
      header = {names, i + 1, separator_of(head[i].text) == blanks};
    }
    const Fields values = values_of(head[i].text);
    if (values.size() > 1 && all_numbers(values)) break;
  }
  return header;
}

/// A whole number that stands alone. Above two columns it could be a row that lacks its e, unless it is plain digits.
std::optional<double> declared_order(const std::vector<Line>& head, std::size_t i, bool below_header) {
  const Fields values = values_of(head[i].text);
  if (values.size() != 1) return std::nullopt;
  const bool above_three_columns = i + 1 < head.size() && values_of(head[i + 1].text).size() == 3;
  const bool plain = std::all_of(values[0].begin(), values[0].end(), is_digit);
  return above_three_columns || (plain && !below_header) ? parse_count(values[0]) : std::nullopt;
}

/// Passes over the titles and the header, and picks up the order on the way.
Layout find_rows(const Input& input, const std::vector<Line>& head, const Header& header) {
  Layout layout;
  for (std::size_t& i = layout.first_row; i < head.size(); ++i) {
    const bool below_header = !header.names.empty() && i >= header.end;
    if (const auto order = declared_order(head, i, below_header); order && !layout.order) {
      layout.order = input.admit_order(head[i].number, *order);
      layout.order_line = head[i].number;
    } else if (i >= header.end && looks_like_row(head[i].text, below_header)) {
      return layout;
    }
  }
  if (head.size() == head_lines) {
    input.fail(head.back().number,
               "no row of numbers among the first " + std::to_string(head_lines) + " lines of text");
  }
  if (!layout.order)
    input.fail(head.empty() ? whole_file : head.back().number, "the file ends without a row of numbers");
  return layout;
}

/// Looks at two rows, because the first may lack its e.
std::vector<bool> filled_columns(const std::vector<Fields>& rows) {
  std::vector<bool> filled;
  for (const Fields& fields : {rows[0], rows[rows.size() > 1 ? 1 : 0]}) {
    filled.resize(std::max(filled.size(), fields.size()));
    for (std::size_t k = 0; k < fields.size(); ++k) filled[k] = filled[k] || !fields[k].empty();
  }
  return filled;
}

/// Words with blanks between them, such as "The columns are d and e", are a header only if they fit the columns.
bool is_title(const Header& header, std::size_t width) {
  const auto is_unknown = [](auto name) { return !name.empty() && column_named(name) == Column::unknown; };
  const Fields& names = header.names;
  return header.may_be_prose && names.size() != width && std::any_of(names.begin(), names.end(), is_unknown);
}

/// Without a header that names d and e, the line above the rows gives the names if it has one for each column.
Fields column_names(const std::vector<Line>& head, const Layout& layout, const Header& header, std::size_t width) {
  Fields names = header.names;
  if (!names.empty() && !is_title(header, width)) {
    if (names.size() + 1 == width) names.insert(names.begin(), "");  // R names no column of row numbers
    return names;
  }
  if (layout.first_row == 0 || head[layout.first_row - 1].number == layout.order_line) return {};
  names = split(head[layout.first_row - 1].text, layout.separator);
  return names.size() == width ? names : Fields();
}

/// The shapes other than columns are open to a table that names no band. STCollection's format is not.
void settle_columns(const Input& input, LineNumber line, const std::vector<Fields>& rows, const Fields& names,
                    Layout& layout) {
  Columns& columns = layout.columns;
  std::vector<std::size_t> unknown;
  for (std::size_t k = 0; k < columns.size(); ++k) {
    if (columns[k] == Column::unknown) unknown.push_back(k);
  }
  const bool names_band = has_column(columns, Column::d) || has_outer_band(columns);
  if (!names_band && (!layout.order || unknown.size() > 3)) layout.shape = find_shape(input, line, rows, unknown);
  if (layout.shape != Shape::columns) {
    std::replace(columns.begin(), columns.end(), Column::unknown, Column::entry);
    return;
  }
  assign_columns(input, line, names, columns);
  if (layout.order) std::replace(columns.begin(), columns.end(), Column::index_or_lower, Column::index);
}

}  // namespace

Layout find_layout(const Input& input, const std::vector<Line>& head) {
  const Header header = find_named_header(head);
  Layout layout = find_rows(input, head, header);
  if (layout.first_row == head.size()) return layout;

  const Line& first = head[layout.first_row];
  const Line& second = head[std::min(layout.first_row + 1, head.size() - 1)];
  const Fields values = values_of(first.text);
  if (header.names.empty() && !parse_entry(values[0])) {
    input.fail(first.number, in_quotes(values[0]) + " is not a number; if this line is a title, begin it with #");
  }
  layout.separator = separator_of(values.size() > 1 ? first.text : second.text);
  std::vector<Fields> rows;
  for (std::size_t i = layout.first_row; i < head.size(); ++i) rows.push_back(split(head[i].text, layout.separator));

  Fields names = column_names(head, layout, header, filled_columns(rows).size());
  // A comment such as "# d, e" may tell of two lines.
  if (header.may_be_prose && rows.size() == 2 && rows[0].size() > names.size() + 1) names.clear();
  const bool has_index = !rows[0].empty() && rows[0][0].empty() && !rows.back().empty() && !rows.back()[0].empty();
  const bool has_header = !names.empty() && !(header.may_be_prose && layout.separator == ',' && names.size() == 2);
  if (!has_header && (has_index || !layout.order) &&
      starts_with_pandas_header(input, first.number, rows, layout.separator)) {
    if (has_index) names.insert(names.begin(), "i");
    rows.erase(rows.begin());
    ++layout.first_row;
  }
  std::vector<bool> filled = filled_columns(rows);
  if (rows.size() == 1 && filled.size() == 1) filled.push_back(true);  // a matrix of order 1 needs no e
  layout.columns = named_columns(filled, names);
  settle_columns(input, head[layout.first_row].number, rows, names, layout);
  return layout;
}

}  // namespace brdc::io
