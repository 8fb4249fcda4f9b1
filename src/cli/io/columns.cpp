#include <algorithm>
#include <cli/io/columns.hpp>

namespace brdc::io {
namespace {

/// The roles that no name has claimed go to the unknown columns, in the order index, d, e.
Columns unclaimed_roles(const Columns& columns) {
  Columns roles;
  for (const Column role : {Column::d, Column::e}) {
    if (!has_column(columns, role)) roles.push_back(role);
  }
  const auto unknown = static_cast<std::size_t>(std::count(columns.begin(), columns.end(), Column::unknown));
  if (roles.empty()) return Columns(unknown, Column::ignored);
  if (unknown == roles.size() + 1 && !has_column(columns, Column::index)) roles.insert(roles.begin(), Column::index);
  return roles;
}

void note_assumption(const Input& input, LineNumber line, std::string_view name, Column role) {
  if (role == Column::index) return;  // its values are checked
  const char* fate = role == Column::d ? "taken as d" : role == Column::e ? "taken as e" : "ignored";
  input.note(line, "the column " + in_quotes(name) + " is " + fate);
}

}  // namespace

bool has_column(const Columns& columns, Column column) {
  return std::find(columns.begin(), columns.end(), column) != columns.end();
}

Column column_named(std::string_view name) {
  std::string key = lower_case(name.substr(0, name.find_first_of("([")));
  key.erase(std::remove_if(key.begin(), key.end(), [](char c) { return contains(" _-.'", c); }), key.end());
  if (is_one_of(key, "d di diag diagonal main maindiag maindiagonal alpha α")) return Column::d;
  if (is_one_of(key, "e ei off offdiag offdiagonal sub subdiag subdiagonal super superdiag superdiagonal beta β")) {
    return Column::e;
  }
  return is_one_of(key, "i j k n idx index row") ? Column::index : Column::unknown;
}

bool names_d_and_e(const Fields& names) {
  Columns columns(names.size());
  std::transform(names.begin(), names.end(), columns.begin(), column_named);
  return has_column(columns, Column::d) && has_column(columns, Column::e);
}

Columns assign_columns(const Input& input, LineNumber line, const std::vector<bool>& filled, const Fields& names) {
  Columns columns(std::max(filled.size(), names.size()), Column::empty);
  const auto name_of = [&](std::size_t k) { return k < names.size() ? names[k] : std::string_view(); };
  for (std::size_t k = 0; k < columns.size(); ++k) {
    if (!name_of(k).empty() || (k < filled.size() && filled[k])) columns[k] = column_named(name_of(k));
  }
  // pandas and R leave the column of row numbers without a name.
  if (names_d_and_e(names) && names[0].empty() && columns[0] == Column::unknown) columns[0] = Column::index;
  for (const Column role : {Column::d, Column::e}) {
    if (std::count(columns.begin(), columns.end(), role) < 2) continue;
    input.fail(line,
               std::string("the header is ambiguous: two columns are named as ") + (role == Column::d ? "d" : "e"));
  }

  const Columns roles = unclaimed_roles(columns);
  if (static_cast<std::ptrdiff_t>(roles.size()) != std::count(columns.begin(), columns.end(), Column::unknown)) {
    const auto count = std::count(filled.begin(), filled.end(), true);
    input.fail(line, "cannot find d and e in " + std::to_string(count) + (count == 1 ? " column" : " columns") +
                         "; give the columns d, e or the columns i, d, e, or name d and e in a header");
  }
  auto role = roles.begin();
  for (std::size_t k = 0; k < columns.size(); ++k) {
    if (columns[k] != Column::unknown) continue;
    columns[k] = *role++;
    if (!names.empty()) note_assumption(input, line, name_of(k), columns[k]);
  }
  return columns;
}

}  // namespace brdc::io
