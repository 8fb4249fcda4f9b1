// Radau and Lobatto rules, other intervals, and normalised weights, against exact moments.

#include <quadrature/rules.hpp>
#include <support/matrices.hpp>

namespace brdc::test {
namespace {

template <class Scalar = double>
HostRule<Scalar> jacobi_rule(int n, double alpha, double beta, const RuleOptions& options) {
  return rule_of<Scalar>(
      n, [&](const auto& x, const auto& w) { gauss_jacobi(ExecutionSpace(), alpha, beta, x, w, options); });
}

HostRule<> matrix_rule(const Matrix& matrix, const RuleOptions& options) {
  return rule_of(matrix.d.size(), [&](const auto& x, const auto& w) {
    gauss_quadrature(ExecutionSpace(), to_view(matrix.d), to_view(matrix.e), 2, x, w, options);
  });
}

int exact_degree(int n, FixedEnds fixed) {
  return 2 * n - 1 - (fixed == FixedEnds::none ? 0 : fixed == FixedEnds::both ? 2 : 1);
}

constexpr FixedEnds all_fixings[] = {FixedEnds::none, FixedEnds::lower, FixedEnds::upper, FixedEnds::both};

// The mean of ((1 + x) / 2)^k is a moment of the Beta distribution.
TEST(EndNodes, NormalisedJacobiRulesHaveTheMomentsOfTheBetaDistribution) {
  const std::pair<double, double> exponents[] = {{0, 0}, {-0.5, -0.5}, {-0.25, -0.75}, {-0.99, 3}, {89999, 9999}};
  for (const auto& [alpha, beta] : exponents) {
    for (const FixedEnds fixed : all_fixings) {
      for (const int n : {2, 3, 24}) {
        SCOPED_TRACE(testing::Message() << alpha << ", " << beta << ", " << static_cast<int>(fixed) << ", " << n);
        const auto rule = jacobi_rule(n, alpha, beta, {fixed, true});
        EXPECT_EQ(rule.nodes.front() == -1, fixed == FixedEnds::lower || fixed == FixedEnds::both);
        EXPECT_EQ(rule.nodes.back() == 1, fixed == FixedEnds::upper || fixed == FixedEnds::both);
        long double moment = 1;
        for (int k = 0; k <= exact_degree(n, fixed); ++k) {
          EXPECT_NEAR(rule.integrate([k](long double x) { return std::pow((1 + x) / 2, k); }) / moment, 1, 5e-13) << k;
          moment *= (beta + 1.0L + k) / (alpha + 2.0L + beta + k);
        }
      }
    }
  }
}

TEST(EndNodes, LobattoRulesAreSymmetricAndHaveTheKnownEndWeights) {
  for (const int n : {2, 5, 64, 501}) {
    const auto rule = jacobi_rule(n, 0, 0, {FixedEnds::both});
    EXPECT_NEAR(rule.weights[0] * n * (n - 1) / 2, 1, (32 + n * n) * 0x1p-52) << n;
    for (int j = 0; j < n; ++j) {
      ASSERT_TRUE(rule.nodes[j] == -rule.nodes[n - 1 - j] && rule.weights[j] == rule.weights[n - 1 - j]);
    }
  }
  EXPECT_EQ(jacobi_rule<float>(5, 0, 0, {FixedEnds::both}).nodes,
            convert<float>(std::vector<double>{-1, -std::sqrt(3.0 / 7), 0, std::sqrt(3.0 / 7), 1}));
}

TEST(EndNodes, LaguerreRadauRulesHaveTheMomentsOfTheGammaDistribution) {
  for (const double alpha : {0.0, -0.9, 500.0}) {
    for (const int n : {1, 2, 30}) {
      const auto rule = rule_of(n, [&](const auto& x, const auto& w) {
        gauss_laguerre(ExecutionSpace(), alpha, x, w, {FixedEnds::lower, true});
      });
      EXPECT_EQ(rule.nodes[0], 0);
      long double moment = 1;
      for (int k = 0; k <= 2 * n - 2; moment *= alpha + ++k) {
        EXPECT_NEAR(rule.integrate([&](long double x) { return std::pow(x, k) / moment; }), 1, 5e-13) << alpha << k;
      }
    }
  }
}

// The semicircle on [-2, 2], whose even moments are the Catalan numbers. The ends may lie beyond it.
TEST(EndNodes, AJacobiMatrixTakesAnyEndsOutsideItsNodes) {
  for (const FixedEnds fixed : all_fixings) {
    const auto rule = matrix_rule(toeplitz(9, 0, -1), {fixed, false, -2.1, 2});
    EXPECT_EQ(rule.nodes.front() == -2.1, fixed == FixedEnds::lower || fixed == FixedEnds::both);
    EXPECT_EQ(rule.nodes.back() == 2, fixed == FixedEnds::upper || fixed == FixedEnds::both);
    double catalan = 1;
    for (int k = 0; k <= exact_degree(9, fixed); ++k) {
      EXPECT_NEAR(rule.integrate([k](long double x) { return std::pow(x, k); }), k % 2 == 0 ? 2 * catalan : 0,
                  1e-13 * catalan);
      if (k % 2 == 0) catalan *= 4.0 * (k + 1) / (k + 4);
    }
  }
}

// The integral of (b - x)^alpha (x - a)^(beta + k) is (b - a)^(alpha + beta + k + 1) B(alpha + 1, beta + k + 1).
TEST(Intervals, CarryTheJacobiWeightWithThem) {
  for (const std::pair<double, double>& ends : {std::pair{0.0, 1.0}, {-0.3, 0.1}, {2.0, 700.0}}) {
    const double a = ends.first, b = ends.second;
    for (const auto& [alpha, beta] : {std::pair{0.0, 0.0}, {2.5, -0.5}}) {
      for (const FixedEnds fixed : all_fixings) {
        SCOPED_TRACE(testing::Message() << a << ", " << alpha << ", " << static_cast<int>(fixed));
        const auto rule = jacobi_rule(6, alpha, beta, {fixed, false, a, b});
        EXPECT_EQ(rule.nodes.front() == a, fixed == FixedEnds::lower || fixed == FixedEnds::both);
        EXPECT_EQ(rule.nodes.back() == b, fixed == FixedEnds::upper || fixed == FixedEnds::both);
        for (int k = 0; k <= exact_degree(6, fixed); ++k) {
          const double moment = std::pow(b - a, alpha + beta + k + 1) * std::tgamma(alpha + 1) *
                                std::tgamma(beta + k + 1) / std::tgamma(alpha + beta + k + 2);
          EXPECT_NEAR(rule.integrate([&](long double x) { return std::pow(x - a, k); }) / moment, 1, 5e-14) << k;
        }
      }
    }
  }
}

TEST(Intervals, KeepTheDefaultOfAnEndThatIsNotSet) {
  EXPECT_EQ(jacobi_rule(3, 0, 0, {FixedEnds::both, false, 0}).nodes, (std::vector<double>{0, 0.5, 1}));
  const auto rule = jacobi_rule<float>(3, 0, 0, {FixedEnds::both, true, -HUGE_VAL, 5});
  EXPECT_EQ(rule.nodes, (std::vector<float>{-1, 2, 5}));
  EXPECT_EQ(rule.weights, (std::vector<float>{1.0F / 6, 2.0F / 3, 1.0F / 6}));
  EXPECT_EQ(jacobi_rule(3, 0, 0, {FixedEnds::both, true, -1e308, 1e308}).nodes,
            (std::vector<double>{-1e308, 0, 1e308}));
}

TEST(Intervals, AreRefusedUnlessTheRuleCanHaveThem) {
  const std::vector<float> before(5, -7);
  const auto x = to_view(before), w = to_view(before);
  const auto legendre = [&](const RuleOptions& options) {
    return [&, options] { gauss_legendre(ExecutionSpace(), x, w, options); };
  };
  const auto laguerre = [&](const RuleOptions& options) {
    return [&, options] { gauss_laguerre(ExecutionSpace(), 0, x, w, options); };
  };
  constexpr FixedEnds none = FixedEnds::none;
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"from 2 to 1", "lower < upper"}, legendre({none, false, 2})));
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"from 3 to 3"}, legendre({none, false, 3, 3})));
  EXPECT_TRUE(fails_with(ErrorCode::not_finite, {"interval"}, legendre({none, false, 0, NAN})));
  EXPECT_TRUE(fails_with(ErrorCode::overflow, {"weights overflow"}, legendre({none, false, -3e38, 3e38})));
  EXPECT_TRUE(fails_with(ErrorCode::overflow, {"nodes overflow"}, legendre({none, true, 0, 1e40})));
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"Laguerre", "from 0 to inf"}, laguerre({none, false, 1})));
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"from 0 to 9"}, laguerre({none, false, 0, 9})));
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"Hermite"}, [&] {
    gauss_hermite(ExecutionSpace(), x, w, {none, false, 0});
  }));
  EXPECT_TRUE(to_vector(x) == before && to_vector(w) == before);
  laguerre({FixedEnds::lower, false, 0})();
  EXPECT_EQ(to_vector(x)[0], 0);
}

