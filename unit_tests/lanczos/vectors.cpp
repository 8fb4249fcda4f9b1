#include <lanczos/expectations.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
using Columns = Kokkos::View<Scalar**, Kokkos::LayoutRight, ExecutionSpace::memory_space>;

/// The vectors are unit eigenvectors of `expected`, within their residuals, which are true and at most `limit`.
template <class Scalar>
void expect_pairs(const SparseRows& a, const RitzOptions& options, const std::vector<double>& expected, double limit) {
  const Columns<Scalar> vectors("vectors", a.rows(), expected.size());
  Kokkos::deep_copy(vectors, NAN);
  const RitzVectors found = ritz_vectors(ExecutionSpace(), a.matrix<Scalar>(), vectors, options);
  const auto x = rows_of(vectors);
  const double eps = std::numeric_limits<Scalar>::epsilon(), rounding = 8 * eps * found.run.largest.value;
  ASSERT_EQ(found.pairs.size(), expected.size());
  for (std::size_t j = 0; j < expected.size(); ++j) {
    const RitzPair& pair = found.pairs[j];
    double norm = 0, residual = 0;
    for (int i = 0; i < a.rows(); ++i) {
      double entry = -pair.value * x[i][j];
      for (int k = a.offsets[i]; k < a.offsets[i + 1]; ++k) entry += a.values[k] * x[a.columns[k]][j];
      norm += x[i][j] * x[i][j];
      residual += entry * entry;
    }
    EXPECT_NEAR(norm, 1, 64 * eps) << j;
    EXPECT_NEAR(pair.residual, std::sqrt(residual), rounding) << j;
    EXPECT_LE(pair.residual, limit) << j;
    EXPECT_NEAR(pair.value, expected[j], pair.residual + rounding) << j;
  }
}

/// 1 / k, as shift and invert gives it: the largest values converge at once, and have many ghosts.
std::vector<double> reciprocals(int n, int power = 1) {
  std::vector<double> spectrum;
  for (int k = n; k >= 1; --k) spectrum.push_back(std::pow(k, -power));
  return spectrum;
}

template <class Scalar>
class RitzVectorsOf : public testing::Test {};
TYPED_TEST_SUITE(RitzVectorsOf, Scalars, );

TYPED_TEST(RitzVectorsOf, ALaplacianAtEitherEnd) {
  const std::vector<double> all = laplacian_spectrum(20, 13);
  const double limit = by_type<TypeParam>(1e-3, 1e-9);
  const SparseRows a = laplacian(20, 13);
  expect_pairs<TypeParam>(a, {500, 1e-10, 0, End::smallest}, {all.begin(), all.begin() + 6}, limit);
  expect_pairs<TypeParam>(a, {500, 1e-10, 0, End::largest}, {all.end() - 5, all.end()}, limit);
  expect_pairs<TypeParam>(a, {500, 1e-10}, {all[0], all[258], all[259]}, limit);
}

TYPED_TEST(RitzVectorsOf, GhostsGiveNoDuplicates) {
  for (const int power : {1, 2}) {
    const std::vector<double> all = reciprocals(500, power);
    const int count = by_type<TypeParam>(8, 25);
    for (const std::uint64_t seed : {2, 4, 8}) {
      SCOPED_TRACE(seed + 0.1 * power);
      for (const double tolerance : {0.0, 1e-11}) {
        expect_pairs<TypeParam>(diagonal(all), {static_cast<int>(200 + 7 * seed), tolerance, seed, End::largest},
                                {all.end() - count, all.end()}, by_type<TypeParam>(1e-4, 1e-11));
      }
    }
  }
}

TEST(RitzVectors, NeedEnoughDistinctValues) {
  const SparseRows a = diagonal({1, 2, 2, 3, 3, 3});
  expect_pairs<double>(a, {}, {1, 2, 3}, 1e-13);
  const Columns<double> vectors("vectors", 6, 4);
  EXPECT_TRUE(fails_with(ErrorCode::no_convergence, {"only 3 distinct"},
                         [&] { ritz_vectors(ExecutionSpace(), a.matrix<double>(), vectors); }));
  EXPECT_EQ(rows_of(vectors)[0], std::vector<double>(4));
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"vectors has 6 rows"},
                         [&] { ritz_vectors(ExecutionSpace(), laplacian(3, 3).matrix<double>(), vectors); }));
}

TEST(RitzVectors, NeedAnOperatorThatRepeatsItself) {
  auto a = wrapped(diagonal(reciprocals(200)).matrix<double>());
  a.prepare_start = [calls = 0](auto start) mutable { Kokkos::deep_copy(Kokkos::subview(start, 199), ++calls); };
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"did not repeat"},
                         [&] { ritz_vectors(ExecutionSpace(), a, Columns<double>("vectors", 200, 4)); }));
}

TEST(Ritz, OneEndSufficesAndAFailureKeepsWhatWasReached) {
  const auto a = diagonal(reciprocals(5000)).matrix<double>();
  const RitzValues top = ritz_values(ExecutionSpace(), a, {100, 1e-12, 0, End::largest});
  EXPECT_LE(top.steps, 24);
  EXPECT_NEAR(top.largest.value, 1, 1e-12);
  for (const End end : {End::both, End::smallest}) {
    try {
      ritz_values(ExecutionSpace(), a, {100, 1e-12, 0, end});
      ADD_FAILURE() << "the small end cannot have converged";
    } catch (const NotConverged& error) {
      EXPECT_EQ(error.reached().steps, 100);
      EXPECT_NEAR(error.reached().largest.value, 1, 1e-12);
    }
  }
}

TEST(Ritz, FromTheFirstUnitVectorGivesATridiagonalMatrixBack) {
  std::vector<double> start(30);
  start[0] = 5;
  const auto a = laplacian(30, 1).matrix<double>();
  const RitzValues ritz = ritz_values(ExecutionSpace(), a, {10}, to_view(start));
  EXPECT_EQ(ritz.d, std::vector<double>(10, 4));
  EXPECT_EQ(ritz.e, std::vector<double>(10, 1));
  start.pop_back();
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"start has 29"},
                         [&] { ritz_values(ExecutionSpace(), a, {}, to_view(start)); }));
}

TEST(Density, ShowsTheErrorOfTooFewSteps) {
  const auto inverse = [](double x) { return 1 / x; };
  const auto a = laplacian(40, 40).matrix<double>();
  const auto mean = [&](std::int64_t steps) { return spectral_density(ExecutionSpace(), a, {steps, 4}).mean(inverse); };
  const SpectralDensity::Estimate rough = mean(20), settled = mean(300);
  EXPECT_NEAR(rough.change, rough.value - mean(10).value, 1e-14);
  EXPECT_GT(rough.change, settled.value - rough.value);
  EXPECT_LT(settled.change, 1e-12);
  EXPECT_EQ(mean(1).change, HUGE_VAL);
  EXPECT_LT(spectral_density(ExecutionSpace(), diagonal({1, 2}).matrix<double>()).mean(inverse).change, 1e-15);
}

}  // namespace
}  // namespace brdc::test
