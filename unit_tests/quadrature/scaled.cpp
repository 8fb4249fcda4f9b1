#include <quadrature/rules.hpp>

namespace brdc::test {
namespace {

RuleOptions scaled_weights(FixedEnds fixed = FixedEnds::none) {
  RuleOptions options{fixed};
  options.scaled = true;
  return options;
}

Point times_exp(const Point& point, int power) {
  return {point.node, point.weight * std::exp(std::pow(point.node, power))};
}

template <class Scalar>
class Scaled : public testing::Test {};
TYPED_TEST_SUITE(Scaled, Scalars, );

TYPED_TEST(Scaled, HermiteWeightsDoNotUnderflow) {
  for (const int n : {1, 2, 7, 100, 1000}) {
    const auto rule = rule_of<TypeParam>(
        n, [](const auto& x, const auto& w) { gauss_hermite(ExecutionSpace(), x, w, scaled_weights()); });
    EXPECT_TRUE(has_points(rule, {(16.0 + n) * DBL_EPSILON}, 1, [&](int j) {
      return times_exp(hermite_point(n, rule.nodes[j]), 2);
    })) << n;
  }
}

TEST(ScaledLaguerre, WeightsDoNotUnderflow) {
  for (const double alpha : {0.0, -0.9, 30.0}) {
    for (const int n : {1, 9, 600}) {
      const auto rule = rule_of(
          n, [&](const auto& x, const auto& w) { gauss_laguerre(ExecutionSpace(), alpha, x, w, scaled_weights()); });
      EXPECT_TRUE(has_points(rule, {(64.0 + n * n) * DBL_EPSILON}, 1,
                             [&](int j) { return times_exp(laguerre_point(n, alpha, rule.nodes[j]), 1); }))
          << n << " " << alpha;
    }
  }
}

TEST(ScaledLaguerre, ARadauRuleIntegratesASlowDecay) {
  const auto rule = rule_of(500, [](const auto& x, const auto& w) {
    gauss_laguerre(ExecutionSpace(), 0, x, w, scaled_weights(FixedEnds::lower));
  });
  EXPECT_EQ(rule.nodes[0], 0);
  EXPECT_NEAR(rule.integrate([](long double x) { return std::exp(-x / 32); }), 32, 1e-11);
}

TYPED_TEST(Scaled, WeightsThatDoNotExistOrFitAreRefused) {
  const Vector<TypeParam> x("x", 900), w("w", 900);
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"scaled"},
                         [&] { gauss_legendre(ExecutionSpace(), x, w, scaled_weights()); }));
  EXPECT_TRUE(fails_with(ErrorCode::overflow, {"scaled"}, [&] {
    gauss_laguerre(ExecutionSpace(), by_type<TypeParam>(20, 100), x, w, scaled_weights());
  }));
  EXPECT_EQ(to_vector(w), std::vector<TypeParam>(900));
}

}  // namespace
}  // namespace brdc::test
