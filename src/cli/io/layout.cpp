#include <cli/io/layout.hpp>
#include <cli/io/text.hpp>
#include <stdexcept>

namespace brdc::io {

Role role_named(std::string_view name) {
  // A unit or a subscript in brackets says nothing, unless more follows it, as in beta(k)^2.
  std::string key = lower_case(name);
  if (const std::size_t open = key.find_first_of("(["); open != std::string::npos) {
    key.erase(open, key.find_last_of(")]") + 1 - open);
  }
  key.erase(std::remove_if(key.begin(), key.end(), [](char c) { return contains(" _-.'", c); }), key.end());
  if (is_one_of(key, "i j k n idx index row site")) return Role::index;
  if (is_one_of(key, "d di diag diagonal main maindiag maindiagonal alpha α")) return Role::d;
  if (is_one_of(key, "e^2 e**2 e² beta^2 beta**2 beta² β^2 β²")) return Role::e_squared;
  const std::size_t suffix = std::min({key.find("diag"), key.find("band"), key.size()});
  if (is_one_of(key.substr(suffix), "diag diagonal band")) key.erase(suffix);
  if (is_one_of(key, "e ei off beta β")) return Role::e;
  if (is_one_of(key, "lower low sub below dl el elower lowere esub loweroff offdiaglower")) return Role::lower;
  if (is_one_of(key, "upper up super sup above du eu eupper uppere esuper upperoff offdiagupper")) return Role::upper;
  return key == "skip" ? Role::skip : Role::unknown;
}

bool settle_bands(Layout& layout) {
  const auto count = [&layout](Role role) { return std::count(layout.roles.begin(), layout.roles.end(), role); };
  const auto outer = count(Role::lower) + count(Role::upper) + count(Role::e) + count(Role::e_squared);
  for (Role& role : layout.roles) {
    if (outer == 1 && (role == Role::lower || role == Role::upper)) role = Role::e;
  }
  const bool paired = outer == 2 && layout.has(Role::lower) && layout.has(Role::upper);
  return count(Role::d) == 1 && (outer == 1 || paired) && !layout.has(Role::unknown);
}

Layout parse_layout(std::string_view text) {
  Layout layout{{}, contains(text, '/'), std::string(text)};
  if (text == "matrix") return layout;
  for (const auto name : split(text, layout.stacked ? '/' : ',')) layout.roles.push_back(role_named(name));
  if (settle_bands(layout)) return layout;
  throw std::invalid_argument(in_quotes(text) + " is neither 'matrix' nor a list with d and e, or with lower, d and " +
                              "upper. The names are " + role_names);
}

}  // namespace brdc::io
