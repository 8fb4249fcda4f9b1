#pragma once

// A table of numbers, from text or from an array, until it is known what it holds.

#include <cli/io/square.hpp>

namespace brdc::io {

/// What a reader knows of a table before its entries.
struct Outline {
  std::size_t height = 0;  ///< of a long text, only of its first lines
  std::size_t width = 0;
  std::optional<Layout> layout;
  std::string unknown_header;  ///< its names, if they give no layout
  char separator = 0;          ///< none in an array
  bool complete = false;       ///< it has its order and row numbers, as in STCollection's format
};

struct Grid {
  Grid(const Input& source, Outline known);

  /// Row by row, or column by column.
  void add(const PlacedEntry& entry);
  Bands finish();

  const Input& input;
  const Outline outline;
  std::optional<Square> square;     ///< if the table can only be a whole matrix
  std::vector<Band> columns, rows;  ///< those of the two that could be bands
  std::vector<PlacedEntry> gaps;    ///< the missing entries
  PlacedEntry last;
  bool banded = true;  ///< as a whole matrix, it has only zeros outside the three bands
};

/// The bands in the layout of the outline, or else in the only one of `layouts` that fits. Otherwise it refuses, and
/// lists the readings. A whole matrix is among them if the table `is_square`.
Bands choose_reading(Grid& grid, const std::vector<Layout>& layouts, bool is_square);

}  // namespace brdc::io
