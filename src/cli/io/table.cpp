#include <cli/io/layout.hpp>
#include <cli/io/padding.hpp>
#include <cli/io/square.hpp>
#include <cli/io/table.hpp>
#include <cmath>
#include <utility>

namespace brdc::io {
namespace {

class TableReader {
 public:
  TableReader(const Input& input, const Layout& layout)
      : input_(input), layout_(layout), entries_(input, layout.separator), rows_expected_(layout.order) {
    facts_.complete = layout.order && has_column(layout.columns, Column::index);
    facts_.lower_may_be_index = has_column(layout.columns, Column::index_or_lower);
    const auto width = std::count(layout.columns.begin(), layout.columns.end(), Column::entry);
    if (layout.order) expectation_ = "line " + std::to_string(layout.order_line) + " declares " + text(*layout.order);
    if (layout.shape == Shape::columns) {
      for (Band* band : {&bands_.d, &bands_.upper}) band->real.reserve(layout.order.value_or(0));
      return;
    }
    if (layout.order && layout.order != width)
      input.fail("the rows have " + text(width) + " entries, but " + expectation_);
    input.admit_order(whole_file, static_cast<double>(width));
    rows_expected_ = layout.shape == Shape::whole ? width : 2;
    expectation_ = text(width) + " columns without the names d and e must be a whole matrix, or two lines d and e";
    if (layout.shape == Shape::whole) square_.emplace(input, whole_file, static_cast<double>(width));
  }

  void add_row(const Line& line) {
    if (rows_ == rows_expected_) input_.fail(line.number, "there are more rows than expected: " + expectation_);
    if (!rows_expected_) input_.admit_order(line.number, static_cast<double>(rows_ + 1));
    split(line.text, layout_.separator, fields_);
    if (fields_.size() > layout_.columns.size()) {
      input_.fail(line.number, "the line has " + std::to_string(fields_.size()) + " columns, but the table has " +
                                   std::to_string(layout_.columns.size()));
    }
    fields_.resize(layout_.columns.size());
    entries_in_row_ = 0;
    for (std::size_t k = 0; k < fields_.size(); ++k) add_field(layout_.columns[k], fields_[k], line.number);
    if (rows_++ == 0) facts_.first_line = line.number;
    facts_.last_line = line.number;
    last_line_ended_ = line.ended;
  }

  Bands finish() {
    check_complete();
    entries_.finish();
    if (square_) return square_->finish();
    if (layout_.shape == Shape::columns) return unpad_columns(input_, std::move(bands_), facts_);
    return unpad_rows(input_, std::move(bands_.d), std::move(bands_.upper), facts_);
  }

 private:
  static std::string text(std::int64_t count) { return std::to_string(count); }

  void add_field(Column column, std::string_view field, LineNumber line) {
    if (column == Column::d) {
      bands_.d.push_back(entries_.parse(field, "d", line));
    } else if (column == Column::e || column == Column::upper) {
      add_padded(bands_.upper, field, column == Column::e ? "e" : "the upper entry", line);
    } else if (column == Column::lower || column == Column::index_or_lower) {
      add_padded(bands_.lower, field, column == Column::lower ? "the lower entry" : "the first column", line);
    } else if (column == Column::entry && square_) {
      square_->add({static_cast<std::size_t>(rows_), entries_in_row_++, entries_.parse(field, "an entry", line), line});
    } else if (column == Column::entry) {
      add_padded(rows_ == 0 ? bands_.d : bands_.upper, field, "an entry", line);
    } else if (column == Column::index) {
      check_index(field, line);
    } else if (column == Column::empty && !field.empty()) {
      input_.fail(line, in_quotes(field) + " stands in a column that is empty in the first rows");
    }
  }

  void add_padded(Band& band, std::string_view field, const char* name, LineNumber line) {
    if (band.size() > 1 && std::isnan(band.real.back())) {
      input_.fail(layout_.shape == Shape::columns ? facts_.last_line : line,
                  std::string(name) + " is missing or NaN, which only the first or last one may be");
    }
    band.push_back(is_missing(field) ? missing : entries_.parse(field, name, line));
  }

  void check_index(std::string_view field, LineNumber line) {
    const auto index = parse_number(field);
    if (rows_ == 0 && index == 0.0) first_index_ = 0;
    if (index == static_cast<double>(first_index_ + rows_)) return;
    input_.fail(line, "the row number is " + in_quotes(field) + ", but should be " + text(first_index_ + rows_) +
                          (rows_ == 0 ? " or 0; if the first column is something else, name it in a header" : ""));
  }

  void check_complete() const {
    if (rows_ < rows_expected_.value_or(0)) {
      input_.fail(rows_ > 0 ? facts_.last_line : layout_.order_line,
                  "the file is truncated: it ends after " + text(rows_) + " rows, but " + expectation_);
    }
    if (last_line_ended_) return;
    if (!layout_.order || layout_.shape != Shape::columns) {
      input_.note(facts_.last_line, "the last line has no line end; it is taken to be whole");
    } else if (std::isnan(bands_.upper.real.back())) {
      input_.fail(facts_.last_line, "the file looks truncated: its last line has neither an e nor a line end");
    }
  }

  const Input& input_;
  const Layout& layout_;
  EntryParser entries_;
  std::optional<std::int64_t> rows_expected_;
  std::string expectation_;  ///< why that many
  Fields fields_;
  Bands bands_;
  std::optional<Square> square_;
  ColumnFacts facts_;
  std::int64_t rows_ = 0;
  std::size_t entries_in_row_ = 0;
  std::int64_t first_index_ = 1;
  bool last_line_ended_ = true;
};

}  // namespace

Bands read_table(const Input& input, Lines& lines) {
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
