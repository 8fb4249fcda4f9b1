#include <cli/io/formats.hpp>
#include <cli/io/square.hpp>
#include <cli/io/text.hpp>

namespace brdc::io {
namespace {

struct Banner {
  bool array;          ///< entries have no position, and come column by column
  std::size_t parts;   ///< of a value: 2 if it is complex, and 0 in a pattern, whose entries stand for 1
  std::string mirror;  ///< how one triangle gives the other, unless it is "general"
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
  require(words[2], "coordinate array", "the format must be coordinate or array");
  require(words[3], "real double integer unsigned-integer complex pattern", "the entries must be numbers or a pattern");
  require(words[4], "general symmetric hermitian skew-symmetric", "that kind of symmetry is unknown");
  if (words[3] == "pattern") require(words[2], "coordinate", "a pattern needs coordinates");
  return {words[2] == "array", words[3] == "pattern" ? 0U : words[3] == "complex" ? 2U : 1U, std::string(words[4])};
}

/// Where an array starts a column.
std::size_t top_row(const Banner& banner, std::size_t column) {
  return banner.mirror == "general" ? 0 : banner.mirror == "skew-symmetric" ? column + 1 : column;
}

struct Sizes {
  double order;
  double entries;
};

Sizes parse_sizes(const Input& input, const Line& line, const Banner& banner) {
  const Fields fields = split(line.text, blanks);
  std::vector<double> counts;
  for (const std::string_view field : fields) {
    if (const auto count = parse_count(field)) counts.push_back(*count);
  }
  if (fields.size() != (banner.array ? 2U : 3U) || counts.size() != fields.size()) {
    const std::string expected = banner.array ? "rows and columns" : "rows, columns and entries";
    input.fail(line.number, "expected the numbers of " + expected + ", but found " + in_quotes(line.text));
  }
  if (counts[0] != counts[1]) {
    input.fail(line.number,
               "the matrix is not square: it is " + format_count(counts[0]) + " by " + format_count(counts[1]));
  }
  const double n = counts[0];
  if (!banner.array) return {n, counts[2]};
  return {n, banner.mirror == "general" ? n * n : n * (banner.mirror == "skew-symmetric" ? n - 1 : n + 1) / 2};
}

std::size_t parse_position(const Input& input, LineNumber line, std::string_view field, std::size_t order) {
  const auto position = parse_count(field);
  if (position && *position >= 1 && *position <= static_cast<double>(order)) {
    return static_cast<std::size_t>(*position) - 1;
  }
  input.fail(line, in_quotes(field) + " is not a row or column number from 1 to " + std::to_string(order));
}

/// Either triangle may hold an entry. If both do, some programs add them up, and others keep one.
void fill_other_triangle(const Input& input, const std::string& mirror, Bands& bands) {
  const auto image = [conjugate = mirror == "hermitian", sign = mirror == "skew-symmetric" ? -1.0 : 1.0](Entry x) {
    return conjugate ? std::conj(x) : sign * x;
  };
  for (std::size_t i = 0; i < bands.d.size(); ++i) {
    const Entry lower = bands.lower[i], upper = bands.upper[i];
    if (lower != 0.0 && upper != 0.0) {
      input.fail(describe({i, (i + 1) % bands.d.size(), upper}, 1) + ", and its mirror image is given too, which is " +
                 "ambiguous; give one triangle, or write 'general' in the banner");
    }
    bands.lower.set(i, lower + image(upper));
    bands.upper.set(i, upper + image(lower));
  }
}

}  // namespace

Bands read_matrix_market(const Input& input, Lines& lines, const Line& first) {
  const Banner banner = parse_banner(input, first);
  Line line;
  if (!lines.next_content(line)) input.fail(first.number, "the file is truncated: no sizes follow the banner");
  const Sizes sizes = parse_sizes(input, line, banner);
  const std::string declaration = "line " + std::to_string(line.number) + " declares " + format_count(sizes.entries);

  Square square(input, line.number, sizes.order);
  EntryParser values(input, blanks);
  Fields fields;
  const std::size_t start = banner.array ? 0 : 2;  // of the value among the fields
  PlacedEntry entry{top_row(banner, 0), 0, 1};
  for (std::int64_t count = 0; static_cast<double>(count) < sizes.entries; ++count) {
    const LineNumber previous = line.number;
    if (!lines.next_content(line)) {
      input.fail(previous,
                 "the file is truncated: it ends after " + std::to_string(count) + " entries, but " + declaration);
    }
    split(line.text, blanks, fields);
    if (fields.size() != start + banner.parts) {
      constexpr const char* value[] = {"no value", "a value", "the two parts of a value"};
      input.fail(line.number, std::string(banner.array ? "expected " : "expected a row, a column and ") +
                                  value[banner.parts] + ", but found " + in_quotes(line.text));
    }
    entry.line = line.number;
    if (!banner.array) {
      entry.row = parse_position(input, line.number, fields[0], square.order());
      entry.column = parse_position(input, line.number, fields[1], square.order());
    }
    if (banner.parts > 0) entry.value = values.parse(fields[start], line.number);
    if (banner.parts > 1) entry.value += Entry(0, 1) * values.parse(fields[start + 1], line.number);
    square.add(entry);
    if (++entry.row == square.order()) entry.row = top_row(banner, ++entry.column);
  }
  if (!line.ended) input.note(line.number, "the last line has no line end; it is taken to be whole");
  if (lines.next_content(line)) input.fail(line.number, "there are more entries than expected: " + declaration);
  values.finish();
  Bands bands = square.finish();
  if (banner.mirror != "general") fill_other_triangle(input, banner.mirror, bands);
  return bands;
}

}  // namespace brdc::io
