#include <cli/io/formats.hpp>
#include <cli/io/head.hpp>

namespace brdc::io {
namespace {

bool holds_entries(Role role) { return role != Role::index && role != Role::skip && role != Role::empty; }

/// The grid gets only the columns that hold entries.
Outline outline_of(const Head& head) {
  Outline outline = head.outline;
  outline.width = std::count_if(head.columns.begin(), head.columns.end(), holds_entries);
  if (outline.layout && outline.layout->is_columns()) {
    outline.complete = head.order && outline.layout->has(Role::index) && outline.layout->has(Role::e);
    outline.layout->roles.clear();
    std::copy_if(head.columns.begin(), head.columns.end(), std::back_inserter(outline.layout->roles), holds_entries);
  }
  return outline;
}

/// The order counts the rows, unless the bands lie along them.
std::optional<std::size_t> expected_rows(const Head& head, Grid& grid, const std::string& declaration) {
  if (!head.order) return std::nullopt;
  const bool fits_width = grid.outline.width == static_cast<std::size_t>(*head.order);
  if (!fits_width) grid.rows.clear();
  for (Band& column : grid.columns) column.real.reserve(*head.order);
  if (!grid.columns.empty() || grid.outline.height == 0) return *head.order;
  if (fits_width) return std::nullopt;
  grid.input.fail("the rows have " + std::to_string(grid.outline.width) + " entries, but " + declaration);
}

/// `first` is the number of the first row, which may be 0 or 1.
void check_index(const Input& input, LineNumber line, std::string_view field, std::size_t row, std::size_t& first) {
  const auto index = parse_number(field);
  if (row == 0) first = index == 0.0 ? 0 : 1;
  if (index == static_cast<double>(first + row)) return;
  refuse_foreign_forms(input, line, {field});
  input.fail(line, "the row number is " + in_quotes(field) + ", but should be " + std::to_string(first + row) +
                       (row == 0 ? " or 0; if the column is something else, say so with --columns" : ""));
}

}  // namespace

Bands read_table(const Input& input, Lines& lines) {
  const Head head = read_head(input, lines);
  Grid grid(input, outline_of(head));
  const std::string declaration =
      "line " + std::to_string(head.order_line) + " declares " + std::to_string(head.order.value_or(0));
  const std::optional<std::size_t> expected = expected_rows(head, grid, declaration);
  EntryParser entries(input, head.outline.separator);
  std::vector<std::size_t> first_index(head.columns.size());
  Fields fields;
  std::size_t row = 0;
  bool ended = true;

  const auto add_row = [&](const Line& line) {
    if (row == expected) input.fail(line.number, "there are more rows than expected: " + declaration);
    input.admit_order(line.number, static_cast<double>(std::max(row + 1, grid.outline.width)));
    split(line.text, head.outline.separator, fields);
    if (fields.size() > head.columns.size()) {
      refuse_foreign_forms(input, line.number, fields);
      input.fail(line.number, "the line has " + std::to_string(fields.size()) + " columns, but the table has " +
                                  std::to_string(head.columns.size()));
    }
    fields.resize(head.columns.size());
    for (std::size_t k = 0, column = 0; k < fields.size(); ++k) {
      if (holds_entries(head.columns[k])) {
        grid.add({row, column++, is_missing(fields[k]) ? missing : entries.parse(fields[k], line.number), line.number});
      } else if (head.columns[k] == Role::index) {
        check_index(input, line.number, fields[k], row, first_index[k]);
      } else if (head.columns[k] == Role::empty && !fields[k].empty()) {
        input.fail(line.number, in_quotes(fields[k]) + " stands in a column that is empty in the first rows");
      }
    }
    ++row;
    ended = line.ended;
  };
  for (std::size_t i = head.first_row; i < head.lines.size(); ++i) add_row(head.lines[i]);
  for (Line line; lines.next_content(line);) add_row(line);

  const LineNumber last = row > 0 ? grid.last.line : head.order_line;
  if (row < expected.value_or(0)) {
    input.fail(last, "the file is truncated: it ends after " + std::to_string(row) + " rows, but " + declaration);
  }
  if (!ended && !expected) input.note(last, "the last line has no line end; it is taken to be whole");
  if (!ended && expected && !grid.gaps.empty() && grid.gaps.back().line == last) {
    input.fail(last, "the file looks truncated: its last line has neither an e nor a line end");
  }
  entries.finish();
  return grid.finish();
}

}  // namespace brdc::io
