#include <cli/io/band.hpp>
#include <cli/io/matrix_market.hpp>
#include <cli/io/number.hpp>
#include <cli/io/text.hpp>

namespace brdc::io {
namespace {

struct Banner {
  bool pattern;   ///< entries have no value, and stand for 1
  bool mirrored;  ///< one triangle is stored
};

Banner parse_banner(const Input& input, const Line& line) {
  const std::string text = lower_case(line.text);
  const Fields words = split(text, blanks);
  if (words.size() != 5) {
    input.fail(line.number, "the banner should read like '%%MatrixMarket matrix coordinate real symmetric'");
  }
  const auto require = [&](std::string_view word, std::string_view choices, const char* advice) {
    if (!is_one_of(word, choices)) input.fail(line.number, "the banner says " + in_quotes(word) + ", but " + advice);
  };
  require(words[1], "matrix", "a matrix is needed");
  require(words[2], "coordinate", "only the coordinate format is read; save the matrix as a sparse one");
  require(words[3], "real double integer pattern", "the entries must be real, integer or a pattern");
  require(words[4], "symmetric hermitian general", "the matrix must be stored as symmetric or general");
  return {words[3] == "pattern", words[4] != "general"};
}

struct Sizes {
  double order;
  double entries;
};

Sizes parse_sizes(const Input& input, const Line& line) {
  const Fields fields = split(line.text, blanks);
  std::vector<double> counts;
  for (const std::string_view field : fields) {
    if (const auto count = parse_count(field)) counts.push_back(*count);
  }
  if (fields.size() != 3 || counts.size() != 3) {
    input.fail(line.number, "expected the numbers of rows, columns and entries, but found " + in_quotes(line.text));
  }
  if (counts[0] != counts[1]) {
    input.fail(line.number,
               "the matrix is not square: it is " + format_count(counts[0]) + " by " + format_count(counts[1]));
  }
  return {counts[0], counts[2]};
}

std::int64_t parse_position(const Input& input, LineNumber line, std::string_view field, std::int64_t order) {
  const auto position = parse_count(field);
  if (position && *position >= 1 && *position <= static_cast<double>(order)) {
    return static_cast<std::int64_t>(*position) - 1;
  }
  input.fail(line, in_quotes(field) + " is not a row or column number from 1 to " + std::to_string(order));
}

}  // namespace

bool is_matrix_market_banner(std::string_view line) {
  const std::string text = lower_case(trim(line));
  return starts_with(text, "%%matrixmarket") || starts_with(text, "%matrixmarket");
}

Matrix read_matrix_market(const Input& input, Lines& lines, const Line& banner) {
  const auto [pattern, mirrored] = parse_banner(input, banner);
  Line line;
  if (!lines.next_content(line)) input.fail(banner.number, "the file is truncated: no sizes follow the banner");
  const Sizes sizes = parse_sizes(input, line);
  const std::string declaration = "line " + std::to_string(line.number) + " declares " + format_count(sizes.entries);

  Band band(input, line.number, sizes.order, mirrored, 1);
  EntryParser values(input, blanks);
  Fields fields;
  for (std::int64_t count = 0; static_cast<double>(count) < sizes.entries; ++count) {
    const LineNumber previous = line.number;
    if (!lines.next_content(line)) {
      input.fail(previous,
                 "the file is truncated: it ends after " + std::to_string(count) + " entries, but " + declaration);
    }
    split(line.text, blanks, fields);
    if (fields.size() != (pattern ? 2U : 3U)) {
      const char* expected = pattern ? "expected a row and a column" : "expected a row, a column and a value";
      input.fail(line.number, std::string(expected) + ", but found " + in_quotes(line.text));
    }
    const std::int64_t row = parse_position(input, line.number, fields[0], band.order());
    const std::int64_t column = parse_position(input, line.number, fields[1], band.order());
    band.add(row, column, pattern ? 1 : values.parse(fields[2], "the value", line.number), line.number);
  }
  if (!line.ended) input.note(line.number, "the last line has no line end; it is taken to be whole");
  if (lines.next_content(line)) input.fail(line.number, "there are more entries than expected: " + declaration);
  values.finish();
  return band.finish();
}

}  // namespace brdc::io
