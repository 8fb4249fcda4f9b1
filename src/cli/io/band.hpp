#pragma once

#include <cli/io/input.hpp>

namespace brdc::io {

/// Gathers the entries of a square matrix, in any order, and insists that it is symmetric and tridiagonal.
class Band {
 public:
  /// With `mirrored`, an entry stands for its mirror image too. Messages count rows and columns from `base`.
  Band(const Input& input, LineNumber line, double order, bool mirrored, int base);

  std::int64_t order() const { return static_cast<std::int64_t>(matrix_.d.size()); }

  /// Rows and columns count from 0. The value is finite.
  void add(std::int64_t row, std::int64_t column, double value, LineNumber line);

  /// Entries that were not given are zero.
  Matrix finish();

 private:
  /// Which entries of a row of the band have been given.
  struct Given {
    LineNumber line = whole_file;  ///< of the off-diagonal entry
    bool diagonal = false;
    bool below = false;
    bool above = false;
  };

  std::string name(std::int64_t row, std::int64_t column) const;
  [[noreturn]] void fail_asymmetric(std::int64_t row, std::int64_t column, double value, double mirror,
                                    LineNumber line) const;

  const Input& input_;
  bool mirrored_;
  int base_;
  Matrix matrix_;
  std::vector<Given> given_;
};

}  // namespace brdc::io
