#include <algorithm>
#include <cli/io/columns.hpp>

namespace brdc::io {
namespace {

/// Leaves either e, or lower and upper.
void pair_outer_bands(Columns& columns) {
  const bool e = has_column(columns, Column::e);
  const bool lower = has_column(columns, Column::lower), upper = has_column(columns, Column::upper);
  for (Column& column : columns) {
    const bool one_side = column == Column::lower || column == Column::upper;
    if (one_side && lower == upper && e) column = Column::unknown;
    if (one_side && lower != upper && !e) column = Column::e;
    if (!one_side && lower != upper && column == Column::e) column = lower ? Column::upper : Column::lower;
  }
}

/// The roles that no name has claimed go to the unknown columns, in the order index or lower, d, e.
Columns unclaimed_roles(const Columns& columns) {
  Columns roles;
  if (!has_column(columns, Column::d)) roles.push_back(Column::d);
  if (!has_outer_band(columns)) roles.push_back(Column::e);
  const auto unknown = static_cast<std::size_t>(std::count(columns.begin(), columns.end(), Column::unknown));
  if (roles.empty()) return Columns(unknown, Column::ignored);
  if (unknown == roles.size() + 1)
    roles.insert(roles.begin(), has_outer_band(columns) ? Column::index : Column::index_or_lower);
  return roles;
}

void note_assumption(const Input& input, LineNumber line, std::string_view name, Column role) {
  if (role != Column::ignored && (name.empty() || (role != Column::d && role != Column::e))) return;
  const char* fate = role == Column::d ? "taken as d" : role == Column::e ? "taken as e" : "ignored";
  input.note(line, "the column " + in_quotes(name) + " is " + fate);
}

std::string_view name_at(const Fields& names, std::size_t k) {
  return k < names.size() ? names[k] : std::string_view();
}

}  // namespace

bool has_column(const Columns& columns, Column column) {
  return std::find(columns.begin(), columns.end(), column) != columns.end();
}

bool has_outer_band(const Columns& columns) {
  return has_column(columns, Column::e) || has_column(columns, Column::lower) || has_column(columns, Column::upper);
}

Column column_named(std::string_view name) {
  std::string key = lower_case(name.substr(0, name.find_first_of("([")));
  key.erase(std::remove_if(key.begin(), key.end(), [](char c) { return contains(" _-.'", c); }), key.end());
  if (is_one_of(key, "i j k n idx index row")) return Column::index;
  if (is_one_of(key, "d di diag diagonal main maindiag maindiagonal alpha α")) return Column::d;
  const std::size_t suffix = std::min({key.find("diag"), key.find("band"), key.size()});
  if (is_one_of(key.substr(suffix), "diag diagonal band")) key.erase(suffix);
  if (is_one_of(key, "e ei off beta β")) return Column::e;
  if (is_one_of(key, "lower low sub below dl el elower lowere esub loweroff offdiaglower")) return Column::lower;
  if (is_one_of(key, "upper up super sup above du eu eupper uppere esuper upperoff offdiagupper")) return Column::upper;
  return Column::unknown;
}

bool names_d_and_e(const Fields& names) {
  Columns columns(names.size());
  std::transform(names.begin(), names.end(), columns.begin(), column_named);
  return has_column(columns, Column::d) && has_outer_band(columns);
}

Columns named_columns(const std::vector<bool>& filled, const Fields& names) {
  Columns columns(std::max(filled.size(), names.size()), Column::empty);
  for (std::size_t k = 0; k < columns.size(); ++k) {
    if (!name_at(names, k).empty() || (k < filled.size() && filled[k])) columns[k] = column_named(name_at(names, k));
  }
  // pandas and R leave the column of row numbers without a name.
  if (names.size() > 2 && names[0].empty() && columns[0] == Column::unknown) columns[0] = Column::index;
  return columns;
}

void assign_columns(const Input& input, LineNumber line, const Fields& names, Columns& columns) {
  const auto count = [&columns](Column role) { return std::count(columns.begin(), columns.end(), role); };
  pair_outer_bands(columns);
  if (std::max({count(Column::lower), count(Column::d), count(Column::e), count(Column::upper)}) > 1) {
    input.fail(line, "the header is ambiguous: two columns are named as the same band");
  }
  const Columns roles = unclaimed_roles(columns);
  if (static_cast<std::ptrdiff_t>(roles.size()) != count(Column::unknown)) {
    const auto width = static_cast<std::ptrdiff_t>(columns.size()) - count(Column::empty);
    input.fail(line, "cannot find d and e in " + std::to_string(width) + (width == 1 ? " column" : " columns") +
                         "; give the columns d, e or the columns i, d, e, or name d and e in a header");
  }
  auto role = roles.begin();
  for (std::size_t k = 0; k < columns.size(); ++k) {
    if (columns[k] != Column::unknown) continue;
    columns[k] = *role++;
    note_assumption(input, line, name_at(names, k), columns[k]);
  }
}

}  // namespace brdc::io
