#include <algorithm>
#include <cli/io/band.hpp>
#include <cli/io/number.hpp>
#include <cstdlib>
#include <utility>

namespace brdc::io {

Band::Band(const Input& input, LineNumber line, double order, bool mirrored, int base)
    : input_(input), mirrored_(mirrored), base_(base) {
  const std::int64_t n = input.admit_order(line, order, 2 * sizeof(double) + sizeof(Given));
  matrix_.d.resize(n);
  matrix_.e.resize(std::max<std::int64_t>(n - 1, 0));
  given_.resize(n);
}

std::string Band::name(std::int64_t row, std::int64_t column) const {
  return "entry (" + std::to_string(row + base_) + ", " + std::to_string(column + base_) + ")";
}

void Band::fail_asymmetric(std::int64_t row, std::int64_t column, double value, double mirror, LineNumber line) const {
  input_.fail(line, "the matrix is not symmetric: " + name(row, column) + " is " + format_number(value) + ", but " +
                        name(column, row) + " is " + format_number(mirror));
}

void Band::add(std::int64_t row, std::int64_t column, double value, LineNumber line) {
  if (std::abs(row - column) > 1) {
    if (value == 0) return;
    input_.fail(line, "the matrix is not tridiagonal: " + name(row, column) + " is " + format_number(value));
  }
  const std::int64_t i = std::min(row, column);
  Given& given = given_[i];
  bool& seen = row == column ? given.diagonal : row > column || mirrored_ ? given.below : given.above;
  // Some programs add repeated entries up, and others keep the last.
  if (std::exchange(seen, true)) {
    const char* how = mirrored_ && row != column ? ", itself or as its mirror image" : "";
    input_.fail(line, name(row, column) + " is given twice" + how + ", which is ambiguous");
  }
  if (row == column) {
    matrix_.d[i] = value;
    return;
  }
  if (given.below && given.above && value != matrix_.e[i]) fail_asymmetric(row, column, value, matrix_.e[i], line);
  matrix_.e[i] = value;
  given.line = line;
}

Matrix Band::finish() {
  for (std::int64_t i = 0; !mirrored_ && i + 1 < order(); ++i) {
    const Given& given = given_[i];
    if (given.below == given.above || matrix_.e[i] == 0) continue;
    fail_asymmetric(given.below ? i + 1 : i, given.below ? i : i + 1, matrix_.e[i], 0, given.line);
  }
  return std::move(matrix_);
}

}  // namespace brdc::io
