#include <cli/io/head.hpp>

namespace brdc::io {
namespace {

/// The rows must begin among this many lines of content.
constexpr std::size_t most_titles = 100;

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

Layout roles_of(const Fields& names) {
  Layout layout;
  for (const std::string_view name : names) layout.roles.push_back(role_named(name));
  return layout;
}

int count_bands(const Fields& names) {
  const Layout layout = roles_of(names);
  return layout.has(Role::d) +
         (layout.has(Role::e) || layout.has(Role::e_squared) || layout.has(Role::lower) || layout.has(Role::upper));
}

/// However it is spelt, a square must not pass for e itself.
bool mentions_square(const Fields& names) {
  return std::any_of(names.begin(), names.end(), [](std::string_view name) {
    const auto has = [text = lower_case(name)](const char* mark) { return text.find(mark) != text.npos; };
    return has("^2") || has("**2") || has("²") || has("squared");
  });
}

struct Header {
  Fields names;
  std::size_t end = 0;  ///< the first line that lies below it
  bool may_be_prose = false;
};

/// The last line or comment above the numbers that names both d and e.
Header find_named_header(const std::vector<Line>& lines) {
  Header header;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (Fields names = fields_of(lines[i].comment_above); count_bands(names) == 2) header = {names, i, true};
    if (Fields names = fields_of(lines[i].text); count_bands(names) == 2) {
      header = {names, i + 1, separator_of(lines[i].text) == blanks};
    }
    const Fields values = values_of(lines[i].text);
    if (values.size() > 1 && all_numbers(values)) break;
  }
  return header;
}

/// A whole number that stands alone. Above two columns it could be a row that lacks its e, unless it is plain digits.
std::optional<double> declared_order(const std::vector<Line>& lines, std::size_t i, bool below_header) {
  const Fields values = values_of(lines[i].text);
  if (values.size() != 1) return std::nullopt;
  const bool above_three_columns = i + 1 < lines.size() && values_of(lines[i + 1].text).size() == 3;
  const bool plain = std::all_of(values[0].begin(), values[0].end(), is_digit);
  return above_three_columns || (plain && !below_header) ? parse_count(values[0]) : std::nullopt;
}

/// Passes over the titles and the header, and picks up the order on the way.
void find_rows(const Input& input, const Header& header, Head& head) {
  const std::vector<Line>& lines = head.lines;
  for (std::size_t& i = head.first_row; i < lines.size(); ++i) {
    if (i == most_titles) input.fail("no row of numbers among the first " + std::to_string(i) + " lines of text");
    const bool below_header = !header.names.empty() && i >= header.end;
    if (const auto order = declared_order(lines, i, below_header); order && !head.order) {
      head.order = input.admit_order(lines[i].number, *order);
      head.order_line = lines[i].number;
    } else if (i >= header.end && looks_like_row(lines[i].text, below_header)) {
      return;
    }
  }
  if (!head.order)
    input.fail(lines.empty() ? whole_file : lines.back().number, "the file ends without a row of numbers");
}

/// Such as V1, V2, V3 or 0, 1, 2, which programs write for want of names.
bool are_numbered(const Fields& names, std::size_t start) {
  if (names.size() < start + 2 || names[start].empty()) return false;
  const std::string stem(names[start].substr(0, names[start].size() - 1));
  const std::size_t first = names[start].back() == '0' ? 0 : 1;
  for (std::size_t k = start; k < names.size(); ++k) {
    if (names[k] != stem + std::to_string(first + k - start)) return false;
  }
  return true;
}

/// Whether the first of the rows is the 0, 1, ... of pandas, which writes every float with a point or an exponent.
bool starts_with_pandas_header(const Input& input, const Head& head, const std::vector<Fields>& rows) {
  const Fields& top = rows[0];
  if (rows.size() < 2 || top.size() < 2) return false;
  if (top[0].empty()) return top[1] == "0" && are_numbered(top, 1) && !rows[1].empty() && !rows[1][0].empty();
  if (top[0] != "0" || !are_numbered(top, 0) || (top.size() > 2 && rows.size() == 2)) return false;
  if (top.size() > 3 && rows.size() > 3) return true;  // no row of a tridiagonal matrix
  bool integers = false;
  for (auto row = rows.begin() + 1; row != rows.end(); ++row) {
    for (const auto field : *row) integers |= !is_missing(field) && field.find_first_of(".,eEj") == field.npos;
  }
  if (head.order || (integers && head.outline.separator == blanks)) return false;
  const LineNumber line = head.lines[head.first_row].number;
  if (integers) input.fail(line, "this is ambiguous: remove it if pandas wrote it as a header, or write 0.0 in a row");
  input.note(line, "this is taken as the header that pandas writes; if it is a row, write 0.0");
  return true;
}

/// Words such as "The columns are d and e" are a title, unless they fit the columns or tell of something unusual.
/// Without a header that names d and e, the line above the rows serves if it fits, or else a comment about a band.
Fields column_names(const Head& head, const Header& header, std::size_t width, bool quoted_labels) {
  const Layout named = roles_of(header.names);
  const auto place = [&named](Role role) { return std::find(named.roles.begin(), named.roles.end(), role); };
  const bool title = header.may_be_prose && header.names.size() != width && named.has(Role::unknown) &&
                     place(Role::d) < place(Role::e) && !mentions_square(header.names) && !quoted_labels;
  if (!header.names.empty() && !title) return header.names;
  if (head.first_row > 0 && head.lines[head.first_row - 1].number != head.order_line) {
    Fields names = split(head.lines[head.first_row - 1].text, head.outline.separator);
    if (names.size() == width || (names.size() + 1 == width && (quoted_labels || are_numbered(names, 0)))) return names;
  }
  for (std::size_t i = 0; i <= head.first_row; ++i) {
    Fields names = fields_of(head.lines[i].comment_above);
    if (names.size() == width && (count_bands(names) > 0 || mentions_square(names))) return names;
  }
  return {};
}

/// Each column is empty, holds words and is skipped, or holds numbers of unknown meaning. The first row may lack its e.
std::vector<Role> survey_columns(const std::vector<Fields>& rows) {
  std::vector<Role> columns(std::max(rows[0].size(), rows[rows.size() > 1 ? 1 : 0].size()), Role::empty);
  for (const Fields& fields : rows) {
    for (std::size_t k = 0; k < std::min(fields.size(), columns.size()); ++k) {
      if (fields[k].empty() || columns[k] == Role::unknown) continue;
      columns[k] = looks_numeric(fields[k]) ? Role::unknown : Role::skip;
    }
  }
  return columns;
}

/// A column of numbers with a strange name could be a third band, as in alpha, beta, gamma, unless none is left open.
void follow_header(const Input& input, const Fields& names, Head& head) {
  Layout layout = roles_of(names);
  const auto is_off_diagonal = [](auto name) { return starts_with(lower_case(name), "off"); };
  const bool closed =
      (layout.has(Role::lower) && layout.has(Role::upper)) || std::any_of(names.begin(), names.end(), is_off_diagonal);
  layout.stacked = names.size() == head.outline.height && head.columns.size() > names.size() + 1;
  std::string all, ignored;
  if (!layout.stacked) layout.roles.resize(std::max(names.size(), head.columns.size()));
  for (std::size_t k = 0; k < layout.roles.size() && !layout.stacked; ++k) {
    const Role found = k < head.columns.size() ? head.columns[k] : Role::empty;
    const bool has_name = k < names.size() && !names[k].empty();
    if (layout.roles[k] != Role::unknown || (found == Role::unknown && !(closed && has_name))) continue;
    layout.roles[k] = has_name ? Role::skip : found;
    if (has_name) ignored += " " + in_quotes(names[k]);
  }
  if (settle_bands(layout) && (layout.has(Role::e_squared) || !mentions_square(names))) {
    if (!ignored.empty()) input.note(whole_file, "these columns are ignored:" + ignored);
    if (!layout.stacked) head.columns = layout.roles;
    head.outline.layout = layout;
  } else if (!are_numbered(names, names[0].empty() ? 1 : 0)) {
    for (const auto name : names) all += name.empty() ? "" : (all.empty() ? "" : ", ") + in_quotes(name);
    head.outline.unknown_header = all;
  }
}

/// The names may leave out a first column of row labels, as a header does.
void follow_layout(const Input& input, const Layout& layout, bool labelled, Head& head) {
  head.outline.layout = layout;
  if (!layout.is_columns()) return;
  std::vector<Role*> filled;
  for (Role& column : head.columns) {
    if (column != Role::empty) filled.push_back(&column);
  }
  if (labelled && filled.size() == layout.roles.size() + 1) filled.erase(filled.begin());
  if (filled.size() != layout.roles.size()) {
    input.fail("--columns " + layout.text + " needs one name for each of " + std::to_string(filled.size()) +
               " columns");
  }
  for (std::size_t k = 0; k < filled.size(); ++k) *filled[k] = layout.roles[k];
}

void find_columns(const Input& input, const Header& header, std::vector<Fields> rows, Head& head) {
  const std::string_view first = trim(head.lines[head.first_row].text);
  const bool quoted_labels = head.outline.separator != ',' && first.front() == '"' && first.back() != '"';
  Fields names = column_names(head, header, survey_columns(rows).size(), quoted_labels);
  if ((names.empty() || (header.may_be_prose && head.outline.separator == ',')) &&
      starts_with_pandas_header(input, head, rows)) {
    if (names.empty()) names = rows[0];
    rows.erase(rows.begin());
    ++head.first_row;
  }
  head.columns = survey_columns(rows);
  head.outline.height = rows.size();

  // R and pandas give the column of row labels no name.
  const std::size_t width = head.columns.size();
  if (names.size() + 1 == width && width > 2 &&
      (quoted_labels || names.size() != rows.size() || are_numbered(names, 0))) {
    names.insert(names.begin(), "");
  }
  const bool numbered_matrix = width > 4 && !names.empty() && role_named(names[0]) == Role::index;
  const bool unnamed_or_words = width > 2 && !names.empty() && (names[0].empty() || head.columns[0] == Role::skip);
  const bool labelled = head.columns[0] != Role::empty && (quoted_labels || numbered_matrix || unnamed_or_words);
  if (labelled && head.columns[0] == Role::unknown) head.columns[0] = Role::index;
  const auto is_numbered = [&rows](std::size_t i) { return i >= rows.size() || parse_number(rows[i][0]) == i + 1.0; };
  if (input.options().layout) {
    follow_layout(input, *input.options().layout, labelled, head);
  } else if (!names.empty()) {
    follow_header(input, names, head);
  } else if (head.order && head.columns == std::vector(3, Role::unknown) && is_numbered(0) && is_numbered(1)) {
    follow_layout(input, parse_layout("i,d,e"), false, head);
  }
  // Words that nothing explains are faults, which the rows report.
  if (!head.outline.layout || !head.outline.layout->is_columns()) {
    std::replace(head.columns.begin() + (labelled ? 1 : 0), head.columns.end(), Role::skip, Role::unknown);
  }
}

}  // namespace

