// Deflation to second order, against a merge that finds a root for every pole.

#include <cmath>
#include <stages/lone_merge.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
class LightPoles : public HostStageTest {
 protected:
  using Entries = std::vector<Scalar>;

  /// Merges with ρ = 1/2, checks the values and BLO, and returns how many poles the stage took.
  static Index taken_from(const Entries& values, const Entries& z) {
    const auto size = static_cast<Index>(values.size());
    LoneMerge<Scalar> with(size, 0, 0.5), without(size, 0, 0.5);
    for (LoneMerge<Scalar>* merge : {&with, &without}) {
      for (Index i = 0; i < size; ++i) {
        merge->spectrum.values(i) = values[i];
        merge->spectrum.blo(i) = static_cast<Scalar>((i % 3 == 0 ? -1 : 1) / std::sqrt(size));
        merge->spectrum.bhi(i) = z[i];
      }
      const auto schedule = merge->schedule();
      schedule.run(impl::OrderPoles<StageShape>{});
      schedule.run(impl::Deflate<StageShape>{});
      if (merge == &with) schedule.run(impl::DeflateLightPoles<StageShape>{});
      schedule.run(impl::Compact<StageShape>{});
      impl::find_roots<StageShape>(schedule);
      impl::update_rows<StageShape>(schedule);
      impl::scatter_columns<StageShape>(schedule);
      EXPECT_EQ(merge->record->live, size);
    }
    for (Index j = 0; j < size; ++j) {
      EXPECT_NEAR(with.spectrum.values(j), without.spectrum.values(j), 2 * eps<Scalar>) << "column " << j;
      // The heavy roots round anew, which turns a vector by about eps over its gap.
      const auto& found = without.spectrum.values;
      const double gap = std::min(j > 0 ? found(j) - found(j - 1) : 1, j + 1 < size ? found(j + 1) - found(j) : 1);
      const double bound = std::max(8.0, 1 / (gap * size)) * eps<Scalar>;
      EXPECT_NEAR(std::abs(with.spectrum.blo(j)), std::abs(without.spectrum.blo(j)), bound) << "column " << j;
    }
    return without.rank() - with.rank();
  }
};
TYPED_TEST_SUITE(LightPoles, Scalars, );

TYPED_TEST(LightPoles, GoWithoutChangingValuesOrRows) {
  for (const int size : {20, 63, 200}) {
    std::vector<TypeParam> values(size), z(size);
    for (int i = 0; i < size; ++i) {
      values[i] = static_cast<TypeParam>((i + 0.4 * std::sin(i)) / size - 0.5);
      z[i] = static_cast<TypeParam>(std::pow(eps<TypeParam>, (i * 11 % size + 1.0) / size) * (i % 2 == 0 ? 0.5 : -0.5));
    }
    EXPECT_GT(this->taken_from(values, z), size / 8) << size << " columns";
  }
}

TYPED_TEST(LightPoles, StayNextToARootOfTheHeavyOnes) {
  const auto light = static_cast<TypeParam>(std::sqrt(eps<TypeParam>) / 64);
  std::vector<TypeParam> values = {0}, z = {1};  // its root is 1/2
  for (int i = 1; i < 16; ++i) {
    values.push_back(static_cast<TypeParam>(i) / 8);
    z.push_back(light);
  }
  EXPECT_EQ(this->taken_from(values, z), 14);
}

}  // namespace
}  // namespace brdc::test
