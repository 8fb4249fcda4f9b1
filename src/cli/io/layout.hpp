#pragma once

// Which column of a table holds what, as a header or --columns says it.

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace brdc::io {

enum class Role { unknown, index, lower, d, e, e_squared, upper, skip, empty };

struct Layout {
  std::vector<Role> roles;  ///< none for a whole matrix
  bool stacked = false;     ///< the roles are those of the rows
  std::string text;         ///< as --columns spells it

  bool has(Role role) const { return std::find(roles.begin(), roles.end(), role) != roles.end(); }
  bool is_columns() const { return !roles.empty() && !stacked; }
};

constexpr const char* role_names =
    "d (diagonal), e (off-diagonal), e^2 (its square), lower, upper, i (row number), skip";

/// What a name such as "i", "Diagonal" or "beta [eV]" stands for.
Role role_named(std::string_view name);

/// Whether all roles are known, and give each band once. A lone lower or upper band becomes e.
bool settle_bands(Layout& layout);

/// Reads "i,d,e" as columns, "d/e" as rows, and "matrix". Throws std::invalid_argument.
Layout parse_layout(std::string_view text);

}  // namespace brdc::io
