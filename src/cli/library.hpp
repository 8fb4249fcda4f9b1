#pragma once

// The library, called on host arrays. This is the only part of the program that sees Kokkos.

#include <cli/request.hpp>
#include <string>
#include <vector>

namespace brdc::cli {

/// Keeps Kokkos running, without its warnings.
class Runtime {
 public:
  /// 0 threads leaves the choice to Kokkos.
  explicit Runtime(int threads);
  ~Runtime();

  Runtime(const Runtime&) = delete;
  Runtime& operator=(const Runtime&) = delete;

  /// The execution space, its SIMD width and its threads.
  std::string description() const;
};

template <class Scalar>
struct Library {
  using Matrix = families::Matrix<Scalar>;
  using Vector = std::vector<Scalar>;

  /// What a row costs in the workspace of a large solve, if that is in the host's memory.
  static double workspace_bytes_per_row();

  /// w may be matrix.d.
  static Statistics eigenvalues(const Matrix& matrix, Vector& w, const Options& options);

  /// The same for a ring, whose corner is the last of n entries of matrix.e, times exp(i phase).
  static Statistics ring_eigenvalues(const Matrix& matrix, double phase, Vector& w, const Options& options);

  /// `rows` takes one row of the eigenvector matrix after the other.
  static Statistics selected_rows(const Matrix& matrix, const std::vector<std::int64_t>& row_numbers, Vector& w,
                                  Vector& rows, const Options& options);

  /// The positions of the eigenvalues in an interval, by Sturm counts.
  static IndexRange locate(const Matrix& matrix, Interval interval);

  static Vector by_index(const Matrix& matrix, IndexRange range);

  /// `rows` is as for selected_rows, with all rows of the eigenvectors in the range.
  static Vector vectors_by_index(const Matrix& matrix, IndexRange range, Vector& rows);

  /// Of the bidiagonal matrix with these bands. s may be bands.d.
  static void singular_values(const Matrix& bands, Vector& s);

  static Certificate certify(const Matrix& matrix, const Vector& w, IndexRange asked);
  static void quadrature(const QuadratureRequest& request, Vector& nodes, Vector& weights);
};

}  // namespace brdc::cli