TEST(EndNodes, RefuseEndsThatCannotBeNodes) {
  const auto refuses = [](const char* phrase, int n, const RuleOptions& options) {
    return fails_with(ErrorCode::invalid_argument, {phrase}, [&] { matrix_rule(toeplitz(n, 0, 1), options); });
  };
  EXPECT_TRUE(refuses("the lower end of the interval is -inf", 9, {FixedEnds::lower}));
  EXPECT_TRUE(refuses("the lower end is -1.5, but needs to lie below", 9, {FixedEnds::both, false, -1.5, 2}));
  EXPECT_TRUE(refuses("the upper end is 0, but needs to lie above", 9, {FixedEnds::upper, false, -2, 0}));
  EXPECT_TRUE(refuses("at least 2 nodes", 1, {FixedEnds::both, false, -2, 2}));
  const std::vector<double> before(5, -7);
  const auto x = to_view(before), w = to_view(before);
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"upper end", "finite"},
                         [&] { gauss_laguerre(ExecutionSpace(), 0, x, w, {FixedEnds::both}); }));
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"lower end", "finite"},
                         [&] { gauss_hermite(ExecutionSpace(), x, w, {FixedEnds::lower}); }));
  EXPECT_TRUE(to_vector(x) == before && to_vector(w) == before);
}

}  // namespace
}  // namespace brdc::test
