#include <cli/io/padding.hpp>
#include <cmath>

namespace brdc::io {
namespace {

bool is_nan(Entry x) { return std::isnan(x.real()); }
bool may_pad(Entry x) { return x == 0.0 || is_nan(x); }
Entry last_of(const Band& band) { return band[band.size() - 1]; }

bool holds_only_padding(const Band& band) {
  for (std::size_t i = 0; i < band.size(); ++i) {
    if (!may_pad(band[i])) return false;
  }
  return true;
}

void require_whole(const Input& input, const ColumnFacts& facts, const Band& band, const std::string& name) {
  const std::string fault = name + " is missing or NaN" + (input.options().ring ? ", but a ring has no padding" : "");
  if (is_nan(band[0])) input.fail(facts.first_line, "the first " + fault);
  if (is_nan(last_of(band))) input.fail(facts.last_line, "the last " + fault);
}

/// Moves the padding to the place of the corner, which on a ring it is.
void unpad(const Input& input, const ColumnFacts& facts, Band& band, Padding padding, const std::string& name) {
  if (!input.options().ring) band.set(padding == Padding::last ? band.size() - 1 : 0, 0);
  require_whole(input, facts, band, name);
  if (padding != Padding::last) band.move_first_to_end();
}

Padding padding_of_e(const Input& input, const ColumnFacts& facts, const Band& e) {
  if (input.options().padding != Padding::detect) return input.options().padding;
  if (input.options().ring || may_pad(last_of(e))) return Padding::last;
  if (is_nan(e[0])) {
    input.note(facts.first_line, "the first e is missing, so each e is taken to join its row to the one above");
    return Padding::first;
  }
  const std::string finding = "the last e is " + format_entry(last_of(e)) + ", not 0";
  if (e[0] == 0.0) {
    input.fail(facts.last_line, finding + ", and the first is 0, so it is ambiguous which is the padding; " +
                                    "say --padding first or --padding last");
  }
  if (!facts.complete) {
    input.fail(facts.last_line, finding + ", so the file may be truncated or lack a column; " +
                                    "if it is whole, say --padding last to ignore that e" +
                                    (e.size() == 2 ? " (a whole matrix of order 2 needs Matrix Market)" : ""));
  }
  input.note(facts.last_line, finding + "; it is ignored");
  return Padding::last;
}

/// The ends of one of two outer bands that could be its padding. A missing entry is a surer sign than a zero.
std::vector<Padding> possible_paddings(const Band& band) {
  if (is_nan(last_of(band)) || holds_only_padding(band)) return {is_nan(band[0]) ? Padding::first : Padding::last};
  std::vector<Padding> ends;
  if (may_pad(band[0])) ends.push_back(Padding::first);
  if (may_pad(last_of(band)) && !is_nan(band[0])) ends.push_back(Padding::last);
  return ends;
}

struct Paddings {
  Padding lower;
  Padding upper;
};

bool is_self_adjoint(const Bands& columns, Paddings paddings) {
  for (std::size_t i = 0; i + 1 < columns.d.size(); ++i) {
    const Entry lower = columns.lower[paddings.lower == Padding::last ? i : i + 1];
    if (std::conj(lower) != columns.upper[paddings.upper == Padding::last ? i : i + 1]) return false;
  }
  return true;
}

/// The readings that the ends of the bands allow. If some are symmetric, and others are not, only the former.
std::vector<Paddings> possible_readings(const Input& input, const Bands& columns) {
  const std::vector<Padding> lowers = possible_paddings(columns.lower);
  if (input.options().padding != Padding::detect || input.options().ring) {
    const Padding upper = input.options().padding == Padding::first ? Padding::first : Padding::last;
    const Padding opposite = upper == Padding::first ? Padding::last : Padding::first;
    return {{lowers.size() == 1 && !input.options().ring ? lowers[0] : opposite, upper}};
  }
  std::vector<Paddings> all, symmetric;
  for (const Padding upper : possible_paddings(columns.upper)) {
    for (const Padding lower : lowers) {
      all.push_back({lower, upper});
      if (is_self_adjoint(columns, all.back())) symmetric.push_back(all.back());
    }
  }
  return symmetric.empty() ? all : symmetric;
}

/// How many rows are numbered rightly, from 0 or from 1.
std::size_t numbered_rows(const Band& band) {
  std::size_t i = 0;
  while (i < band.size() && band[i] == static_cast<double>(band[0] == 0.0 ? i : i + 1)) ++i;
  return i;
}

/// Row numbers with a fault in them, or the points of a grid, must not pass for a band.
bool resembles_positions(const Band& band) {
  std::size_t rises = 0, falls = 0, counts = 0;
  for (std::size_t i = 1; i < band.size(); ++i) {
    const double step = band.real[i] - band.real[i - 1];
    rises += step > 0;
    falls += step < 0;
    counts += step == 1;
  }
  return 2 * std::max(counts, rises == 0 || falls == 0 ? rises + falls : 0) >= band.size();
}

Paddings paddings_of_bands(const Input& input, const ColumnFacts& facts, const Bands& columns) {
  const std::vector<Paddings> readings = possible_readings(input, columns);
  const bool symmetric = !readings.empty() && is_self_adjoint(columns, readings[0]);
  if (facts.lower_may_be_index && !symmetric && resembles_positions(columns.lower)) {
    const std::size_t i = numbered_rows(columns.lower);
    input.fail("as i, d, e, row " + std::to_string(i + 1) + " has the wrong number, " + format_entry(columns.lower[i]) +
               "; if the columns are lower, d, upper, or others, name them in a header");
  }
  if (readings.size() == 1) return readings[0];
  input.fail(facts.last_line, std::string("the columns lower, d, upper ") +
                                  (readings.empty() ? "lack a 0 as padding, so the file may be truncated"
                                                    : "have a 0 at both ends, so the padding is ambiguous") +
                                  "; say --padding last if each line is a row of the matrix, or --padding first if " +
                                  "it is a column, or leave the padding empty");
}

/// SciPy's upper form begins with padding, and the rows d and e end with it.
bool is_upper_form(const Input& input, const ColumnFacts& facts, const Band& top, const Band& bottom) {
  const Padding named = input.options().padding;
  if (named != Padding::detect || input.options().ring) return named == Padding::upper;
  if (is_nan(top[0])) return true;
  if (is_nan(last_of(top)) || is_nan(bottom[0]) || is_nan(last_of(bottom))) return false;
  const bool upper = top[0] == 0.0 && !holds_only_padding(top);
  const bool lower = last_of(bottom) == 0.0;
  if (upper != lower && (lower || bottom[0] != 0.0)) return upper;
  input.fail(facts.last_line,
             "the two rows are ambiguous; say --padding upper if they are SciPy's upper form, with (0, e) above d, "
             "or --padding last for d above (e, 0), or --padding first for d above (0, e)");
}

}  // namespace

Bands unpad_columns(const Input& input, Bands columns, const ColumnFacts& facts) {
  if (input.options().padding == Padding::upper) input.fail("--padding upper is for two rows, but this has columns");
  if (columns.d.empty()) return columns;
  if (facts.lower_may_be_index && numbered_rows(columns.lower) == columns.d.size()) columns.lower = {};
  if (columns.lower.empty()) {
    unpad(input, facts, columns.upper, padding_of_e(input, facts, columns.upper), "e");
  } else {
    const Paddings paddings = paddings_of_bands(input, facts, columns);
    unpad(input, facts, columns.lower, paddings.lower, "lower entry");
    unpad(input, facts, columns.upper, paddings.upper, "upper entry");
  }
  return columns;
}

Bands unpad_rows(const Input& input, Band top, Band bottom, const ColumnFacts& facts) {
  Bands rows;
  if (top.empty()) return rows;
  const bool upper_form = is_upper_form(input, facts, top, bottom);
  if (upper_form && input.options().padding == Padding::detect) {
    input.note(facts.first_line, "the two rows are taken as SciPy's upper form, with (0, e) above d");
  }
  rows.d = std::move(upper_form ? bottom : top);
  rows.upper = std::move(upper_form ? top : bottom);
  require_whole(input, facts, rows.d, "d");
  unpad(input, facts, rows.upper, upper_form ? Padding::first : padding_of_e(input, facts, rows.upper), "e");
  return rows;
}

}  // namespace brdc::io
