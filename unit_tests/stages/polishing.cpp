// A step of Newton's method in twice the precision, for the few roots that would fail the trial.

#include <stages/hostile_poles.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
class Polishing : public HostStageTest {
 protected:
  using P = impl::PackOf<Scalar, StageShape>;

  void SetUp() override {
    HostStageTest::SetUp();
    if (!impl::is_fma_fused) GTEST_SKIP() << "no root is polished without a fused multiply-add";
  }

  /// Returns the new tau.
  static Scalar polish(LoneMerge<Scalar>& merge, Index root, Scalar noise) {
    impl::PreciseStep<P> step(merge.sources(), root, noise);
    step.add(merge.sources(), {0, merge.rank() / 3});
    step.add(merge.sources(), {merge.rank() / 3, merge.rank()});
    return merge.secular.tau(root) = step.next_tau();
  }

  /// Returns the share of the boxes that gave their series.
  static double polish_with_boxes(LoneMerge<Scalar>& merge, Index root, int level, Scalar tolerance) {
    const auto sources = merge.sources();
    const impl::BoxTree<Scalar> tree(sources);
    const Index boxes = tree.boxes_on(level);
    const Scalar for_each_box = tolerance / std::sqrt(static_cast<Scalar>(boxes));
    impl::PreciseStep<P> step(sources, root, merge.secular.noise(root));
    double served = 0;
    for (Index number = 0; number < boxes; ++number) {
      const impl::PreciseBox<P> box(tree, {level, number});
      if (box.serves(sources.origin(root) + sources.tau(root), for_each_box)) ++served;
      step.add(sources, box, for_each_box);
    }
    merge.secular.tau(root) = step.next_tau();
    return served / static_cast<double>(boxes);
  }

  /// Of the secular function at a polished root, in units of eps, as far as long double can tell.
  static double excess_over_promise(const LoneMerge<Scalar>& merge, Index root) {
    const auto f = merge.secular_function(root);
    const long double rise = std::abs(f.slope * merge.secular.tau(root));
    const Scalar promise =
        impl::error_after_polish(static_cast<Scalar>(merge.secular.noise(root) / rise), merge.rank());
    return static_cast<double>((std::abs(f.value) - 8 * eps<long double> * f.moduli) / eps<Scalar> - promise * rise);
  }
};
TYPED_TEST_SUITE(Polishing, Scalars, );

TYPED_TEST(Polishing, MakesARootAndItsNormRightToTheLastBits) {
  // The function is so flat that double would err by a hundred roundings, and long double by none.
  const auto [poles, weights] = split_root(21, TypeParam(1e-5));
  LoneMerge<TypeParam> merge(poles, weights, false);
  impl::find_roots<StageShape>(merge.schedule());
  for (const Index root : {0, 1}) {
    merge.secular.tau(root) *= 1 + 100 * eps<TypeParam>;
    const TypeParam tau = this->polish(merge, root, 2);
    const auto [value, slope, moduli] = merge.secular_function(root);
    EXPECT_NEAR(static_cast<double>(value / slope / tau), 0, eps<TypeParam>) << "root " << root;
    const TypeParam square =
        impl::squared_norm<typename TestFixture::P>(merge.sources(), merge.secular.origin(root), tau);
    EXPECT_NEAR(static_cast<double>(square / slope - 1), 0, 3 * eps<TypeParam>) << "root " << root;
  }
}

TYPED_TEST(Polishing, KeepsItsPromiseOnEverySetOfPoles) {
  constexpr int count = 301;
  for (const std::string& set : pole_sets) {
    for (const auto& weights : {std::vector<TypeParam>(count, TypeParam(0.01)), hostile_weights<TypeParam>(count)}) {
      LoneMerge<TypeParam> merge(hostile_poles<TypeParam>(set, count), weights, true);
      impl::find_roots<StageShape>(merge.schedule());
      for (Index root = 0; root < count; ++root) {
        this->polish(merge, root, merge.secular.noise(root));
        ASSERT_LE(this->excess_over_promise(merge, root), 0) << set << ", root " << root;
      }
    }
  }
}

TYPED_TEST(Polishing, TakesTheSeriesOfMostBoxesWithinASmallShareOfTheNoise) {
  constexpr int count = 4100;
  for (const std::string& set : pole_sets) {
    for (const auto& weights : {std::vector(count, TypeParam(0.001)), hostile_weights<TypeParam>(count)}) {
      LoneMerge<TypeParam> merge(hostile_poles<TypeParam>(set, count), weights, true);
      impl::find_roots<StageShape>(merge.schedule());
      double served = 0, roots = 0;
      for (Index root = count - 1; root >= 0; root -= 13, ++roots) {
        const TypeParam tolerance = merge.secular.noise(root) / 32;
        served += this->polish_with_boxes(merge, root, 1, tolerance);
        ASSERT_LE(this->excess_over_promise(merge, root), tolerance) << set << ", root " << root;
      }
      EXPECT_GT(served / roots, 0.5) << set;
    }
  }
}

TYPED_TEST(Polishing, LosesNoDigitOfAFarClusterThatCancelsTheOne) {
  constexpr int count = 1400;
  std::vector<TypeParam> poles, weights(count, TypeParam(1) / (3 * count));
  for (int i = count; i > 0; --i) poles.push_back(static_cast<TypeParam>(-1.0 / 3 - i * eps<TypeParam>));
  poles.push_back(0);
  weights.push_back(TypeParam(1e-6));
  LoneMerge<TypeParam> merge(poles, weights, true);
  impl::find_roots<StageShape>(merge.schedule());
  for (const Index root : {count - 1, count}) {
    const TypeParam tolerance = merge.secular.noise(root) / 1024;
    EXPECT_GT(this->polish_with_boxes(merge, root, 3, tolerance), 0.5);
    EXPECT_LE(this->excess_over_promise(merge, root), tolerance) << "root " << root;
  }
}

TYPED_TEST(Polishing, TakesMoreRootsThanCanWaitAmongEnoughPolesForBoxes) {
  constexpr int count = 5200, tile = StageShape::root_tile;
  std::vector<TypeParam> poles = hostile_poles<TypeParam>("even", count);
  for (Index i = 3000; i < count; ++i) poles[i] += 100;  // so far that boxes give their series across the gap
  LoneMerge<TypeParam> merge(poles, std::vector(count, TypeParam(0.01)), true);
  merge.has_trial = true;
  for (Index i = 0; i < count; ++i) merge.spectrum.blo(i) = TypeParam(i % 2 == 0 ? 0.02 : -0.02);
  impl::find_roots<StageShape>(merge.schedule());
  merge.schedule().run(impl::TryRows<StageShape>{});
  const std::vector<TypeParam> right(merge.merged.blo.data(), merge.merged.blo.data() + count);

  impl::Polisher<TypeParam, StageShape> polisher(merge);
  for (Index first = 0; first + tile < count; first += tile) {
    const Index worst = first / tile % tile;
    impl::RootErrors<TypeParam, StageShape> errors{};
    errors.noise[worst] = merge.secular.noise(first + worst);
    errors.of_tau[worst] = 300;
    errors.harm[worst] = TypeParam(0.001);
    merge.secular.tau(first + worst) *= 1 + 300 * eps<TypeParam>;
    merge.merged.blo(first + worst) = 0;
    ASSERT_TRUE(polisher.accepts({first, first + tile}, errors));
  }
  polisher.finish();
  for (Index j = 0; j < count; ++j) ASSERT_NEAR(merge.merged.blo(j), right[j], 4 * eps<TypeParam>) << "root " << j;
}

}  // namespace
}  // namespace brdc::test
