#include <lanczos/expectations.hpp>

namespace brdc::test {

/// The start vector of the process that holds `rows` of 100 rows. Its inner product stands for a sum over all.
std::vector<double> local_start(std::int64_t first_row, std::int64_t rows) {
  std::vector<double> start;
  SymmetricOperator<double> a;
  a.rows = rows;
  a.first_row = first_row;
  a.global_rows = 100;
  a.apply = [](auto x, auto y) { Kokkos::deep_copy(y, x); };
  a.inner_product = [](auto /*x*/, auto /*y*/) { return 1.0; };
  a.prepare_start = [&](auto vector) { start = to_vector(vector); };
  ritz_values(ExecutionSpace(), a, {1});
  return start;
}

TEST(Operator, StartDoesNotDependOnThePartition) {
  std::vector<double> joined = local_start(0, 37);
  for (const std::vector<double>& part : {local_start(37, 0), local_start(37, 63)}) {
    joined.insert(joined.end(), part.begin(), part.end());
  }
  EXPECT_EQ(joined, local_start(0, 100));
  std::sort(joined.begin(), joined.end());
  EXPECT_EQ(std::adjacent_find(joined.begin(), joined.end()), joined.end());
}

// M⁻¹ K is symmetric only in the inner product of M. With K = M^(1/2) L M^(1/2) it has the spectrum of L.
TEST(Operator, InnerProductMakesAGeneralisedProblemSymmetric) {
  const auto mass = [](int row) { return std::pow(4.0, row % 3); };
  SparseRows rows = laplacian(6, 4);
  for (int row = 0; row < rows.rows(); ++row) {
    for (int k = rows.offsets[row]; k < rows.offsets[row + 1]; ++k) {
      rows.values[k] *= std::sqrt(mass(rows.columns[k]) / mass(row));
    }
  }
  SymmetricOperator<double> a = wrapped(rows.matrix<double>());
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"not symmetric"}, [&] { ritz_values(ExecutionSpace(), a); }));

  a.global_rows = a.rows;
  a.inner_product = [&](auto x, auto y) {
    const std::vector<double> left = to_vector(x), right = to_vector(y);
    double sum = 0;
    for (int row = 0; row < rows.rows(); ++row) sum += left[row] * mass(row) * right[row];
    return sum;
  };
  expect_whole_spectrum(ritz_values(ExecutionSpace(), a, {100}), laplacian_spectrum(6, 4), 1e-7);
}

TEST(Operator, OwnStartGivesALocalDensity) {
  SymmetricOperator<double> a = wrapped(laplacian(9, 9).matrix<double>());
  a.prepare_start = [](auto start) {
    Kokkos::deep_copy(start, 0);
    Kokkos::deep_copy(Kokkos::subview(start, 40), 5);
  };
  const SpectralDensity density = spectral_density(ExecutionSpace(), a, {5, 1});
  // The closed walks of length 4 from a point of the square lattice.
  EXPECT_NEAR(density.mean([](double x) { return std::pow(x - 4, 4); }).value, 36, 1e-12);
}

TEST(Operator, IsAppliedOnceAStep) {
  const SymmetricOperator<double> plain = wrapped(laplacian(20, 20).matrix<double>());
  std::int64_t products = 0;
  SymmetricOperator<double> counted = plain;
  counted.apply = [&](auto x, auto y) {
    ++products;
    plain.apply(x, y);
  };
  const RitzValues result = ritz_values(ExecutionSpace(), counted, {1000, 1e-6});
  EXPECT_EQ(products, result.steps);
}

}  // namespace brdc::test
