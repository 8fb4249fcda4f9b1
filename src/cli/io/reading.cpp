// Bands that lie side by side are as long as d, with one entry of padding at either end. A reading is a layout and
// a choice of those ends.

#include <cli/io/grid.hpp>
#include <cli/io/text.hpp>
#include <cmath>

namespace brdc::io {
namespace {

bool may_pad(Entry x) { return x == 0.0 || std::isnan(x.real()); }
Padding opposite(Padding end) { return end == Padding::first ? Padding::last : Padding::first; }

/// SciPy's band forms have the upper band on top, and pad it in front.
Padding usual_padding(const Layout& layout) {
  return layout.stacked && (layout.roles[0] == Role::e || layout.roles[0] == Role::upper) ? Padding::first
                                                                                          : Padding::last;
}

/// An outer band, seen with its padding at the end.
struct OuterBand {
  Band* band = nullptr;
  Padding padding = Padding::last;

  Entry operator[](std::size_t i) const { return (*band)[padding == Padding::last ? i : (i + 1) % band->size()]; }
  Entry at_end(Padding end) const { return (*band)[end == Padding::first ? 0 : band->size() - 1]; }
  Entry dropped() const { return at_end(padding); }

  /// The padding moves to the place of the corner, which on a ring it is.
  Band take(bool ring) const {
    if (padding == Padding::first) band->move_first_to_end();
    if (!ring) band->set(band->size() - 1, 0);
    return std::move(*band);
  }
};

struct Reading {
  const Layout* layout;
  Band* index = nullptr;
  Band* d = nullptr;
  OuterBand lower, upper;  ///< both are e, if the layout has that

  bool has_pair() const { return lower.band != upper.band; }

