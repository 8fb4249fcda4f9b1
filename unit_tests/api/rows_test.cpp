#include <api/calls.hpp>
#include <numeric>

namespace brdc::test {
namespace {

/// Three blocks whose spectra overlap, between two single rows if `has_lone_ends`.
Matrix split_matrix(bool has_lone_ends) {
  Matrix matrix = joined(families::generate("goe", 150), 0, families::generate("hermite", 9));
  matrix = with_random_signs(joined(matrix, 1e-30, families::generate("goe", 140, 2)), 5);
  return has_lone_ends ? joined(joined(toeplitz(1, 0.5, 0), 0, matrix), 0, toeplitz(1, -4, 0)) : matrix;
}

template <class Scalar>
class BoundaryRows : public testing::Test {
 protected:
  static void expect_rows(const Matrix& matrix) {
    for (const Sums sums : both_sums) {
      EXPECT_TRUE(is_boundary_of<Scalar>(matrix, boundary_of<Scalar>(matrix, sums)))
          << "n = " << matrix.d.size() << ", " << name_of(sums);
    }
  }
};
TYPED_TEST_SUITE(BoundaryRows, Scalars, );

TYPED_TEST(BoundaryRows, AgreeWithLapackForAnySignsOfE) {
  for (const auto family : families::names) {
    SCOPED_TRACE(family);
    for (const std::int64_t n : {1, 2, 7, 40, 401})
      this->expect_rows(with_random_signs(families::generate(family, n), n));
  }
}

TYPED_TEST(BoundaryRows, AgreeWithLapackOnSplitMatrices) {
  this->expect_rows(split_matrix(false));
  this->expect_rows(split_matrix(true));
}

TYPED_TEST(BoundaryRows, AgreeWithLapackOnClustersAndGaps) {
  for (const double glue : {1.0, 1e-4, 1e-13}) this->expect_rows(glued_copies(wilkinson(21), 15, glue));
  for (const auto& [name, matrix] : gapped_matrices(300)) {
    SCOPED_TRACE(name);
    this->expect_rows(matrix);
  }
}

// With e < 0 the eigenvector of the k-th smallest value is a sine with k half waves.
TYPED_TEST(BoundaryRows, OfToeplitzAreSines) {
  constexpr std::int64_t n = 50;
  const long double angle = std::acos(-1.0L) / (n + 1);
  std::vector<long double> first(n), last(n);
  for (std::int64_t k = 0; k < n; ++k) {
    first[k] = std::sqrt(2.0L / (n + 1)) * std::sin((k + 1) * angle);
    last[k] = k % 2 == 0 ? first[k] : -first[k];
  }
  const Matrix matrix = toeplitz(n, 2, -1);
  const Boundary result = boundary_of<TypeParam>(matrix);
  const long double smallest_gap = 3 * angle * angle;
  const long double tolerance = precision_of<TypeParam>.tolerance(matrix) / smallest_gap;
  EXPECT_TRUE(are_near(result.first, first, tolerance));
  EXPECT_TRUE(are_near(result.last, last, tolerance));
}

template <class Scalar>
class SelectedRows : public testing::Test {};
TYPED_TEST_SUITE(SelectedRows, Scalars, );

TYPED_TEST(SelectedRows, MayBeUnorderedAndRepeat) {
  for (const auto family : families::names) {
    const Matrix matrix = with_random_signs(families::generate(family, 401), 3);
    for (const Sums sums : both_sums) {
      EXPECT_TRUE(gives_rows<TypeParam>(matrix, {200, 400, 7, 0, 199, 7, 201, 333, 200}, sums)) << family;
    }
  }
}

TYPED_TEST(SelectedRows, MayBeNoneOneOrAll) {
  for (const std::int64_t n : {1, 2, 5, 70}) {
    const Matrix matrix = with_random_signs(families::generate("goe", n), n);
    std::vector<std::int64_t> all(n);
    std::iota(all.begin(), all.end(), 0);
    EXPECT_TRUE(gives_rows<TypeParam>(matrix, {}, Sums::direct)) << "n = " << n;
    EXPECT_TRUE(gives_rows<TypeParam>(matrix, {n / 2}, Sums::direct)) << "n = " << n;
    EXPECT_TRUE((gives_rows<TypeParam, Kokkos::LayoutLeft>(matrix, all, Sums::direct))) << "n = " << n;
  }
}

TYPED_TEST(SelectedRows, AgreeWithLapackOnSplitAndGluedMatrices) {
  for (const Sums sums : both_sums) {
    EXPECT_TRUE(gives_rows<TypeParam>(split_matrix(true), {0, 1, 150, 151, 155, 160, 299, 300}, sums));
    for (const double glue : {1.0, 1e-4, 1e-13}) {
      EXPECT_TRUE(gives_rows<TypeParam>(glued_copies(wilkinson(21), 15, glue), {20, 21, 10, 157, 314}, sums)) << glue;
    }
  }
}

// The stronger coupling lets a leaf stay whole, and the weaker one does not.
TYPED_TEST(SelectedRows, AgreeWithLapackWhereLeavesAreUneven) {
  Matrix matrix = toeplitz(250, 0, 0.02);
  for (int i = 0; i < 250; ++i) matrix.d[i] = i % 3 - 1;
  std::fill_n(matrix.e.begin() + 60, 100, 1e-5);
  matrix = with_random_signs(matrix, 1);
  EXPECT_TRUE(gives_rows<TypeParam>(matrix, {0, 13, 14, 100, 200, 249, 31}, Sums::direct));
  EXPECT_TRUE(is_boundary_of<TypeParam>(matrix, boundary_of<TypeParam>(matrix)));
}

TYPED_TEST(SelectedRows, OutsideTheMatrixAreRefusedWithTheValidRange) {
  const Arguments<TypeParam> views(toeplitz(64, 2, 1));
  const auto rows = to_table<Kokkos::LayoutRight>(std::vector<TypeParam>(2 * 64, unwritten), 2, 64);
  const auto select = [&](const std::vector<std::int64_t>& row_numbers) {
    selected_rows(ExecutionSpace(), views.d, views.e, to_view(row_numbers), views.w, rows);
  };
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"row_numbers 1", "63"}, [&] { select({5, 64}); }));
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"row_numbers 0", "63"}, [&] { select({-1, 5}); }));
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"rows", "2", "3"}, [&] { select({1, 2, 3}); }));
  EXPECT_TRUE(views.are_unwritten());
  EXPECT_EQ(rows_of(rows), std::vector(2, std::vector<double>(64, unwritten)));
}

}  // namespace
}  // namespace brdc::test
