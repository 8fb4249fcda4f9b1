#pragma once

// Sparse matrices whose spectra are known.

#include <algorithm>
#include <brdc/lanczos.hpp>
#include <cmath>
#include <support/views.hpp>
#include <vector>

namespace brdc::test {

template <class Scalar>
using Sparse = KokkosSparse::CrsMatrix<Scalar, int, ExecutionSpace::device_type, void, int>;

struct SparseRows {
  std::vector<int> offsets{0}, columns;
  std::vector<double> values;

  void add(int column, double value) {
    columns.push_back(column);
    values.push_back(value);
  }

  void end_row() { offsets.push_back(static_cast<int>(columns.size())); }
  int rows() const { return static_cast<int>(offsets.size()) - 1; }

  template <class Scalar>
  Sparse<Scalar> matrix(int extra_columns = 0) const {
    return Sparse<Scalar>("test", rows(), rows() + extra_columns, offsets.back(),
                          to_view(std::vector<Scalar>(values.begin(), values.end())), to_view(offsets),
                          to_view(columns));
  }
};

/// The matrix as an operator of the caller's own.
template <class Scalar>
SymmetricOperator<Scalar> wrapped(const Sparse<Scalar>& matrix) {
  SymmetricOperator<Scalar> a;
  a.rows = matrix.numRows();
  a.apply = [matrix](auto x, auto y) { impl::kernels::spmv(ExecutionSpace(), matrix, x, y); };
  return a;
}

inline SparseRows diagonal(const std::vector<double>& entries) {
  SparseRows a;
  for (const double entry : entries) {
    a.add(a.rows(), entry);
    a.end_row();
  }
  return a;
}

/// The five-point Laplacian on a grid with zero boundary values.
inline SparseRows laplacian(int width, int height) {
  SparseRows a;
  for (int row = 0; row < width * height; ++row) {
    if (row >= width) a.add(row - width, -1);
    if (row % width > 0) a.add(row - 1, -1);
    a.add(row, 4);
    if (row % width < width - 1) a.add(row + 1, -1);
    if (row + width < width * height) a.add(row + width, -1);
    a.end_row();
  }
  return a;
}

/// Ascending, from the closed form.
inline std::vector<double> laplacian_spectrum(int width, int height) {
  const auto mode = [](int k, int points) { return std::pow(2 * std::sin(k * std::acos(0.0L) / (points + 1)), 2); };
  std::vector<double> spectrum;
  for (int i = 1; i <= width; ++i) {
    for (int j = 1; j <= height; ++j) spectrum.push_back(static_cast<double>(mode(i, width) + mode(j, height)));
  }
  std::sort(spectrum.begin(), spectrum.end());
  return spectrum;
}

}  // namespace brdc::test
