#include <brdc/impl/simd/pack_math.hpp>
#include <stages/lone_merge.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
class Packs : public testing::Test {};
TYPED_TEST_SUITE(Packs, Scalars, );

TYPED_TEST(Packs, LoadsAndStoresStopAtTheEndOfTheRange) {
  using P = impl::PackOf<TypeParam, impl::HostShape, 2>;
  for (int size = 0; size <= P::width; ++size) {
    std::vector<TypeParam> from(size + 1, 5);
    std::vector<TypeParam> to(P::width + 1, 0);
    const P loaded = P::load(view_of(from), {1, size + 1}, -1);
    loaded.store(view_of(to), {0, size});
    EXPECT_EQ(count(P::first_lanes(size)), size);
    for (int lane = 0; lane < P::width; ++lane) {
      EXPECT_EQ(loaded[lane], lane < size ? 5 : -1);
      EXPECT_EQ(to[lane], lane < size ? 5 : 0);
    }
  }
}

TYPED_TEST(Packs, ChosenLanesAreStoredSideBySideWithinTheirRoom) {
  using P = impl::PackOf<TypeParam, impl::HostShape>;
  for (int chosen = 0; chosen < 1 << P::width; ++chosen) {
    P flags = 0;
    std::vector<TypeParam> expected;
    for (int lane = 0; lane < P::width; ++lane) {
      if (((chosen >> lane) & 1) == 0) continue;
      flags.set(lane, 1);
      expected.push_back(static_cast<TypeParam>(lane));
    }
    const auto size = static_cast<Index>(expected.size());
    for (const Index room : {size, Index{P::width}}) {
      std::vector<TypeParam> to(P::width + 2, -1);
      P::lane_numbers().store_where(flags > 0, view_of(to), {1, 1 + room});
      ASSERT_TRUE(std::equal(expected.begin(), expected.end(), to.begin() + 1)) << chosen;
      ASSERT_EQ(to[0], -1);
      ASSERT_EQ(std::count(to.begin() + 1 + room, to.end(), -1), P::width + 1 - room) << chosen;
    }
  }
}

TYPED_TEST(Packs, FlippedLanesCrossRegisters) {
  using P = impl::PackOf<TypeParam, impl::HostShape, 2>;
  const P swapped = P::lane_numbers().template with_lanes_flipped<1>();
  const P reversed = P::lane_numbers().template with_lanes_flipped<P::width - 1>();
  for (int lane = 0; lane < P::width; ++lane) {
    EXPECT_EQ(swapped[lane], lane ^ 1);
    EXPECT_EQ(reversed[lane], P::width - 1 - lane);
  }
}

TYPED_TEST(Packs, FunctionsAreRightToTheLastDigits) {
  using P = impl::PackOf<TypeParam, impl::HostShape, 2>;
  std::mt19937 random(1);
  std::uniform_real_distribution<TypeParam> exponent(-30, 30);
  for (int trial = 0; trial < 500; ++trial) {
    P x = 0;
    for (int lane = 0; lane < P::width; ++lane) x.set(lane, exponent(random));
    const P power = exp(x);
    const P inverse_root = reciprocal_sqrt(power), ratio = quotient(x, power);
    for (int lane = 0; lane < P::width; ++lane) {
      EXPECT_NEAR(power[lane] / std::exp(static_cast<long double>(x[lane])) - 1, 0, 1.5 * eps<TypeParam>);
      EXPECT_NEAR(ratio[lane] * static_cast<long double>(power[lane]) / x[lane] - 1, 0, 1.1 * eps<TypeParam>);
      EXPECT_NEAR(inverse_root[lane] * std::sqrt(static_cast<long double>(power[lane])) - 1, 0, eps<TypeParam>);
    }
  }
}

TYPED_TEST(Packs, SumCoversEveryLane) {
  using P = impl::PackOf<TypeParam, impl::HostShape, 2>;
  P x = 0;
  for (int lane = 0; lane < P::width; ++lane) x.set(lane, static_cast<TypeParam>(lane * lane));
  EXPECT_EQ(sum_of_lanes(fold(x)), (P::width - 1) * P::width * (2 * P::width - 1) / 6);
}

TYPED_TEST(Packs, EachOfManySumsGetsItsOwnLane) {
  using P = impl::PackOf<TypeParam, impl::HostShape, 2>;
  P packs[P::width];
  for (int k = 0; k < P::width; ++k) packs[k] = fma(P::lane_numbers(), P::lane_numbers(), static_cast<TypeParam>(k));
  const P sums = impl::sums_of_lanes(packs);
  for (int k = 0; k < P::width; ++k) EXPECT_EQ(sums[k], sum_of_lanes(fold(packs[k])));
}

}  // namespace
}  // namespace brdc::test
