#pragma once

// The Views of a call on a batch.

#include <api/calls.hpp>

namespace brdc::test {

/// The matrices end to end. The unused entry of e after each is a NaN, which a solve must not look at.
inline Matrix end_to_end(const std::vector<Matrix>& matrices) {
  Matrix all;
  for (const Matrix& matrix : matrices) all = joined(std::move(all), std::nan(""), matrix);
  if (!all.d.empty()) all.e.push_back(std::nan(""));
  return all;
}

template <class Scalar>
struct RaggedArguments : Arguments<Scalar> {
  std::vector<std::int64_t> offsets{0};

  explicit RaggedArguments(const std::vector<Matrix>& matrices) : Arguments<Scalar>(end_to_end(matrices)) {
    for (const Matrix& matrix : matrices) offsets.push_back(offsets.back() + matrix.d.size());
  }

  void solve_values(Sums sums = Sums::automatic) const {
    ragged_eigenvalues(ExecutionSpace(), to_view(offsets), this->d, this->e, this->w, options_with(sums));
  }

  void solve_rows(Sums sums = Sums::automatic) const {
    ragged_boundary_rows(ExecutionSpace(), to_view(offsets), this->d, this->e, this->w, this->first, this->last,
                         options_with(sums));
  }

  Boundary result(std::size_t m) const {
    const Boundary all = this->results();
    const auto part = [&](const auto& values) {
      return std::vector<double>(values.begin() + offsets[m], values.begin() + offsets[m + 1]);
    };
    return {part(all.w), part(all.first), part(all.last)};
  }
};

template <class Scalar, class Layout>
struct UniformArguments {
  Kokkos::View<Scalar**, Layout, ExecutionSpace::memory_space> d, e, w, first, last;

  /// e gets n - 1 columns, or n with NaN in the last one.
  UniformArguments(const std::vector<Matrix>& matrices, std::size_t n, std::size_t e_columns) {
    auto all = convert<Scalar>(end_to_end(matrices));
    for (std::size_t i = 0; i < matrices.size() * e_columns; ++i) all.e[i] = all.e[i / e_columns * n + i % e_columns];
    d = to_table<Layout>(all.d, matrices.size(), n);
    e = to_table<Layout>(all.e, matrices.size(), e_columns);
    for (auto* output : {&w, &first, &last}) {
      *output = to_table<Layout>(std::vector<Scalar>(all.d.size(), unwritten), matrices.size(), n);
    }
  }

  Boundary result(std::size_t m) const { return {rows_of(w)[m], rows_of(first)[m], rows_of(last)[m]}; }
};

/// One matrix of each order, from the families in turn, with signed e and scales that differ widely.
inline std::vector<Matrix> assorted_matrices(const std::vector<std::int64_t>& orders) {
  std::vector<Matrix> matrices;
  for (const std::int64_t n : orders) {
    const std::size_t m = matrices.size();
    const Matrix matrix = families::generate(families::names[(m + 4) % families::names.size()], n, m);
    matrices.push_back(scaled(with_random_signs(matrix, m), std::pow(1e10, m % 5 - 2.0)));
  }
  return matrices;
}

/// Both ragged calls are right for every matrix.
template <class Scalar>
Verdict solves_ragged(const std::vector<Matrix>& matrices, Sums sums) {
  const RaggedArguments<Scalar> values(matrices), rows(matrices);
  values.solve_values(sums);
  rows.solve_rows(sums);
  for (std::size_t m = 0; m < matrices.size(); ++m) {
    Verdict verdict = are_spectra_of(rounded<Scalar>(matrices[m]), {values.result(m).w}, precision_of<Scalar>);
    if (verdict) verdict = is_boundary_of<Scalar>(matrices[m], rows.result(m));
    if (!verdict) return verdict << ", in matrix " << m << " with " << name_of(sums);
  }
  return testing::AssertionSuccess();
}

/// Both calls on rank-2 Views are right for these matrices of one order.
template <class Scalar, class Layout>
Verdict solves_uniform(const std::vector<Matrix>& matrices, std::size_t e_columns, Sums sums) {
  const std::size_t n = matrices.front().d.size();
  const UniformArguments<Scalar, Layout> values(matrices, n, e_columns), rows(matrices, n, e_columns);
  batched_eigenvalues(ExecutionSpace(), values.d, values.e, values.w, options_with(sums));
  batched_boundary_rows(ExecutionSpace(), rows.d, rows.e, rows.w, rows.first, rows.last, options_with(sums));
  for (std::size_t m = 0; m < matrices.size(); ++m) {
    Verdict verdict = are_spectra_of(rounded<Scalar>(matrices[m]), {values.result(m).w}, precision_of<Scalar>);
    if (verdict) verdict = is_boundary_of<Scalar>(matrices[m], rows.result(m));
    if (!verdict) return verdict << ", in matrix " << m << " of order " << n << " with " << name_of(sums);
  }
  return testing::AssertionSuccess();
}

template <class Scalar, class Layout>
Verdict solves_uniform(std::size_t count, std::int64_t n, std::size_t e_columns, Sums sums) {
  return solves_uniform<Scalar, Layout>(assorted_matrices(std::vector<std::int64_t>(count, n)), e_columns, sums);
}

}  // namespace brdc::test
