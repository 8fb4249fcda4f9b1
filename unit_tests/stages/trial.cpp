// The trial of BLO and BHI without Loewner's weights, against the rows that those weights give and the exact moments.

#include <functional>
#include <stages/hostile_poles.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
class Trial : public HostStageTest {
 protected:
  using Entries = std::vector<Scalar>;
  using Change = std::function<void(LoneMerge<Scalar>&)>;

  struct Outcome {
    Entries row, roots;
    bool is_doubted, is_polished;

    /// Σ row² root^power, which no change of the basis alters.
    long double moment(int power) const {
      long double sum = 0;
      for (std::size_t j = 0; j < row.size(); ++j) sum += std::pow(1.0L * roots[j], power) * row[j] * row[j];
      return sum;
    }
  };

  /// The new BLO, from the children's `row`.
  static Outcome update(
      const Entries& poles, const Entries& weights, const Entries& row, bool has_trial,
      const Change& change = [](LoneMerge<Scalar>& /*merge*/) {}) {
    LoneMerge<Scalar> merge(poles, weights, true);
    change(merge);
    for (Index i = 0; i < merge.rank(); ++i) merge.spectrum.blo(i) = row[i] * std::sqrt(weights[i]);
    merge.has_trial = true;  // for the same roots either way: the far field of a trial rounds otherwise
    impl::find_roots<StageShape>(merge.schedule());
    merge.has_trial = has_trial;
    merge.record->is_doubted = has_trial ? 0 : 1;
    Entries roots(poles.size());
    for (Index j = 0; j < merge.rank(); ++j) roots[j] = merge.secular.origin(j) + merge.secular.tau(j);
    impl::update_rows<StageShape>(merge.schedule());
    const bool is_doubted = merge.record->is_doubted != 0;
    return {{merge.merged.blo.data(), merge.merged.blo.data() + merge.rank()},
            roots,
            is_doubted,
            !is_doubted && merge.record->polished > 0};
  }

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

  static Outcome update_split_root(int count, const Change& change) {
    const auto [poles, weights] = split_root<Scalar>(count, 1024 * eps<Scalar>);
    Entries row(count);
    row[0] = 1;
    return update(poles, weights, row, true, change);
  }
};
TYPED_TEST_SUITE(Trial, Scalars, );

// Polished rows belong to the weights as they are, so they may be a rotation away from those of Loewner. Nor can those
// judge a moment: a row with one entry takes half the rounding error of a whole Loewner product.
TYPED_TEST(Trial, RowsThatPassAreThoseOfLoewnerToAFewRoundings) {
  int passed = 0, failed = 0, polished = 0;
  for (const std::string& set : pole_sets) {
    for (const int count : {2, 30, 97, 161, 1100}) {
      const auto poles = hostile_poles<TypeParam>(set, count);
      const std::vector<TypeParam> like_weights(count, TypeParam(1) / static_cast<TypeParam>(count));
      for (const auto& weights : {like_weights, hostile_weights<TypeParam>(count)}) {
        for (const int stride : {1, 7, count}) {
          SCOPED_TRACE(set + ", " + std::to_string(count) + " poles, stride " + std::to_string(stride));
          std::vector<TypeParam> row(count);
          const auto entry = static_cast<TypeParam>(std::sqrt(1.0 * stride / count));
          for (int i = stride / 2; i < count; i += stride) row[i] = i % 3 == 0 ? -entry : entry;
          const auto tried = this->update(poles, weights, row, true), sure = this->update(poles, weights, row, false);
          ++(tried.is_doubted ? failed : tried.is_polished ? polished : passed);
          for (int j = 0; j < count && !tried.is_polished; ++j)
            ASSERT_NEAR(tried.row[j], sure.row[j], tried.is_doubted ? 0 : 6 * eps<TypeParam>) << "root " << j;
          for (int power = 0; power < 4 && !tried.is_doubted; ++power) {
            const auto error =
                static_cast<double>(tried.moment(power) - this->exact_moment(poles, weights, row, power));
            ASSERT_NEAR(error, 0, 6 * eps<TypeParam> * std::pow(std::max<double>(sure.roots.back(), 1), power));
          }
        }
      }
    }
  }
  EXPECT_GT(passed, failed + polished);
  EXPECT_GT(impl::is_fma_fused ? polished : failed, 0);
}

TYPED_TEST(Trial, FailsWhereALightPoleSplitsTheRootOfAHeavyOne) {
  const TypeParam third = TypeParam(1) / 3;
  const auto outcome = this->update({0, third}, {third, eps<TypeParam>}, {1, 0}, true);
  EXPECT_TRUE(outcome.is_doubted);
  EXPECT_NEAR(std::hypot(outcome.row[0], outcome.row[1]), 1, 2 * eps<TypeParam>);
}

TYPED_TEST(Trial, PolishesSuchRootsIfTheyAreFew) {
  const auto as_it_is = [](auto& /*merge*/) {};
  const auto among_many = this->update_split_root(32, as_it_is);
  EXPECT_EQ(among_many.is_polished, impl::is_fma_fused);
  EXPECT_NEAR(static_cast<double>(among_many.moment(0) - 1), 0, 4 * eps<TypeParam>);
  EXPECT_TRUE(this->update_split_root(7, as_it_is).is_doubted);
}

TYPED_TEST(Trial, PolishesNothingBesideSelectedRowsOrSmallOnes) {
  std::vector<Index> selected{-1, -1};
  EXPECT_TRUE(this->update_split_root(32, [&](auto& merge) { merge.row_numbers = view_of(selected); }).is_doubted);
  EXPECT_TRUE(this->update_split_root(32, [](auto& merge) { merge.tear.least /= 128; }).is_doubted);
}

TYPED_TEST(Trial, PolishesInAnUnevenMergeUnlessLargePolesCancel) {
  constexpr TypeParam small = 0x1p-12F, faint = eps<TypeParam> / 64;
  // The poles at -1 and 1 have the roots `root` and 2, and a light pole splits the second.
  const auto update_with = [&](TypeParam root) {
    std::vector<TypeParam> poles{-1, small, 2 * small, 1, 2}, row(32);
    std::vector<TypeParam> weights{3 * (1 + root) / 2, faint * small, faint * small, (1 - root) / 2,
                                   1024 * eps<TypeParam>};
    while (poles.size() < row.size()) poles.push_back(2 + static_cast<TypeParam>(poles.size()) / 8);
    weights.resize(row.size(), faint);
    row[3] = 1;
    return this->update(poles, weights, row, true, [&](auto& merge) { merge.set_least_row(small); });
  };
  EXPECT_EQ(update_with(0.5).is_polished, impl::is_fma_fused);
  EXPECT_TRUE(update_with(0).is_doubted);
}

TYPED_TEST(Trial, ForgivesAnInnerRowAsFarAsItsCouplingIsWeak) {
  const TypeParam third = TypeParam(1) / 3;
  const auto is_doubted = [&](TypeParam coupling) {
    const std::vector<TypeParam> d{1, 1, 1}, e{1, coupling};
    const impl::Tridiagonal<TypeParam> matrix{impl::view_of(d.data(), 3), impl::view_of(e.data(), 2)};
    const auto exposure = impl::Exposure<TypeParam>::of(matrix, 1, 2, 1, 0);
    const auto expose = [&](auto& merge) { merge.blo_exposure = exposure; };
    return this->update({0, third}, {third, eps<TypeParam>}, {1, 0}, true, expose).is_doubted;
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
