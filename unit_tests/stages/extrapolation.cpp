// Guesses at roots from the roots before them.

#include <stages/lone_merge.hpp>

namespace brdc::test {
namespace {

/// Secular equations that are built from their roots, so that those can be smooth among poles that are not.
class Extrapolation : public HostStageTest {
 protected:
  static constexpr Index count = 700;

  /// Each pole lies somewhere in the middle half of the room between two roots.
  Extrapolation() {
    std::mt19937 random(1);
    std::uniform_real_distribution<> share(0.25, 0.75);
    const auto curve = [](double j) { return std::exp(j / count); };
    for (Index j = 0; j < count; ++j) {
      poles.push_back(curve(static_cast<double>(j) - share(random)));
      roots.push_back(curve(static_cast<double>(j)));
    }
  }

  /// Each root must be measured from its nearer pole, and f must vanish there to the rounding of its terms.
  /// Returns the evaluations for a root.
  double solve(bool multipole) const {
    std::vector<double> weights;
    for (Index i = 0; i < count; ++i) {
      long double weight = 1;
      for (Index j = 0; j < count; ++j) weight *= (1.0L * roots[j] - poles[i]) / (j == i ? 1 : poles[j] - poles[i]);
      weights.push_back(static_cast<double>(weight));
    }
    LoneMerge<double> merge(poles, weights, multipole);
    impl::find_roots<StageShape>(merge.schedule());
    EXPECT_EQ(merge.counters->fault.code, impl::Fault::none);
    for (Index j = 0; j < count; ++j) {
      const auto f = merge.secular_function(j);
      EXPECT_LE(std::abs(f.value), 2 * eps<double> * f.moduli) << "root " << j;
      EXPECT_TRUE(j + 1 == count || std::abs(merge.secular.tau(j)) < 0.51 * (poles[j + 1] - poles[j])) << "root " << j;
    }
    return static_cast<double>(merge.record->evaluations) / count;
  }

  std::vector<double> poles, roots;
};

TEST_F(Extrapolation, SmoothRootsTakeAboutOneEvaluation) {
  for (const bool multipole : {false, true}) EXPECT_LT(solve(multipole), 1.25);
}

TEST_F(Extrapolation, RoughRootsTakeNoMoreThanFromTheMidpoints) {
  std::mt19937 random(2);
  std::uniform_real_distribution<> share(0.1, 0.9);
  for (Index j = 0; j + 1 < count; ++j) roots[j] = poles[j] + share(random) * (poles[j + 1] - poles[j]);
  for (const bool multipole : {false, true}) EXPECT_LE(solve(multipole), 3.1);
}

TEST_F(Extrapolation, ARootFarFromItsGuessIsStillMeasuredFromTheNearerPole) {
  for (Index j = 40; j + 1 < count; j += 49) {
    const bool was_left = roots[j] - poles[j] < poles[j + 1] - roots[j];
    roots[j] = was_left ? poles[j + 1] - 1e-12 : poles[j] + 1e-12;
  }
  for (const bool multipole : {false, true}) EXPECT_LT(solve(multipole), 3);
}

template <class Scalar>
class Trace : public HostStageTest {
 protected:
  /// The last root has a tile to itself, and must be right either way. Returns whether the trace gives a guess at it.
  static bool guesses_last_root(Scalar last_weight) {
    constexpr Index last = StageShape::root_tile;
    std::vector<Scalar> poles, weights(last, Scalar(0.01));
    for (Index i = 0; i < last; ++i) poles.push_back(static_cast<Scalar>(i * i) / 256);
    poles.push_back(2);
    weights.push_back(last_weight);
    LoneMerge<Scalar> merge(poles, weights, false);
    impl::find_roots<StageShape>(merge.schedule());
    EXPECT_NEAR(static_cast<double>(merge.secular_function(last).value), 0, 4 * eps<Scalar>);

    using Roots = impl::SecularRoots<impl::RootPack<Scalar, StageShape>>;
    Roots root(merge.sources(), {last, last + 1}, 1);
    if (!impl::try_trace(root, merge.sources(), Scalar(1))) return false;
    EXPECT_NEAR(root.iterate().offset[0], merge.secular.tau(last), eps<Scalar>);
    return true;
  }
};
TYPED_TEST_SUITE(Trace, Scalars, );

TYPED_TEST(Trace, GivesTheLastRootUnlessItIsLostInTheSum) {
  EXPECT_TRUE(this->guesses_last_root(TypeParam(0.25)));
  EXPECT_FALSE(this->guesses_last_root(eps<TypeParam>));
}

TYPED_TEST(Trace, LeavesTheLastRootOneEvaluation) {
  constexpr Index last = StageShape::root_tile;
  std::vector<TypeParam> poles(last + 1), weights(last - 1, TypeParam(1e-6));
  std::iota(poles.begin(), poles.end(), TypeParam(0));
  weights.insert(weights.end(), {TypeParam(1e-9), 0.25});  // the roots of such light poles take two evaluations
  LoneMerge<TypeParam> merge(poles, weights, false);
  impl::find_roots<StageShape>(merge.schedule());
  EXPECT_EQ(merge.record->evaluations, 2 * last + 1);
}

}  // namespace
}  // namespace brdc::test
