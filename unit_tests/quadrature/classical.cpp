#include <quadrature/rules.hpp>
#include <support/verdicts.hpp>

namespace brdc::test {
namespace {

template <class Scalar = double>
HostRule<Scalar> legendre(int n) {
  return rule_of<Scalar>(n, [](const auto& x, const auto& w) { gauss_legendre(ExecutionSpace(), x, w); });
}

template <class Scalar = double>
HostRule<Scalar> hermite(int n) {
  return rule_of<Scalar>(n, [](const auto& x, const auto& w) { gauss_hermite(ExecutionSpace(), x, w); });
}

template <class Scalar = double>
HostRule<Scalar> laguerre(int n, double alpha) {
  return rule_of<Scalar>(n, [=](const auto& x, const auto& w) { gauss_laguerre(ExecutionSpace(), alpha, x, w); });
}

template <class Scalar = double>
HostRule<Scalar> jacobi(int n, double alpha, double beta) {
  return rule_of<Scalar>(n, [=](const auto& x, const auto& w) { gauss_jacobi(ExecutionSpace(), alpha, beta, x, w); });
}

/// The gaps between nodes shrink as 1 / n² at a finite end.
double error_at_an_end(int n) { return (32.0 + n * n) * std::numeric_limits<double>::epsilon(); }

TEST(Classical, TheLastOf27LaguerreWeightsHaveTenDigits) {
  const auto rule = laguerre(27, 0);
  EXPECT_GT(rule.weights.back(), 0);
  EXPECT_LT(rule.weights.back(), 1e-30);
  EXPECT_TRUE(has_points(rule, {2e-13}, 1, [&](int j) { return laguerre_point(27, 0, rule.nodes[j]); }));
}

TEST(Classical, HermiteWeightsAreRightDownToUnderflow) {
  for (const int n : {1, 2, 5, 64, 301, 1000, 4001}) {
    SCOPED_TRACE(n);
    const auto rule = hermite(n);
    EXPECT_TRUE(has_points(rule, {1e-12}, 1 + n / 400, [&](int j) { return hermite_point(n, rule.nodes[j]); }));
    EXPECT_EQ(rule.weights.back() > 0, n < 389);
  }
}

TEST(Classical, LaguerreWeightsAreRightDownToUnderflow) {
  for (const double alpha : {0.0, -0.9, 2.5, 150.0}) {
    for (const int n : {1, 2, 100, 500, 2000}) {
      SCOPED_TRACE(std::to_string(n) + ", " + std::to_string(alpha));
      const auto rule = laguerre(n, alpha);
      EXPECT_TRUE(has_points(rule, {error_at_an_end(n)}, 1 + n / 300,
                             [&](int j) { return laguerre_point(n, alpha, rule.nodes[j]); }));
    }
  }
}

TEST(Classical, JacobiRulesMatchTheirPolynomials) {
  const std::pair<double, double> exponents[] = {{0, 0},     {-0.5, -0.5}, {0.5, -0.5}, {-0.25, -0.75},
                                                 {-0.99, 3}, {40, 1.5},    {300, 300}};
  for (const auto& pair : exponents) {
    for (const int n : {1, 2, 3, 50, 401}) {
      SCOPED_TRACE(std::to_string(n) + ", " + std::to_string(pair.first) + ", " + std::to_string(pair.second));
      const auto rule = jacobi(n, pair.first, pair.second);
      EXPECT_TRUE(has_points(rule, {error_at_an_end(n)}, 1,
                             [&](int j) { return jacobi_point(n, pair.first, pair.second, rule.nodes[j]); }));
    }
  }
}

// The last node has nearly all the mass, and the solver's errors in it would swamp its neighbours.
TEST(Classical, LightJacobiWeightsAreRightBesideAHeavyOne) {
  const auto normalised = [](int n, double alpha, double beta) {
    return rule_of(n, [=](const auto& x, const auto& w) {
      gauss_jacobi(ExecutionSpace(), alpha, beta, x, w, {FixedEnds::none, true});
    });
  };
  EXPECT_NEAR(normalised(200, -0.99999999, 1e5).weights[197], 8.48591994e-9, 1e-17);
  for (const int n : {30, 200}) {
    EXPECT_NEAR(normalised(n, -0.99999999, 1e5).integrate([](long double) { return 1; }), 1, 1e-14) << n;
  }
}

TEST(Classical, FloatRulesAreRightToTheLastPlace) {
  const auto tails = hermite<float>(200);
  EXPECT_TRUE(has_points(tails, {1e-12}, 1, [&](int j) { return hermite_point(200, tails.nodes[j]); }));
  const auto half_line = laguerre<float>(27, 0);
  EXPECT_TRUE(has_points(half_line, {1e-12}, 1, [&](int j) { return laguerre_point(27, 0, half_line.nodes[j]); }));
  const auto interval = legendre<float>(100);
  EXPECT_TRUE(has_points(interval, {1e-12}, 1, [&](int j) { return jacobi_point(100, 0, 0, interval.nodes[j]); }));
}

TEST(Classical, EvenWeightFunctionsGetSymmetricRules) {
  for (const auto& rule : {legendre(101), hermite(101), jacobi(101, 2.5, 2.5)}) {
    for (int j = 0; j <= 50; ++j) {
      EXPECT_EQ(rule.nodes[j], -rule.nodes[100 - j]);
      EXPECT_EQ(rule.weights[j], rule.weights[100 - j]);
    }
  }
}

TEST(Classical, LargeRulesIntegrateSmoothFunctions) {
  const auto cosine = [](long double x) { return std::cos(3 * x); };
  EXPECT_NEAR(legendre(20001).integrate(cosine), 2 * std::sin(3.0) / 3, 1e-14);
  EXPECT_NEAR(hermite(20001).integrate(cosine), std::sqrt(std::acos(-1.0)) * std::exp(-2.25), 1e-13);
  EXPECT_NEAR(laguerre(2001, 0).integrate(cosine), 0.1, 1e-12);
}

TEST(Classical, HighMomentsComeFromTheTinyWeights) {
  // x^100 exp(-x) peaks at x = 100, where the weights are near 1e-43.
  const double moment = laguerre(60, 0).integrate([](long double x) { return std::pow(x, 100); });
  EXPECT_NEAR(moment / std::tgamma(101.0), 1, 1e-12);
}

TEST(Classical, TheCallingThreadGivesTheSameBits) {
#ifdef BRDC_DEVICE_SHAPES
  GTEST_SKIP() << "CallingThread has no vector lanes, so with a device's shapes it adds in another order";
#endif
  const auto make = [](const auto& exec) {
    HostRule<> rule{std::vector<double>(700), std::vector<double>(700)};
    gauss_laguerre(exec, 0.5, span_of(rule.nodes), span_of(rule.weights));
    return std::pair{rule.nodes, rule.weights};
  };
  EXPECT_EQ(make(CallingThread()), make(Kokkos::DefaultHostExecutionSpace()));
}

TEST(Classical, RefuseBadInput) {
  EXPECT_TRUE(legendre(0).nodes.empty());
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"alpha is -1, but needs -1 < alpha"}, [] { laguerre(5, -1); }));
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"beta <= 100000"}, [] { jacobi(5, 0, 1e9); }));
  EXPECT_TRUE(fails_with(ErrorCode::not_finite, {"alpha"}, [] { jacobi(5, NAN, 0); }));
  EXPECT_TRUE(fails_with(ErrorCode::overflow, {"weights overflow"}, [] { laguerre(5, 200); }));
  EXPECT_TRUE(fails_with(ErrorCode::overflow, {"weights overflow"}, [] { laguerre<float>(5, 40); }));
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"weights has 4 entries, but needs 5"},
                         [] { gauss_hermite(ExecutionSpace(), Vector<double>("x", 5), Vector<double>("w", 4)); }));
}

}  // namespace
}  // namespace brdc::test
