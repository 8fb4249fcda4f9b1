#include <cli/io/layout.hpp>
#include <cli/io/number.hpp>
#include <cli/io/padding.hpp>
#include <cli/io/table.hpp>
#include <cmath>
#include <limits>
#include <utility>

namespace brdc::io {
namespace {

class TableReader {
 public:
  TableReader(const Input& input, const Layout& layout)
      : input_(input), layout_(layout), entries_(input, layout.separator) {
    ends_.last_is_padding = layout.order && has_column(layout.columns, Column::index);
    matrix_.d.reserve(layout.order.value_or(0));
    matrix_.e.reserve(layout.order.value_or(0));
  }

  void add_row(const Line& line) {
    check_room(line.number);
    split(line.text, layout_.separator, fields_);
    if (fields_.size() > layout_.columns.size()) {
      input_.fail(line.number, "the line has " + std::to_string(fields_.size()) + " columns, but the table has " +
                                   std::to_string(layout_.columns.size()));
    }
    fields_.resize(layout_.columns.size());
    const std::int64_t row = rows();
    for (std::size_t k = 0; k < fields_.size(); ++k) add_field(layout_.columns[k], fields_[k], row, line.number);
    if (row > 1 && std::isnan(matrix_.e[row - 1])) {
      input_.fail(ends_.last_line, "e is missing or NaN, which only the last one may be");
    }
    if (row == 0) ends_.first_line = line.number;
    ends_.last_line = line.number;
    last_line_ended_ = line.ended;
  }

  Matrix finish() {
    check_complete();
    entries_.finish();
    drop_padding(input_, ends_, matrix_.e);
    return std::move(matrix_);
  }

 private:
  std::int64_t rows() const { return static_cast<std::int64_t>(matrix_.d.size()); }

  std::string declaration() const {
    return "line " + std::to_string(layout_.order_line) + " declares " + std::to_string(layout_.order.value_or(0));
  }

  void check_room(LineNumber line) const {
    if (rows() == layout_.order) input_.fail(line, "there are more rows than expected: " + declaration());
    if (!layout_.order) input_.admit_order(line, static_cast<double>(rows() + 1));
  }

  void add_field(Column column, std::string_view field, std::int64_t row, LineNumber line) {
    if (column == Column::d) {
      matrix_.d.push_back(entries_.parse(field, "d", line));
    } else if (column == Column::e) {
      matrix_.e.push_back(is_missing(field) ? std::numeric_limits<double>::quiet_NaN()
                                            : entries_.parse(field, "e", line));
    } else if (column == Column::index) {
      check_index(field, row, line);
    } else if (column == Column::empty && !field.empty()) {
      input_.fail(line, in_quotes(field) + " stands in a column that is empty in the first rows");
    }
  }

  void check_index(std::string_view field, std::int64_t row, LineNumber line) {
    const auto index = parse_number(field);
    if (row == 0 && index == 0.0) first_index_ = 0;
    if (index == static_cast<double>(first_index_ + row)) return;
    input_.fail(line, "the row number is " + in_quotes(field) + ", but should be " +
                          std::to_string(first_index_ + row) +
                          (row == 0 ? " or 0; three columns are read as i, d, e" : ""));
  }

  void check_complete() const {
    if (layout_.order && rows() < *layout_.order) {
      input_.fail(rows() > 0 ? ends_.last_line : layout_.order_line,
                  "the file is truncated: it ends after " + std::to_string(rows()) + " rows, but " + declaration());
    }
    if (last_line_ended_) return;
    if (!layout_.order) {
      input_.note(ends_.last_line, "the last line has no line end; it is taken to be whole");
    } else if (std::isnan(matrix_.e.back())) {
      input_.fail(ends_.last_line, "the file looks truncated: its last line has neither an e nor a line end");
    }
  }

  const Input& input_;
  const Layout& layout_;
  EntryParser entries_;
  Fields fields_;
  Matrix matrix_;
  ColumnEnds ends_;
  std::int64_t first_index_ = 1;
  bool last_line_ended_ = true;
};

}  // namespace

Matrix read_table(const Input& input, Lines& lines) {
  std::vector<Line> head;
  Line line;
  while (head.size() < head_lines && lines.next_content(line)) head.push_back(line);
  const Layout layout = find_layout(input, head);

  TableReader reader(input, layout);
  for (std::size_t i = layout.first_row; i < head.size(); ++i) reader.add_row(head[i]);
  while (lines.next_content(line)) reader.add_row(line);
  return reader.finish();
}

}  // namespace brdc::io
