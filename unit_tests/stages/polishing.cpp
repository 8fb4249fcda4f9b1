// A step of Newton's method in twice the precision, for the few roots that would fail the trial.

#include <stages/hostile_poles.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
class Polishing : public HostStageTest {
 protected:
  void SetUp() override {
    HostStageTest::SetUp();
    if (!impl::is_fma_fused) GTEST_SKIP() << "no root is polished without a fused multiply-add";
  }

  /// Returns the new tau.
  static Scalar polish(LoneMerge<Scalar>& merge, Index root, Scalar noise) {
    impl::PreciseStep<impl::PackOf<Scalar, StageShape>> step(merge.sources(), root, noise);
    step.add(merge.sources(), {0, merge.rank() / 3});
    step.add(merge.sources(), {merge.rank() / 3, merge.rank()});
    return merge.secular.tau(root) = step.next_tau();
  }
};
TYPED_TEST_SUITE(Polishing, Scalars, );

TYPED_TEST(Polishing, MakesARootAndItsNormRightToTheLastBits) {
  using P = impl::PackOf<TypeParam, StageShape>;
  // The function is so flat that double would err by a hundred roundings, and long double by none.
  const auto [poles, weights] = split_root(21, TypeParam(1e-5));
  LoneMerge<TypeParam> merge(poles, weights, false);
  impl::find_roots<StageShape>(merge.schedule());
  for (const Index root : {0, 1}) {
    merge.secular.tau(root) *= 1 + 100 * eps<TypeParam>;
    const TypeParam tau = this->polish(merge, root, 2);
    long double value = 1, slope = 0;
    for (Index i = 0; i < merge.rank(); ++i) {
      value += weights[i] / merge.distance(i, root);
      slope += weights[i] / (merge.distance(i, root) * merge.distance(i, root));
    }
    EXPECT_NEAR(static_cast<double>(value / slope / tau), 0, eps<TypeParam>) << "root " << root;
    const TypeParam square = impl::squared_norm<P>(merge.sources(), merge.secular.origin(root), tau);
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
        const TypeParam noise = merge.secular.noise(root);
        const TypeParam tau = this->polish(merge, root, noise);
        long double value = 1, slope = 0, moduli = 1;
        for (Index i = 0; i < count; ++i) {
          const long double term = weights[i] / merge.distance(i, root);
          value += term;
          moduli += std::abs(term);
          slope += std::abs(term * tau / merge.distance(i, root));
        }
        const double promise = impl::error_after_polish(static_cast<TypeParam>(noise / slope), count) * eps<TypeParam>;
        const auto judge_error = static_cast<double>(8 * eps<long double> * moduli / slope);
        ASSERT_NEAR(static_cast<double>(value / slope), 0, promise + judge_error) << set << ", root " << root;
      }
    }
  }
}

TYPED_TEST(Polishing, TakesMoreRootsThanCanWaitAmongMorePolesThanFitTheCache) {
  constexpr int count = 2500, tile = StageShape::root_tile;
  LoneMerge<TypeParam> merge(hostile_poles<TypeParam>("even", count), std::vector(count, TypeParam(0.01)), true);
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
