#include <quadrature/rules.hpp>
#include <support/graded.hpp>
#include <support/matrices.hpp>
#include <support/row_wise.hpp>
#include <support/verdicts.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
HostRule<Scalar> rule_of_matrix(const families::Matrix<Scalar>& matrix, double mass = 1) {
  return rule_of<Scalar>(matrix.d.size(), [&](const auto& x, const auto& w) {
    gauss_quadrature(ExecutionSpace(), to_view(matrix.d), to_view(matrix.e), mass, x, w);
  });
}

/// The Jacobi matrix of the binomial distribution. Most eigenvectors die away towards the last row, and there a plain
/// forward recurrence explodes.
Matrix krawtchouk(int trials, double p) {
  Matrix matrix;
  for (int k = 0; k <= trials; ++k) matrix.d.push_back(p * (trials - k) + (1 - p) * k);
  for (int k = 1; k <= trials; ++k) matrix.e.push_back(std::sqrt(p * (1 - p) * k * (trials - k + 1)));
  return matrix;
}

Point binomial_point(int trials, long double p, int k) {
  const long double ways = std::lgamma(trials + 1.0L) - std::lgamma(k + 1.0L) - std::lgamma(trials - k + 1.0L);
  return {static_cast<long double>(k), std::exp(ways + k * std::log(p) + (trials - k) * std::log1p(-p))};
}

TEST(Judges, RejectWrongRulesAtAnyScale) {
  for (const double s : {1.0, 0x1p-1000}) {
    const auto is_accepted = [s](const HostRule<>& rule) {
      return bool(has_points(rule, {1e-14}, 1, [s](int j) { return Point{(j + 1) * s, s}; }));
    };
    EXPECT_TRUE(is_accepted({{s, 2 * s}, {s, s}}));
    EXPECT_FALSE(is_accepted({{0, 0}, {s, s}}));
    EXPECT_FALSE(is_accepted({{s, (2 + 1e-13) * s}, {s, s}}));
    EXPECT_FALSE(is_accepted({{s, 2 * s}, {s, (1 + 1e-13) * s}}));
  }
  const HostRule<> repeated{{1, 1}, {1, 1}};
  EXPECT_FALSE(has_points(repeated, {1e-14}, 1, [](int) { return Point{1, 1}; }));
  EXPECT_FALSE(ascend<double>({1, 3, 2}));
}

TEST(General, GivesBackTheBinomialDistribution) {
  for (const double p : {0.5, 0.125, 0x1p-10, 0x1p-40}) {
    for (const int trials : {20, 200, 1500}) {
      SCOPED_TRACE(std::to_string(trials) + ", " + std::to_string(p));
      EXPECT_TRUE(has_points(rule_of_matrix(krawtchouk(trials, p)), {4e-12}, 1,
                             [&](int k) { return binomial_point(trials, p, k); }));
    }
  }
}

TEST(General, FollowsLocalisedEigenvectors) {
  for (const auto* family : {"uniform", "normal", "goe"}) {
    SCOPED_TRACE(family);
    const Matrix matrix = families::generate(family, 400);
    EXPECT_TRUE(has_points(rule_of_matrix(matrix), {1e-9}, 1, [&](int k) { return twisted_point(matrix, k); }));
  }
}

// Entries that differ by many powers of ten cost digits beyond the usual estimate.
TEST(General, CrossesWeakLinksOfEitherSign) {
  for (const double link : {1e-3, -1e-8, 1e-11, 1e-16, -1e-70}) {
    SCOPED_TRACE(link);
    const Matrix matrix = joined(joined(families::generate("goe", 7, 1), link, families::generate("goe", 40, 2)), link,
                                 krawtchouk(9, 0.3));
    EXPECT_TRUE(has_points(rule_of_matrix(matrix), {1e-11, 256}, 1, [&](int k) { return twisted_point(matrix, k); }));
  }
}

// The nodes are more than a factor of two apart, so their relative gaps leave every weight well determined.
TEST(General, GivesTheGradedRuleOfTheLognormalDistribution) {
  for (const int n : {20, 30}) {
    const Matrix matrix = lognormal(n);
    const auto rule = rule_of_matrix(matrix);
    EXPECT_LE(row_wise_error(matrix, rule.nodes), error_bound) << n;
    EXPECT_GT(rule.nodes.front(), 0) << n;
    EXPECT_NEAR(rule.integrate([](long double x) { return x * x; }), std::exp(2.0), 1e-12) << n;
    for (int k = 0; k < n; ++k) {
      const long double weight = twisted_point(matrix, k).weight;
      EXPECT_LE(std::abs(rule.weights[k] - weight), 1e-11 * weight + precision_of<double>.smallest) << n << ", " << k;
    }
  }
  EXPECT_TRUE(begin_with(rule_of_matrix(lognormal(20)).nodes, {1.1704725}));
}

