#include <cli/io/grid.hpp>
#include <cmath>
#include <utility>

namespace brdc::io {
namespace {

[[noreturn]] void fail_not_square(const Grid& grid, LineNumber line, const std::string& finding) {
  grid.input.fail(line, "a whole matrix of " + std::to_string(grid.outline.width) + " columns has as many rows, but " +
                            finding + "; if the table holds bands, name them with --columns");
}

/// Of order 3, and only nearly, because a reduction to tridiagonal form leaves rounding errors.
bool is_symmetric(const std::vector<Band>& rows) {
  const double tolerance = 1e-4 * std::min(std::abs(rows[0][1]), std::abs(rows[1][2]));
  const auto agree = [&](int i, int j) { return std::abs(rows[i][j] - std::conj(rows[j][i])) <= tolerance; };
  return agree(0, 1) && agree(1, 2) && agree(0, 2);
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
  return band.size() > 2 && 2 * std::max(counts, rises == 0 || falls == 0 ? rises + falls : 0) >= band.size();
}

/// The layouts that a table without names may have.
std::vector<Layout> usual_layouts(const Grid& grid) {
  std::vector<Layout> layouts;
  const auto offer = [&layouts](const char* text, bool if_so) {
    if (if_so) layouts.push_back(parse_layout(text));
  };
  const std::vector<Band>& rows = grid.rows;
  const std::size_t width = grid.columns.size(), height = rows.size(), length = grid.outline.width;
  const ReadOptions& options = grid.input.options();
  offer("d,e", width == 2);
  offer("lower,d,upper", width == 3);
  offer("i,d,e", width == 3);
  offer("skip,d,e", width == 3 && resembles_positions(grid.columns[0]));
  offer("d/e", height == 2);
  offer("e/d", height == 2 && options.padding == Padding::detect && !options.ring);
  offer("upper/d/lower", height == 3 && (length > 2 || rows[0][0] == 0.0));
  offer("i/d/e", height == 3 && length > 2);
  offer("skip/d/e", height == 3 && length > 3 && resembles_positions(rows[0]));
  return layouts;
}

}  // namespace

Grid::Grid(const Input& source, Outline known) : input(source), outline(std::move(known)) {
  const std::size_t height = outline.height, width = outline.width;
  const std::optional<Layout>& layout = outline.layout;
  if (layout ? layout->roles.empty() : std::min(height, width) > 3 || (height == width && width < 2)) {
    square.emplace(input, whole_file, static_cast<double>(width));
    return;
  }
  if (layout && layout->roles.size() != (layout->stacked ? height : width)) {
    input.fail("--columns " + layout->text + " needs one name for each " + (layout->stacked ? "row" : "column"));
  }
  if (layout ? !layout->stacked : width == 2 || width == 3) columns.resize(width);
  if (layout ? layout->stacked : width > 1 && (height == 2 || height == 3)) rows.resize(height);
  if (columns.empty() && rows.empty()) input.fail("a single row or column of numbers cannot hold both d and e");
}

void Grid::add(const PlacedEntry& entry) {
  last = entry;
  if (square && entry.row >= square->order()) fail_not_square(*this, entry.line, "this has more");
  if (std::isnan(entry.value.real())) gaps.push_back(entry);
  if (square && !gaps.empty()) input.fail(entry.line, "an entry is missing or NaN");
  if (square) square->add(entry);
  if (entry.row > entry.column + 1 || entry.column > entry.row + 1) banded = banded && entry.value == 0.0;
  if (!columns.empty()) columns[entry.column].push_back(entry.value);
  if (!rows.empty()) rows[entry.row].push_back(entry.value);
}

Bands Grid::finish() {
  const std::string cut = "this ends after " + std::to_string(last.row + 1) + ", so it may be truncated";
  if (square && last.row + 1 < square->order()) fail_not_square(*this, last.line, cut);
  if (square) return square->finish();
  if (outline.layout) return choose_reading(*this, {*outline.layout}, false);
  if (outline.width > 3 && banded && (rows[0][0] != 0.0 || rows[0][1] != 0.0)) fail_not_square(*this, last.line, cut);

  const bool small_square = rows.size() == outline.width && gaps.empty();
  if (small_square && rows.size() == 3 && is_symmetric(rows)) {
    square.emplace(input, whole_file, 3);
    for (std::size_t k = 0; k < 9; ++k) square->add({k / 3, k % 3, rows[k / 3][k % 3]});
    return square->finish();
  }
  // A matrix of order 2, as `brdc generate` writes it to a .csv or .tsv file.
  if (small_square && rows.size() == 2 && contains(",\t", outline.separator) && rows[0][1] != rows[1][0] &&
      rows[1][1] == 0.0) {
    return choose_reading(*this, {parse_layout("d,e")}, false);
  }
  return choose_reading(*this, usual_layouts(*this), small_square);
}

}  // namespace brdc::io
