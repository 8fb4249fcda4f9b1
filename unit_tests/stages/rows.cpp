// The new BLO and BHI of a merge, against moments that no change of the basis alters.

#include <stages/hostile_poles.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
class NewRows : public testing::Test {
 protected:
  using Entries = std::vector<Scalar>;

  /// rᵀ (D + z zᵀ)^power r, for the children's row r.
  static long double exact_moment(const Entries& poles, const Entries& weights, const Entries& row, int power) {
    std::vector<long double> x(row.begin(), row.end());
    for (; power > 0; --power) {
      long double along_z = 0;
      for (std::size_t i = 0; i < x.size(); ++i) along_z += std::sqrt(1.0L * weights[i]) * x[i];
      for (std::size_t i = 0; i < x.size(); ++i) x[i] = poles[i] * x[i] + std::sqrt(1.0L * weights[i]) * along_z;
    }
    return std::inner_product(x.begin(), x.end(), row.begin(), 0.0L);
  }

  static void expect_moments(const Entries& poles, const Entries& weights, const Entries& row) {
    LoneMerge<Scalar> merge(poles, weights, true);
    std::copy(row.begin(), row.end(), merge.spectrum.blo.data());
    merge.negligible = {0, 0};  // only a column that adds nothing to the moments retires
    impl::find_roots<StageShape>(merge.schedule());
    impl::merge_rows<StageShape>(merge.schedule());
    for (int power = 0; power < 4; ++power) {
      long double moment = 0;
      for (Index j = 0; j < merge.record->live; ++j)
        moment += std::pow(1.0L * merge.spectrum.values(j), power) * merge.spectrum.blo(j) * merge.spectrum.blo(j);
      const double size = std::pow(std::max<double>(merge.spectrum.values(merge.record->live - 1), 1), power);
      ASSERT_NEAR(static_cast<double>(moment - exact_moment(poles, weights, row, power)), 0, 6 * eps<Scalar> * size);
    }
  }
};
TYPED_TEST_SUITE(NewRows, Scalars, );

TYPED_TEST(NewRows, KeepTheMomentsOfTheOld) {
  for (const std::string& set : pole_sets) {
    for (const int count : {2, 30, 145, 241, 1100}) {
      const std::vector<TypeParam> like_weights(count, TypeParam(1) / static_cast<TypeParam>(count));
      for (const auto& weights : {like_weights, hostile_weights<TypeParam>(count)}) {
        for (const int stride : {1, std::min(7, count), count}) {
          SCOPED_TRACE(set + ", " + std::to_string(count) + " poles, stride " + std::to_string(stride));
          std::vector<TypeParam> row(count);
          const auto entry = static_cast<TypeParam>(1 / std::sqrt(1.0L * impl::divide_up(count - stride / 2, stride)));
          for (int i = stride / 2; i < count; i += stride) row[i] = i % 3 == 0 ? -entry : entry;
          this->expect_moments(hostile_poles<TypeParam>(set, count), weights, row);
        }
      }
    }
  }
}

TYPED_TEST(NewRows, KeepThemWhereALightPoleSplitsTheRootOfAHeavyOne) {
  const TypeParam third = TypeParam(1) / 3;
  this->expect_moments({0, third}, {third, eps<TypeParam>}, {1, 0});
}

TYPED_TEST(NewRows, GetTheirNormBack) {
  for (const Index size : {Index{1}, Index{4}, Index{16} * StageShape::column_tile}) {
    LoneMerge<TypeParam> merge(size, 0, 1);
    for (Index i = 0; i < size; ++i) {
      merge.spectrum.values(i) = static_cast<TypeParam>(i);
      merge.spectrum.blo(i) = static_cast<TypeParam>((1 + 9 * eps<TypeParam>) / std::sqrt(size));
      merge.spectrum.bhi(i) = static_cast<TypeParam>(i == size / 2 ? 1 - 5 * eps<TypeParam> : 0);
    }
    impl::scatter_columns<StageShape>(merge.schedule());
    EXPECT_NEAR(merge.spectrum.blo(size - 1) * std::sqrt(size), 1, eps<TypeParam>) << size << " columns";
    EXPECT_EQ(merge.spectrum.bhi(size / 2), 1);
  }
}

}  // namespace
}  // namespace brdc::test
