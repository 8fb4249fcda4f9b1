// The trial of BLO and BHI without Loewner's weights, against the rows that those weights give.

#include <stages/hostile_poles.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
class Trial : public HostStageTest {
 protected:
  using Entries = std::vector<Scalar>;

  struct Outcome {
    Entries row;
    bool is_doubted;
  };

  /// The new BLO, from the children's `row`.
  static Outcome update(const Entries& poles, const Entries& weights, const Entries& row, bool has_trial,
                        impl::Exposure<Scalar> exposure = {0, true}) {
    LoneMerge<Scalar> merge(poles, weights, true);
    merge.blo_exposure = exposure;
    merge.has_trial = has_trial;
    merge.record->is_doubted = has_trial ? 0 : 1;
    for (Index i = 0; i < merge.rank(); ++i) merge.spectrum.blo(i) = row[i] * std::sqrt(weights[i]);
    impl::find_roots<StageShape>(merge.schedule());
    impl::update_rows<StageShape>(merge.schedule());
    return {{merge.merged.blo.data(), merge.merged.blo.data() + merge.rank()}, merge.record->is_doubted != 0};
  }
};
TYPED_TEST_SUITE(Trial, Scalars, );

TYPED_TEST(Trial, RowsThatPassAreThoseOfLoewnerToAFewRoundings) {
  int passed = 0, failed = 0;
  for (const std::string& set : pole_sets) {
    for (const int count : {2, 30, 97, 161, 1100}) {
      const auto poles = hostile_poles<TypeParam>(set, count);
      const std::vector<TypeParam> like_weights(count, TypeParam(1) / static_cast<TypeParam>(count));
      for (const auto& weights : {like_weights, hostile_weights<TypeParam>(count)}) {
        for (const int stride : {1, 7, count}) {
          std::vector<TypeParam> row(count);
          const auto entry = static_cast<TypeParam>(std::sqrt(1.0 * stride / count));
          for (int i = stride / 2; i < count; i += stride) row[i] = i % 3 == 0 ? -entry : entry;
          const auto tried = this->update(poles, weights, row, true), sure = this->update(poles, weights, row, false);
          ++(tried.is_doubted ? failed : passed);
          for (int j = 0; j < count; ++j) {
            ASSERT_NEAR(tried.row[j], sure.row[j], tried.is_doubted ? 0 : 6 * eps<TypeParam>)
                << set << ", " << count << " poles, stride " << stride << ", root " << j;
          }
        }
      }
    }
  }
  EXPECT_GT(passed, failed);
  EXPECT_GT(failed, 0);
}

TYPED_TEST(Trial, FailsWhereALightPoleSplitsTheRootOfAHeavyOne) {
  const TypeParam third = TypeParam(1) / 3;
  const auto outcome = this->update({0, third}, {third, eps<TypeParam>}, {1, 0}, true);
  EXPECT_TRUE(outcome.is_doubted);
  EXPECT_NEAR(std::hypot(outcome.row[0], outcome.row[1]), 1, 2 * eps<TypeParam>);
}

TYPED_TEST(Trial, ForgivesAnInnerRowAsFarAsItsCouplingIsWeak) {
  const TypeParam third = TypeParam(1) / 3;
  const auto is_doubted = [&](TypeParam coupling) {
    const std::vector<TypeParam> d{1, 1, 1}, e{1, coupling};
    const impl::Tridiagonal<TypeParam> matrix{impl::view_of(d.data(), 3), impl::view_of(e.data(), 2)};
    const auto exposure = impl::Exposure<TypeParam>::of(matrix, 1, 2, 1, 0);
    return this->update({0, third}, {third, eps<TypeParam>}, {1, 0}, true, exposure).is_doubted;
  };
  EXPECT_TRUE(is_doubted(1));
  EXPECT_FALSE(is_doubted(std::sqrt(eps<TypeParam>)));
}

TYPED_TEST(Trial, DropsARowOnlyIfAllOfItIsNegligible) {
  constexpr TypeParam negligible = impl::deflation_tolerance<TypeParam> / 2;
  const auto norm_from = [&](TypeParam entry) {
    const auto row = this->update({0, 0.5}, {0.25, 0.25}, {entry, entry}, true).row;
    return std::hypot(row[0], row[1]);
  };
  EXPECT_EQ(norm_from(negligible / 2), 0);
  EXPECT_NEAR(norm_from(negligible) / negligible, std::sqrt(2.0), 4 * eps<TypeParam>);
}

}  // namespace
}  // namespace brdc::test