// A weak first link leaves nearly all the mass to one node, and the shift makes every gap small beside the norm.
TEST(General, HasLightWeightsRightBesideAHeavyOne) {
  for (const double link : {1e-5, 1e-4, 1e-3, 1e-2}) {
    SCOPED_TRACE(link);
    Matrix matrix = toeplitz(100, 1e5, link);
    for (int k = 1; k < 100; ++k) matrix.d[k] += 2 * k - 1.5;
    for (int k = 1; k < 99; ++k) matrix.e[k] = k;
    const auto rule = rule_of_matrix(matrix);
    EXPECT_NEAR(rule.integrate([](long double) { return 1; }), 1, 1e-14);
    EXPECT_TRUE(has_points(rule, {1e-8}, 1, [&](int k) { return twisted_point(matrix, k); }));
  }
}

TEST(General, IsNotMisledByEntriesThatVanish) {
  // Every other entry of the eigenvector of 0 is zero, and the rest grow.
  auto matrix = toeplitz(61, 0, 1);
  for (int i = 0; i < 60; i += 2) matrix.e[i] = 4;
  const double first_squared = 15 / (std::pow(16.0, 31) - 1);
  EXPECT_NEAR(rule_of_matrix(matrix).weights[30] / first_squared, 1, 1e-12);
}

TEST(General, GivesNoWeightToWhatIsSplitOff) {
  const auto rule = rule_of_matrix(Matrix{{0, 0, 5, 5}, {1, 0, 1}}, 3);
  EXPECT_NEAR(rule.weights[0], 1.5, 1e-15);
  EXPECT_NEAR(rule.weights[1], 1.5, 1e-15);
  EXPECT_EQ(rule.weights[2], 0);
  EXPECT_EQ(rule.weights[3], 0);
}

TEST(General, CountsNodesThatCoincideOnce) {
  for (const double link : {1e-14, 1e-7, 1.0}) {
    const auto rule = rule_of_matrix(glued_copies(wilkinson(21), 3, link));
    EXPECT_NEAR(rule.integrate([](long double) { return 1; }), 1, 1e-14) << link;
    EXPECT_NEAR(rule.integrate([](long double x) { return x * x; }), 101, 1e-12) << link;
    EXPECT_GT(*std::min_element(rule.weights.begin(), rule.weights.end()), 0) << link;
  }
}

TEST(General, ScalesWithTheMatrixAndTheMass) {
  for (const double scale : {0x1p-1000, 0x1p1000}) {
    const Matrix matrix = scaled(krawtchouk(400, 0.125), scale);
    EXPECT_TRUE(has_points(rule_of_matrix(matrix, scale), {3e-12}, 1, [&](int k) {
      const Point point = binomial_point(400, 0.125, k);
      return Point{point.node * scale, point.weight * scale};
    }));
  }
}

TEST(General, TakesFloatAndMayOverwriteTheMatrix) {
  const auto matrix = convert<float>(families::generate("normal", 60));
  auto padded = matrix.e;
  padded.push_back(NAN);
  const auto d = to_view(matrix.d);
  const auto e = to_view(padded);
  gauss_quadrature(ExecutionSpace(), d, e, 1, d, e);
  EXPECT_TRUE(has_points(HostRule<float>{to_vector(d), to_vector(e)}, {1e-10}, 1,
                         [&](int k) { return twisted_point(convert<double>(matrix), k); }));
}

TEST(General, RefusesBadInputAndLeavesTheOutputs) {
  auto matrix = toeplitz<float>(64, 2, 1);
  const std::vector<float> before(64, -7);
  const auto nodes = to_view(before);
  const auto weights = to_view(before);
  const auto with_mass = [&](double mass) {
    return
        [&, mass] { gauss_quadrature(ExecutionSpace(), to_view(matrix.d), to_view(matrix.e), mass, nodes, weights); };
  };
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"mass is 0, but needs to be positive"}, with_mass(0)));
  EXPECT_TRUE(fails_with(ErrorCode::not_finite, {"mass"}, with_mass(NAN)));
  EXPECT_TRUE(fails_with(ErrorCode::overflow, {"weights overflow"}, with_mass(1e40)));
  matrix.e[30] = NAN;
  EXPECT_TRUE(fails_with(ErrorCode::not_finite, {"e[30]"}, with_mass(1)));
  matrix = toeplitz<float>(64, 3e38F, 3e38F);
  EXPECT_TRUE(fails_with(ErrorCode::overflow, {"nodes overflow"}, with_mass(1)));
  matrix = toeplitz<float>(63, 2, 1);
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"nodes has 64 entries, but needs 63"}, with_mass(1)));
  EXPECT_EQ(to_vector(nodes), before);
  EXPECT_EQ(to_vector(weights), before);
}

}  // namespace
}  // namespace brdc::test
