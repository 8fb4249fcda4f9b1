// Merges whose large poles cancel the 1 of the secular function.

#include <stages/lone_merge.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
class Cancellation : public testing::Test {
 protected:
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

  /// The most by which a weight must change, in eps, to make the roots exact. With a `least_scale`, the most that
  /// such a change of z costs instead, as error_budget.hpp counts it.
  double backward_error(const LoneMerge<Scalar>& merge, double least_scale = 0) const {
    double most = 0;
    for (Index i = 0; i < merge.rank(); ++i) {
      long double exact = 1;
      for (Index j = 0; j < merge.rank(); ++j)
        exact *= -merge.distance(i, j) / (j == i ? 1 : 1.0L * poles[j] - poles[i]);
      double error = static_cast<double>(std::abs(exact / weights[i] - 1)) / eps<Scalar>;
      if (least_scale > 0) error *= std::sqrt(weights[i] / std::max<double>(std::abs(poles[i]), least_scale)) / 2;
      if (std::isnan(error)) return error;
      most = std::max(most, error);
    }
    return most;
  }

  std::vector<Scalar> poles, weights;
};
TYPED_TEST_SUITE(Cancellation, Scalars, );

// The first root is near zero, where the noise of f is about 2 and its slope about 1.
TYPED_TEST(Cancellation, HarmsOnlyRootsThatAreFarSmallerThanTheNoise) {
  const auto harms = [](TypeParam heavy, TypeParam least_scale) {
    LoneMerge<TypeParam> merge({-1, 0, 0x1p-12F}, {heavy, 0x1p-20F, 0x1p-20F}, false);
    merge.set_least_scale(least_scale);
    impl::find_roots<StageShape>(merge.schedule());
    return merge.secular.cancels(1) > 0;
  };
  EXPECT_TRUE(harms(1 - 0x1p-9F, 0x1p-12F));
  EXPECT_FALSE(harms(1 - 0x1p-9F, 1));
  EXPECT_FALSE(harms(0.25, 0x1p-12F));
}

// The large poles' terms in the row nearly cancel too. Rounding them anew for each root would add noise of the size
// eps.
TYPED_TEST(Cancellation, RowSumsOfSmallRootsShareOneRounding) {
  using P = impl::RootPack<TypeParam, StageShape>;
  const auto small = static_cast<TypeParam>(64 * eps<TypeParam>);
  for (const int large : {3, 200}) {
    this->poles = this->weights = {};
    this->add_cluster(-2, large, -2);
    for (int k = 0; k < 80; ++k) this->add(small * static_cast<TypeParam>(k - 39.5), small * small);
    this->add_cluster(2, large, 1);
    LoneMerge<TypeParam> merge(this->poles, this->weights, large > 3);
    merge.set_least_scale(small);
    for (Index i = 0; i < merge.rank(); ++i)
      merge.spectrum.blo(i) =
          std::abs(this->poles[i]) < 1 ? 0 : std::abs(this->poles[i]) / static_cast<TypeParam>(large);
    impl::find_roots<StageShape>(merge.schedule());
    impl::prepare_far_field<StageShape, impl::Pass::rows>(merge.schedule());
    std::vector<long double> errors;
    for (Index j = large; j < large + 79; ++j) {
      const impl::Targets<P> root{merge.secular.origin(j), merge.secular.tau(j)};
      const long double x = 1.0L * merge.secular.origin(j) + merge.secular.tau(j);
      long double rise = 0;  // from the sum at zero
      for (Index i = 0; i < merge.rank(); ++i)
        rise += merge.spectrum.blo(i) / merge.distance(i, j) * x / this->poles[i];
      errors.push_back(impl::cancelling_row_sum(merge.sources(), 1, j, root)[0] - rise);
    }
    const auto [least, most] = std::minmax_element(errors.begin(), errors.end());
    EXPECT_LE(*most - *least, 16 * 40 * small * eps<TypeParam>) << large << " large poles";
  }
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
    merge.set_least_scale(small);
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
      // A root may do without the careful sums only if its residual is within the budget, which takes the noise of f
      // for half its worst rounding error.
      const long double rate = merge.secular_function(j).slope * std::max<long double>(std::abs(root), small);
      const long double most =
          merge.secular.cancels(j) > 0 ? 12 * moduli : 2 * impl::ErrorBudget<TypeParam>::cancellation * std::sqrt(rate);
      ASSERT_LE(std::abs(f), eps<TypeParam> * most) << large << " and " << count << " poles, root " << j;
    }
  }
}

TYPED_TEST(Cancellation, SmallRootsBelongToOneMatrix) {
  std::mt19937 random(1);
  std::uniform_real_distribution<TypeParam> uniform(1, 2);
  const auto small = static_cast<TypeParam>(16 * eps<TypeParam>);
  int with_care = 0;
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
    merge.set_least_scale(small);
    impl::find_roots<StageShape>(merge.schedule());
    ASSERT_LE(this->backward_error(merge, small), 2 * impl::ErrorBudget<TypeParam>::cancellation) << "draw " << draw;
    // A root that keeps within the budget need not take the careful sums.
    const TypeParam* const cancels = merge.secular.cancels.data();
    if (std::count(cancels, cancels + merge.rank() - 1, 0) > 0) continue;
    ++with_care;
    ASSERT_LE(this->backward_error(merge), 16) << "draw " << draw;
  }
  EXPECT_GE(with_care, 50);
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
      this->add(small * static_cast<TypeParam>(k - 49.5), 16 * small * small * uniform(random));
    this->add(1, static_cast<TypeParam>(-at_zero));
    LoneMerge<TypeParam> merge(this->poles, this->weights, true, draw % 2 == 0);
    merge.set_least_scale(small);
    impl::find_roots<StageShape>(merge.schedule());
    for (Index j = 330; j < 429; ++j) ASSERT_EQ(merge.secular.cancels(j), 1) << "draw " << draw << ", root " << j;
    EXPECT_LE(this->backward_error(merge), 16) << "draw " << draw;
  }
}

}  // namespace
}  // namespace brdc::test
