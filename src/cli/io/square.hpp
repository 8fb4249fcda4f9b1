#pragma once

#include <cli/io/bands.hpp>

namespace brdc::io {

/// Sorts the entries of a whole matrix into bands. They come in any order, and those of one place add up.
class Square {
 public:
  Square(const Input& input, LineNumber line, double order);

  std::size_t order() const { return bands_.d.size(); }

  /// Rows and columns count from 0.
  void add(const PlacedEntry& entry);

  /// Entries that were not given are zero.
  Bands finish();

 private:
  void keep_largest_outside();

  bool has_corners_;
  Bands bands_;
  std::map<std::pair<std::size_t, std::size_t>, PlacedEntry> outside_;
};

}  // namespace brdc::io
