// Merges whose large poles cancel the 1 of the secular function.

#include <stages/lone_merge.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
class Cancellation : public testing::Test {
 protected:
  using P = impl::PackOf<Scalar, StageShape>;

  void add(Scalar pole, Scalar weight) {
    poles.push_back(pole);
    weights.push_back(weight);
  }

  /// Adds poles from `lowest` to nearly `lowest` + 1, whose terms at zero add up to `sum`. None of these is rounded,
  /// if `count` and `sum` are powers of two.
  void add_cluster(Scalar lowest, int count, Scalar sum) {
    for (int i = 0; i < count; ++i) {
      const Scalar pole = lowest + static_cast<Scalar>(i / (count + 0.1));
      add(pole, pole * (sum / static_cast<Scalar>(count)));
    }
  }

  /// The most by which a weight must change, in eps, to make the roots exact.
  double backward_error(const LoneMerge<Scalar>& merge) const {
    double most = 0;
    for (Index i = 0; i < merge.rank(); ++i) {
      long double exact = 1;
      for (Index j = 0; j < merge.rank(); ++j)
        exact *= -merge.distance(i, j) / (j == i ? 1 : 1.0L * poles[j] - poles[i]);
      const double error = static_cast<double>(std::abs(exact / weights[i] - 1)) / eps<Scalar>;
      if (std::isnan(error)) return error;
      most = std::max(most, error);
    }
    return most;
  }

  std::vector<Scalar> poles, weights;
};
TYPED_TEST_SUITE(Cancellation, Scalars, );

TYPED_TEST(Cancellation, BoxesGiveTheSumAtZeroOfAnyPoles) {
  for (int i = 1; i <= 1000; ++i) this->add(static_cast<TypeParam>(i), static_cast<TypeParam>(i * i));
  LoneMerge<TypeParam> merge(this->poles, this->weights, true);
  merge.set_least_row(1);
  impl::prepare_far_field<StageShape, impl::Pass::roots>(merge.schedule());
  for (const Index begin : {0, 1, 32, 95, 960, 993}) {
    for (const Index end : {0, 31, 64, 100, 640, 992, 999, 1000}) {
      if (end < begin) continue;
      EXPECT_EQ(impl::sum_at_zero<typename TestFixture::P>(merge.sources(), {begin, end}),
                static_cast<TypeParam>((end - begin) * (end + begin + 1)) / 2)
          << "from " << begin << " to " << end;
    }
  }
}

TYPED_TEST(Cancellation, HarmsNoPolesThatAreVeryLightOrBelowTheLeastRow) {
  const auto harms = [](TypeParam weight, TypeParam least_row) {
    const LoneMerge<TypeParam> merge({-1, 0, 0x1p-12F}, {1 - 0x1p-9F, weight, weight}, false);
    impl::find_roots<StageShape>(merge.schedule());
    return impl::cancellation_harms_rows<typename TestFixture::P>(merge.sources(), {1, 2}, least_row);
  };
  EXPECT_TRUE(harms(0x1p-20F, 0x1p-12F));
  EXPECT_FALSE(harms(0x1p-40F, 0x1p-12F));
  EXPECT_FALSE(harms(0x1p-20F, 1));
}

TYPED_TEST(Cancellation, SmallRootsIgnoreTheRoundingOfLargePoles) {
  for (const auto& [large, count] : {std::pair{1, 30}, {1, 300}, {1, 1500}, {256, 1500}}) {
    // Many poles must lie closer, or the errors of their outer roots do no harm, and stay.
    const auto small = static_cast<TypeParam>(std::pow(eps<TypeParam>, 0.25) / (count > 300 ? 1048576 : 16384));
    this->poles = this->weights = {};
    this->add_cluster(count > 300 ? -2 : -1, large, -2);
    for (int i = 0; i < count; ++i)
      this->add(small * static_cast<TypeParam>(i - count / 2.0 + 0.25), small * small * static_cast<TypeParam>(count));
    this->add_cluster(2, large, 1);
    LoneMerge<TypeParam> merge(this->poles, this->weights, true);
    merge.set_least_row(small);
    impl::find_roots<StageShape>(merge.schedule());
    for (Index j = large; j + 1 < large + count; ++j) {
      const long double root = static_cast<long double>(merge.secular.origin(j)) + merge.secular.tau(j);
      long double f = 0, moduli = 0;
      for (Index i = 0; i < merge.rank(); ++i) {
        const bool is_large = std::abs(this->poles[i]) >= 1;  // then without its term at zero
        const long double term = this->weights[i] / merge.distance(i, j) * (is_large ? root / this->poles[i] : 1);
        f += term;
        moduli += std::abs(term);
      }
      ASSERT_LE(std::abs(f), 12 * eps<TypeParam> * moduli) << large << " and " << count << " poles, root " << j;
    }
  }
}

TYPED_TEST(Cancellation, SmallRootsBelongToOneMatrix) {
  std::mt19937 random(1);
  std::uniform_real_distribution<TypeParam> uniform(1, 2);
  const auto small = static_cast<TypeParam>(16 * eps<TypeParam>);
  for (int draw = 0; draw < 200; ++draw) {
    // One small root lies between a small pole and a large one. In turn, it comes to lie anywhere in a tile.
    this->poles = {-uniform(random)};
    this->weights = {3 * uniform(random)};
    for (int k = 0; k <= draw / 2 % 20; ++k)
      this->add(small * static_cast<TypeParam>(k - 2.5),
                small * static_cast<TypeParam>(eps<TypeParam>) * uniform(random));
    const TypeParam last = uniform(random);
    this->add(last, -last * (1 + this->weights[0] / this->poles[0]));
    LoneMerge<TypeParam> merge(this->poles, this->weights, false, draw % 2 == 0);
    merge.set_least_row(small);
    impl::find_roots<StageShape>(merge.schedule());
    ASSERT_LE(this->backward_error(merge), 16) << "draw " << draw;
  }
}

// The pack with the gap sums many large poles one by one, and the other packs take their boxes.
TYPED_TEST(Cancellation, LargeBoxesAreRoundedAsTheirPoles) {
  std::mt19937 random(1);
  std::uniform_real_distribution<TypeParam> uniform(1, 2);
  const auto small = static_cast<TypeParam>(16 * eps<TypeParam>);
  for (int draw = 0; draw < 8; ++draw) {
    this->poles = this->weights = {};
    long double at_zero = 1;
    for (int i = 0; i < 330; ++i) {
      this->add(static_cast<TypeParam>(i / 400.0 - 2), uniform(random) / 128);
      at_zero += this->weights.back() / this->poles.back();
    }
    for (int k = 0; k < 100; ++k)
      this->add(small * static_cast<TypeParam>(k - 2.5), 16 * small * small * uniform(random));
    this->add(1, static_cast<TypeParam>(-at_zero));
    LoneMerge<TypeParam> merge(this->poles, this->weights, true, draw % 2 == 0);
    merge.set_least_row(small);
    impl::find_roots<StageShape>(merge.schedule());
    EXPECT_LE(this->backward_error(merge), 16) << "draw " << draw;
  }
}

}  // namespace
}  // namespace brdc::test