  /// Whether holds(i) for each pair of neighbouring rows i and i + 1.
  template <class Predicate>
  bool all_bonds(Predicate holds) const {
    for (std::size_t i = 0; i + 1 < d->size(); ++i) {
      if (!holds(i)) return false;
    }
    return true;
  }
};

/// `padding` is that of e or upper. The lower band has it at the other end, unless its own ends say otherwise.
Reading make_reading(Grid& grid, const Layout& layout, Padding padding) {
  Reading reading{&layout, nullptr, nullptr, {nullptr, opposite(padding)}, {nullptr, padding}};
  OuterBand& lower = reading.lower;
  for (std::size_t k = 0; k < layout.roles.size(); ++k) {
    Band* band = &(layout.stacked ? grid.rows : grid.columns)[k];
    const Role role = layout.roles[k];
    if (role == Role::index) reading.index = band;
    if (role == Role::d) reading.d = band;
    if (role == Role::lower) lower.band = band;
    if (role == Role::upper || role == Role::e || role == Role::e_squared) reading.upper.band = band;
  }
  if (!lower.band) {
    lower = reading.upper;
  } else if (const Entry x = lower.at_end(padding); !grid.input.options().ring && may_pad(x)) {
    if (x != 0.0 || !may_pad(lower.dropped())) lower.padding = padding;
  }
  return reading;
}

/// The first missing entry that is not padding.
const PlacedEntry* find_gap(const Grid& grid, const Reading& reading) {
  for (const PlacedEntry& gap : grid.gaps) {
    const Role role = reading.layout->roles[reading.layout->stacked ? gap.row : gap.column];
    const Padding end = (role == Role::lower ? reading.lower : reading.upper).padding;
    const bool at_end =
        (reading.layout->stacked ? gap.column : gap.row) == (end == Padding::first ? 0 : reading.d->size() - 1);
    if (role != Role::skip && (role == Role::d || !at_end || grid.input.options().ring)) return &gap;
  }
  return nullptr;
}

/// From 0 or from 1.
bool counts_up(const Band& band) {
  for (std::size_t i = 0; i < band.size(); ++i) {
    if (band[i] != static_cast<double>(band[0] == 0.0 ? i : i + 1)) return false;
  }
  return true;
}

/// Whether the ends of the bands bear the reading out. Unnamed zeros are more likely d than a whole outer band.
bool is_padded(const Grid& grid, const Reading& reading) {
  const ReadOptions& options = grid.input.options();
  const OuterBand &lower = reading.lower, &upper = reading.upper;
  const auto is_zero = [&](OuterBand band) { return reading.all_bonds([&](auto i) { return band[i] == 0.0; }); };
  if (options.ring) return true;
  const bool unnamed = !grid.outline.layout, told = options.padding != Padding::detect;
  if (reading.has_pair()) {
    return may_pad(lower.dropped()) && (told || may_pad(upper.dropped())) &&
           !(unnamed && is_zero(lower) != is_zero(upper));
  }
  if (told) return true;
  if (unnamed && reading.layout->roles[0] == Role::e && (upper.padding == Padding::last || is_zero(upper)))
    return false;
  const bool other_end_pads = may_pad(upper.at_end(opposite(upper.padding)));
  if (upper.padding == usual_padding(*reading.layout)) {
    return may_pad(upper.dropped()) || (grid.outline.complete && !other_end_pads);
  }
  // Columns that begin with 0 and do not end with it may have lost their last rows.
  return may_pad(upper.dropped()) && !other_end_pads && (reading.layout->stacked || upper.dropped() != 0.0);
}

/// Two bands that agree are no accident.
bool is_mirrored(const Reading& r) {
  return r.has_pair() && r.all_bonds([&r](auto i) {
    return std::abs(r.upper[i] - std::conj(r.lower[i])) <= 1e-8 * std::abs(r.upper[i]);
  });
}

bool is_solvable(const Reading& r, bool ring) {
  if (!r.has_pair() || is_mirrored(r)) return true;
  return !ring && r.all_bonds([&r](auto i) { return (r.lower[i] * r.upper[i]).real() >= 0; });
}

bool same_matrix(const Reading& a, const Reading& b) {
  return a.d->real == b.d->real && a.all_bonds([&](auto i) {
    return a.upper[i] == b.upper[i] && (a.lower[i] == b.lower[i] || a.lower[i] == std::conj(b.lower[i]));
  });
}

/// Keeps the readings that pass the test, if any do.
template <class Test>
bool prefer(std::vector<Reading>& readings, Test passes) {
  const auto end = std::stable_partition(readings.begin(), readings.end(), passes);
  const bool any = end != readings.begin();
  if (any) readings.erase(end, readings.end());
  return any;
}

/// Two columns of positions, over the same range, and a value. To outweigh a reading that fits, they must be those of
/// a tridiagonal matrix.
bool resembles_triplets(const std::vector<Band>& columns, bool has_rival) {
  if (columns.size() != 3) return false;
  const std::vector<double>& i = columns[0].real;
  const std::vector<double>& j = columns[1].real;
  if (has_rival && (i.size() < 4 || counts_up(columns[0]))) return false;
  const auto is_position = [&i](double x) { return x >= 0 && x <= i.size() + 1.0 && x == std::floor(x); };
  const auto is_place = [&](double x, double y) {
    return is_position(x) && is_position(y) && (!has_rival || std::abs(x - y) <= 1);
  };
  return std::equal(i.begin(), i.end(), j.begin(), is_place) &&
         std::abs(*std::max_element(i.begin(), i.end()) - *std::max_element(j.begin(), j.end())) <= 1;
}

template <class Entries>
std::string preview(const std::string& name, const Entries& entries, std::size_t size) {
  std::string text = "  " + name + " = (";
  for (std::size_t i = 0; i < std::min<std::size_t>(size, 3); ++i) text += (i ? ", " : "") + format_entry(entries[i]);
  return text + (size > 3 ? ", ...)" : ")");
}

/// A line for each reading, with the options that pick it and the matrix that they give.
std::string list_readings(const Grid& grid, const std::vector<Reading>& readings) {
  std::string text;
  for (const Reading& r : readings) {
    const auto is_alike = [&r](const Reading& other) { return other.layout == r.layout; };
    text += grid.outline.layout ? "\n " : "\n  --columns " + r.layout->text;
    if (!is_padded(grid, r) || std::count_if(readings.begin(), readings.end(), is_alike) > 1) {
      text += r.upper.padding == Padding::first ? " --padding first" : " --padding last";
    }
    const std::size_t n = r.d->size();
    text += "  for" + preview("d", *r.d, n) + (r.has_pair() ? preview("lower", r.lower, n - 1) : "");
    text += preview(r.has_pair() ? "upper" : r.layout->has(Role::e) ? "e" : "e^2", r.upper, n - 1);
  }
  return text;
}

Bands take_bands(const Grid& grid, const Reading& reading) {
  const Input& input = grid.input;
  if (const Entry x = reading.upper.dropped(); input.options().padding == Padding::detect && !input.options().ring) {
    if (!may_pad(x)) input.note(grid.last.line, "the last e is " + format_entry(x) + ", not 0; it is ignored");
    if (!reading.has_pair() && reading.upper.padding == Padding::first) {
      input.note(whole_file, "the first e is taken as the padding, so each e joins its row to the one before");
    }
  }
  Bands bands;
  bands.d = std::move(*reading.d);
  if (reading.has_pair()) bands.lower = reading.lower.take(input.options().ring);
  bands.upper = reading.upper.take(input.options().ring);
  for (std::size_t i = 0; i < bands.upper.size() && reading.layout->has(Role::e_squared); ++i) {
    const Entry root = std::sqrt(bands.upper[i]);
    if (root.imag() != 0) input.fail("e^2 is " + format_entry(bands.upper[i]) + ", so e is not real");
    bands.upper.set(i, root);
  }
  return bands;
}

/// Those in which no entry is missing and no row number wrong.
std::vector<Reading> possible_readings(Grid& grid, const std::vector<Layout>& layouts) {
  const ReadOptions& options = grid.input.options();
  std::vector<Reading> readings;
  for (const Layout& layout : layouts) {
    const Padding end = options.padding == Padding::detect ? usual_padding(layout) : options.padding;
    readings.push_back(make_reading(grid, layout, end));
    if (options.padding == Padding::detect && !options.ring) {
      readings.push_back(make_reading(grid, layout, opposite(end)));
    }
  }
  if (!prefer(readings, [](const Reading& r) { return !r.index || counts_up(*r.index); })) {
    grid.input.fail("the row numbers do not count up from 0 or 1");
  }
  if (!prefer(readings, [&grid](const Reading& r) { return !find_gap(grid, r); })) {
    const PlacedEntry& gap = *find_gap(grid, readings[0]);
    grid.input.fail(gap.line, (!grid.outline.separator ? describe(gap, 0) : "an entry is missing or NaN") +
                                  (options.ring ? ", but a ring has no padding" : ", which only the padding may be"));
  }
  return readings;
}

}  // namespace

Bands choose_reading(Grid& grid, const std::vector<Layout>& layouts, bool is_square) {
  const Input& input = grid.input;
  if (grid.outline.height == 0) return {};
  std::vector<Reading> fitting = possible_readings(grid, layouts), readings;
  const bool padded = prefer(fitting, [&](const Reading& r) { return is_padded(grid, r); });
  const bool mirrored = std::any_of(fitting.begin(), fitting.end(), is_mirrored);
  const auto skips = [&](const Reading& r) { return !grid.outline.layout && r.layout->has(Role::skip); };
  if (mirrored) prefer(fitting, [&](const Reading& r) { return r.has_pair() ? is_mirrored(r) : !skips(r); });
  prefer(fitting, [&](const Reading& r) { return is_solvable(r, input.options().ring); });
  for (const Reading& reading : fitting) {
    const auto is_same = [&](const Reading& other) { return same_matrix(reading, other); };
    if (std::none_of(readings.begin(), readings.end(), is_same)) readings.push_back(reading);
  }

  const bool fits = padded && !input.options().ring && input.options().padding == Padding::detect;
  if (!grid.outline.layout && !(mirrored && padded) && resembles_triplets(grid.columns, fits)) {
    input.fail(
        "the lines look like triplets of a row, a column and a value, which brdc reads only from a Matrix Market "
        "file; if they are something else, say so with --columns");
  }
  if (!grid.outline.unknown_header.empty() && !(mirrored && padded)) {
    input.fail("the header " + grid.outline.unknown_header + " leaves the bands in doubt; say what each column holds " +
               "with --columns, as a list of these names: " + role_names);
  }
  const bool may_be_whole = is_square && grid.banded;
  const bool told = input.options().padding != Padding::detect && (grid.outline.layout || mirrored);
  if (readings.size() == 1 && (padded || told) && !skips(readings[0]) && !may_be_whole) {
    return take_bands(grid, readings[0]);
  }
  std::string cause = "the table is ambiguous";
  if (std::any_of(readings.begin(), readings.end(), skips)) cause += ", or its row numbers have a fault";
  if (!padded && !is_square) cause = "the padding of the off-diagonal is unclear, so a row or column may be missing";
  input.fail(cause + ". If one of these readings is meant, say so; --columns can also name others:" +
             (is_square && (grid.banded || !padded) ? "\n  --columns matrix  for the whole matrix" : "") +
             list_readings(grid, readings) +
             (padded || input.options().bidiagonal
                  ? ""
                  : "\n  --periodic  for a ring, which has a corner in place of the padding"));
}

}  // namespace brdc::io
