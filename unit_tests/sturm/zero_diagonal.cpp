// With a zero diagonal, every subset has its values to a relative accuracy.

#include <brdc/eigenvectors.hpp>
#include <families/random.hpp>
#include <sturm/cases.hpp>
#include <sturm/methods.hpp>
#include <support/verdicts.hpp>

namespace brdc::test {
namespace {

/// The chain of Su, Schrieffer and Heeger. With a weak bond at either end, it has a pair of edge states near zero.
template <class Scalar>
families::Matrix<Scalar> dimerised(std::int64_t n, double weak, double strong = 1) {
  auto matrix = toeplitz<Scalar>(n, 0, strong);
  for (std::int64_t i = 0; i < n - 1; i += 2) matrix.e[i] = static_cast<Scalar>(weak * strong);
  return matrix;
}

/// Below the range of the promise, a value only needs to be that small too.
template <class Scalar>
Verdict are_relatively_right(const families::Matrix<Scalar>& given, std::int64_t begin, const std::vector<Scalar>& w) {
  const Matrix matrix = convert<double>(given);
  const long double share = std::max<std::size_t>(matrix.d.size(), 100) * precision_of<Scalar>.eps;
  const long double least = precision_of<Scalar>.least_row_share * infinity_norm(matrix) / 2;
  for (std::size_t k = 0; k < w.size(); ++k) {
    const long double error = std::abs(w[k]) < least ? least : share * std::abs(w[k]);
    if (brackets(matrix, begin + k, w[k] - error, w[k] + error) && (k == 0 || w[k - 1] <= w[k])) continue;
    return testing::AssertionFailure() << "value " << begin + k << " is " << w[k] << " for "
                                       << bisect(matrix, begin + k);
  }
  return testing::AssertionSuccess();
}

/// Asks in every way for the eigenvalues in (-reach, reach], of which there must be some.
template <class Scalar>
void expect_right_values_within(const families::Matrix<Scalar>& matrix, Scalar reach) {
  const ExecutionSpace exec;
  const auto d = to_view(matrix.d), e = to_view(matrix.e);
  const std::int64_t begin = count_eigenvalues(exec, d, e, -infinity<Scalar>, -reach);
  const std::int64_t count = count_eigenvalues(exec, d, e, -reach, reach);
  ASSERT_GT(count, 0);
  for (const auto method : {SubsetMethod::multisection, SubsetMethod::full_solve}) {
    EXPECT_TRUE(are_relatively_right(matrix, begin, subset(matrix, begin, begin + count, method)));
  }
  const Vector<Scalar> w("w", count), with_vectors("with_vectors", count);
  ASSERT_EQ(eigenvalues_in_interval(exec, d, e, -reach, reach, w), count);
  EXPECT_TRUE(are_relatively_right(matrix, begin, to_vector(w)));
  const Kokkos::View<Scalar**, Kokkos::LayoutLeft, ExecutionSpace::memory_space> vectors("vectors", d.size(), count);
  ASSERT_EQ(eigenvectors_in_interval(exec, d, e, -reach, reach, with_vectors, vectors), count);
  EXPECT_TRUE(are_relatively_right(matrix, begin, to_vector(with_vectors)));
}

TEST(EdgeStates, HaveTheirKnownEnergies) {
  const std::tuple<int, double, double> chains[] = {{40, 0.1, 9.9e-21}, {20, 0.01, 9.999e-21}, {240, 0.5, 5.64237e-37}};
  for (const auto& [n, weak, energy] : chains) {
    SCOPED_TRACE(n);
    const Matrix matrix = dimerised<double>(n, weak);
    const auto w = subset(matrix, n / 2 - 1, n / 2 + 1, SubsetMethod::cheaper);
    EXPECT_NEAR(w[0] / energy, -1, 1e-6);
    EXPECT_NEAR(w[1] / energy, 1, 1e-6);
    expect_right_values_within(matrix, 1e-10);
  }
}

template <class Scalar>
class ZeroDiagonal : public testing::Test {};
TYPED_TEST_SUITE(ZeroDiagonal, Scalars, );

TYPED_TEST(ZeroDiagonal, ReachesTheEndOfThePromiseAtAnyScale) {
  const double weak = by_type<TypeParam>(0x1.1p-8, 0x1.1p-90), largest = std::numeric_limits<TypeParam>::max();
  for (const double strong : {1.0, 0x1p-30, 0.99 * largest}) {
    SCOPED_TRACE(strong);
    expect_right_values_within(dimerised<TypeParam>(20, weak, strong), static_cast<TypeParam>(strong / 2));
  }
}

// The square of the middle bond underflows.
TYPED_TEST(ZeroDiagonal, FeelsOneWeakBondBetweenTwoZeroModes) {
  const auto bond = static_cast<TypeParam>(by_type<TypeParam>(0x1p-78, 0x1p-890));
  const auto matrix = joined(toeplitz<TypeParam>(3, 0, 1), bond, toeplitz<TypeParam>(3, 0, 1));
  EXPECT_EQ(count_eigenvalues(ExecutionSpace(), to_view(matrix.d), to_view(matrix.e), bond / 4, bond), 1);
  expect_right_values_within(matrix, bond);
}

TYPED_TEST(ZeroDiagonal, GivesAnOddOrderAnExactZero) {
  for (const auto method : {SubsetMethod::multisection, SubsetMethod::full_solve}) {
    EXPECT_EQ(subset(dimerised<TypeParam>(41, 0.3), 20, 21, method)[0], 0);
    EXPECT_EQ(subset(toeplitz<TypeParam>(3, 0, 0), 0, 3, method), std::vector<TypeParam>(3));
  }
}

TYPED_TEST(ZeroDiagonal, GivesTheWholeSpectrumOfRandomBonds) {
  families::Random random(1);
  for (const double power : {1.0, 8.0, by_type<TypeParam>(20.0, 200.0)}) {
    SCOPED_TRACE(power);
    auto matrix = toeplitz<TypeParam>(50, 0, 0);
    for (auto& e : matrix.e) e = static_cast<TypeParam>(std::pow(random.unit(), power));
    expect_right_values_within(matrix, TypeParam{2});
  }
}

TYPED_TEST(ZeroDiagonal, FinishesTheSmallValuesOfALargeChainAsMultisectionWould) {
  families::Random random(2);
  auto matrix = toeplitz<TypeParam>(4000, 0, 0);
  for (auto& e : matrix.e) e = static_cast<TypeParam>(random.unit());
  const auto picked = subset(matrix, 1700, 2300, SubsetMethod::full_solve);
  EXPECT_TRUE(are_relatively_right(matrix, 1700, picked));
  EXPECT_EQ(std::vector<TypeParam>(picked.begin() + 280, picked.end() - 280),
            subset(matrix, 1980, 2020, SubsetMethod::multisection));
}

}  // namespace
}  // namespace brdc::test