Head read_head(const Input& input, Lines& lines) {
  Head head;
  // Four rows tell whether the bands could lie along them.
  for (Line line; head.lines.size() < most_titles + 4 && lines.next_content(line);) head.lines.push_back(line);
  const Header header = find_named_header(head.lines);
  find_rows(input, header, head);
  if (head.first_row == head.lines.size()) return head;

  const Line& first = head.lines[head.first_row];
  const Line& second = head.lines[std::min(head.first_row + 1, head.lines.size() - 1)];
  const Fields values = values_of(first.text);
  if (header.names.empty() && !all_numbers(values) && !input.options().layout) {
    refuse_foreign_forms(input, first.number, values);
    const bool has_words = !std::all_of(values.begin(), values.end(), looks_numeric);
    if (has_words && !parse_entry(values[0]) && all_numbers(values_of(second.text))) {
      input.fail(first.number, in_quotes(values[0]) + " is not a number; if this line is a title, begin it with #");
    }
  }
  head.outline.separator = separator_of(values.size() > 1 ? first.text : second.text);
  std::vector<Fields> rows;
  for (std::size_t i = head.first_row; i < head.lines.size(); ++i) {
    rows.push_back(split(head.lines[i].text, head.outline.separator));
    if (rows.back().empty()) rows.back().emplace_back();
  }
  find_columns(input, header, std::move(rows), head);
  return head;
}

}  // namespace brdc::io
