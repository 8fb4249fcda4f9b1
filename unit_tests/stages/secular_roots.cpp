// Secular equations on which root finders have been known to crawl.

#include <stages/lone_merge.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
class SecularRoots : public testing::Test {
 protected:
  static constexpr Index usual_evaluations = 10;

  /// f must change sign within a few eps of each root. The poles are of order 1.
  static void expect_quick_roots(const std::vector<Scalar>& poles, const std::vector<Scalar>& weights) {
    LoneMerge<Scalar> merge(poles, weights, false);
    impl::find_roots<StageShape>(merge.schedule());
    EXPECT_EQ(merge.counters->fault.code, impl::Fault::none);
    EXPECT_LE(merge.counters->most_evaluations, usual_evaluations);
    const Index rank = merge.rank();
    for (Index j = 0; j < rank; ++j) {
      const auto f = [&](long double shift) { return merge.secular_function(j, shift).value; };
      const long double radius = 4 * eps<Scalar>;
      ASSERT_LT(merge.distance(j, j), 0);
      EXPECT_TRUE(-merge.distance(j, j) <= radius || f(-radius) < 0) << "root " << j;
      EXPECT_TRUE((j + 1 < rank && merge.distance(j + 1, j) <= radius) || f(radius) > 0) << "root " << j;
    }
  }
};
TYPED_TEST_SUITE(SecularRoots, Scalars, );

TYPED_TEST(SecularRoots, RootCloseToAPole) {
  for (const double smallest : {1e-8, 1e-6, 1e-4}) {
    std::vector<TypeParam> poles;
    std::vector<TypeParam> weights;
    for (int j = 1; j <= 8; ++j) {
      const auto pole = static_cast<TypeParam>(1e-4 - std::pow(10.0, -5 - j));
      if (!poles.empty() && pole - poles.back() <= deflation_tolerance<TypeParam>) continue;
      poles.push_back(pole);
      weights.push_back(static_cast<TypeParam>(1e-4 * smallest * std::pow(1e-4 / smallest, (j - 1) / 7.0)));
    }
    poles.insert(poles.end(), {TypeParam(0.05), 1});
    weights.insert(weights.end(), {TypeParam(1e-4), TypeParam(0.9e-4)});
    this->expect_quick_roots(poles, weights);
  }
}

TYPED_TEST(SecularRoots, SlowLastRoot) {
  for (int ulps = -4; ulps <= 4; ++ulps) {
    for (const double scale : {1.0, 1 / (1 + 1e-3 + 1e-9), 1 - 2e-3}) {
      const double rho = scale * (1 + ulps * eps<TypeParam>);
      this->expect_quick_roots({0, 0.5, 1}, {TypeParam(rho), TypeParam(rho * 1e-3), TypeParam(rho * 1e-9)});
    }
  }
}

TYPED_TEST(SecularRoots, RootWithinARoundingOfTheMidpoint) {
  for (const double gap : {1e-2, std::sqrt(eps<TypeParam>), 3e4 * eps<TypeParam>, 7e2 * eps<TypeParam>}) {
    for (int ulps = -40; ulps <= 40; ++ulps) {
      // The pole at -1 cancels the 1 there, and the two others balance.
      const double weight = gap / 3, heavy = (1 + gap / 2) * (1 + ulps * eps<TypeParam> / 2);
      this->expect_quick_roots({-1, 0, TypeParam(gap)}, {TypeParam(heavy), TypeParam(weight), TypeParam(weight)});
    }
  }
}

TYPED_TEST(SecularRoots, LightOriginWithAHeavierPoleJustBehind) {
  for (const double behind : {1e-2, 1e-4, 1e-6}) {
    for (const double heavy : {0.45, 0.4999, 0.5, 0.5001}) {
      for (const double share : {1e-3, 1.0, 1e3}) {
        const auto light = static_cast<TypeParam>(behind * behind);
        this->expect_quick_roots({-0.5, TypeParam(-behind), 0, 0.5},
                                 {TypeParam(heavy), TypeParam(light * share), light, TypeParam(1e-3)});
      }
    }
  }
}

TYPED_TEST(SecularRoots, RootWhereTheFunctionIsFlatToItsRoundingError) {
  constexpr auto rounding = static_cast<TypeParam>(eps<TypeParam>);
  for (int ulps = -3; ulps <= 3; ++ulps) {
    for (int step = 0; step < 40; ++step) {
      // The pole at -1 cancels the 1, and the heavier of the two at zero lies behind the origin.
      const auto heavy = static_cast<TypeParam>(rounding * rounding * std::pow(0.8, step));
      const std::vector<TypeParam> poles{-1, 0, rounding / 65536};
      const std::vector<TypeParam> weights{1 + static_cast<TypeParam>(ulps) * rounding, heavy / 1000, heavy};
      LoneMerge<TypeParam> merge(poles, weights, false);
      impl::find_roots<StageShape>(merge.schedule());
      ASSERT_LE(std::abs(merge.secular_function(0).value), 12 * eps<TypeParam>) << ulps << " ulps, step " << step;
    }
  }
}

TYPED_TEST(SecularRoots, RoundingErrorsDoNotSendTheIterateToAndFro) {
  std::mt19937 random(1);
  std::uniform_real_distribution<> uniform(1, 2);
  for (int draw = 0; draw < 200000; ++draw) {
    // Two large poles cancel the 1. The rounding errors of the nearer move a root by more than a last step may.
    const auto share = static_cast<TypeParam>(uniform(random) / 2);
    const auto far = static_cast<TypeParam>(uniform(random));
    const auto root = static_cast<TypeParam>(eps<TypeParam> * std::pow(eps<TypeParam>, -uniform(random) / 6));
    LoneMerge<TypeParam> merge({-64, -far, 0, root / 1024},
                               {64 * (1 - share), far * share, root * root / 64, root * root}, false, true);
    impl::find_roots<StageShape>(merge.schedule());
    ASSERT_EQ(merge.counters->fault.code, impl::Fault::none) << "draw " << draw;
  }
}

TYPED_TEST(SecularRoots, ThreeClosePoles) {
  const TypeParam barely = 2 * deflation_tolerance<TypeParam>;
  for (const int steps : {16, 17, 50, 128, 333, 1000}) {
    const auto h = static_cast<TypeParam>(steps * eps<TypeParam>);
    for (const TypeParam outer : {TypeParam(0.5), h, h * h}) {
      this->expect_quick_roots({1 - h, 1, 1 + h}, {outer, barely * barely, outer});
    }
  }
}

}  // namespace
}  // namespace brdc::test
