// How the values of a leaf are finished, and the Sturm counts that accept them.

#include <brdc/impl/front/arguments.hpp>
#include <brdc/impl/leaf/finish.hpp>
#include <brdc/impl/leaf/leaves.hpp>
#include <brdc/impl/leaf/pieces.hpp>
#include <stages/lone_merge.hpp>
#include <support/matrices.hpp>
#include <support/row_wise.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
class LeafProof : public testing::Test {
 protected:
  using P = impl::PackOf<Scalar, StageShape>;
  static constexpr int capacity = StageShape::largest_leaf;

  /// The counts accept a value within 1, and their rounding adds 2.
  static constexpr double proved_error = 3.1;

  template <int Rows>
  static impl::LeafMatrices<P, capacity, Rows> leaf_of(const Matrix& matrix) {
    impl::LeafMatrices<P, capacity, Rows> leaf{};
    leaf.order = static_cast<int>(matrix.d.size());
    leaf.negligible = 1;
    for (int i = 0; i < leaf.order; ++i) {
      leaf.d[i] = static_cast<Scalar>(matrix.d[i]);
      leaf.e[i] = static_cast<Scalar>(i + 1 < leaf.order ? matrix.e[i] : 0);
      leaf.scales[i] = static_cast<Scalar>(row_scale(matrix, i));
      leaf.negligible = min(leaf.negligible, leaf.scales[i] * std::numeric_limits<Scalar>::epsilon());
    }
    return leaf;
  }

  /// Finishes these values as if sweeps had found them. Returns none if that fails.
  template <int Rows>
  static std::vector<double> finished(const Matrix& matrix, std::vector<double> values) {
    auto leaf = leaf_of<Rows>(matrix);
    const impl::LeafEntries<P, capacity> entries(leaf.order, leaf.d, leaf.e, leaf.scales);
    for (int j = 0; j < leaf.order; ++j) leaf.d[j] = static_cast<Scalar>(values[j]);
    if (any(impl::finish_values(entries, leaf))) return {};
    for (int j = 0; j < leaf.order; ++j) values[j] = leaf.d[j][0];
    return values;
  }

  static std::vector<double> exact_values(const Matrix& matrix, double offset = 0) {
    std::vector<double> values(matrix.d.size());
    for (std::size_t j = 0; j < values.size(); ++j) values[j] = static_cast<double>(bisect(matrix, j) + offset);
    return values;
  }

  static double error_of(const Matrix& matrix, std::vector<double> values) {
    std::sort(values.begin(), values.end());
    return RowWiseJudge(matrix, precision_of<Scalar>).error(values);
  }
};
TYPED_TEST_SUITE(LeafProof, Scalars, );

TYPED_TEST(LeafProof, CountsAcceptRightValuesAndRefuteWrongOnes) {
  using Lanes = typename TestFixture::P;
  constexpr double tiny = by_type<TypeParam>(1e-22, 1e-200);  // its square underflows
  for (const Matrix& given : {families::generate("uniform", 32), toeplitz(7, 0, 0.5), scaled(wilkinson(21), 0.125),
                              Matrix{{tiny, 2 * tiny, 1, 1}, {tiny, tiny, 1}}, Matrix{{1, 0, 0}, {tiny, tiny}}}) {
    const Matrix matrix = rounded<TypeParam>(given);
    const auto leaf = this->template leaf_of<0>(matrix);
    const impl::LeafEntries<Lanes, TestFixture::capacity> entries(leaf.order, leaf.d, leaf.e, leaf.scales);
    const RowWiseJudge judge(matrix, precision_of<TypeParam>);
    int accepted = 0;
    for (int j = 0; j < leaf.order; ++j) {
      const long double exact = bisect(matrix, j);
      for (const double scale : {1.0, tiny, 1 / eps<TypeParam>}) {
        for (int steps = -12; steps <= 12; ++steps) {
          const auto x = static_cast<TypeParam>(exact + steps * scale * eps<TypeParam>);
          const impl::LeafClaim<Lanes> claim{x, 0, static_cast<TypeParam>(j)};
          impl::Refutation<Lanes> found;
          impl::judge_claims<1>(entries, &claim, &found);
          if (!any(found.lanes())) ++accepted;
          ASSERT_TRUE(any(found.lanes()) || judge.accepts(j, x, x, this->proved_error))
              << "value " << j << " is not " << x;
        }
      }
    }
    EXPECT_GE(accepted, 3 * leaf.order);
  }
}

TYPED_TEST(LeafProof, MendsValuesThatStandApartAndValuesThatDoNot) {
  const Matrix glued = glued_copies(families::generate("uniform", 8), 4, eps<TypeParam>);
  for (const Matrix& given : {families::generate("uniform", 32), glued, scaled(wilkinson(31), 1.0 / 16)}) {
    const Matrix matrix = rounded<TypeParam>(given);
    for (const double offset : {-3.0, 0.0, 3.0}) {
      const auto values = this->template finished<2>(matrix, this->exact_values(matrix, offset * eps<TypeParam>));
      EXPECT_LE(this->error_of(matrix, values), this->proved_error) << "offset " << offset;
    }
  }
}

TYPED_TEST(LeafProof, AValueThatWasFarOffCondemnsTheRows) {
  const Matrix matrix = rounded<TypeParam>(toeplitz(5, 0, 0.5));
  std::vector<double> values = this->exact_values(matrix);
  values[1] += 200 * eps<TypeParam>;
  EXPECT_LE(this->error_of(matrix, this->template finished<0>(matrix, values)), this->proved_error);
  EXPECT_TRUE(this->template finished<2>(matrix, values).empty());
}

TYPED_TEST(LeafProof, RefusesOneEigenvalueInThePlaceOfTwoAndANan) {
  const Matrix matrix = rounded<TypeParam>(toeplitz(5, 0, 0.5));
  std::vector<double> values = this->exact_values(matrix);
  for (const double wrong : {values[0], std::nan("")}) {
    values[1] = wrong;
    EXPECT_TRUE(this->template finished<0>(matrix, values).empty());
  }
}

TYPED_TEST(LeafProof, HoldsEachRunToItsOwnValues) {
  const Matrix matrix{{0.5, 0.5, 0, 0, 0}, {0.25, 0, 1, 0}};
  const std::vector<double> values = {0.75, 0.25, -1, 1, 0};
  EXPECT_EQ(this->template finished<2>(matrix, values), values);
  EXPECT_TRUE(this->template finished<2>(matrix, {0.75, -1, 0.25, 1, 0}).empty());
}

// What fails takes four times as long. On a constant diagonal, pivots vanish exactly.
TYPED_TEST(LeafProof, EstimatesServeEvenRowsWhetherOrNotValuesCoincide) {
  constexpr int order = 12;
  for (const Matrix& given : {toeplitz(order, 1, 0.125), toeplitz(order, 0, 0.5), toeplitz(order, 1, 1e-3),
                              families::generate("uniform", order), glued_copies(toeplitz(order / 2, 0, 0.5), 2, 0)}) {
    const Matrix matrix = rounded<TypeParam>(given);
    auto leaf = this->template leaf_of<0>(matrix);
    ASSERT_FALSE(any(impl::estimate_and_finish(leaf, 80)));
    std::vector<double> values(order);
    for (int j = 0; j < order; ++j) values[j] = leaf.d[j][0];
    EXPECT_LE(this->error_of(matrix, values), this->proved_error);
  }
}

TYPED_TEST(LeafProof, ALeafThatFailsIsSolvedByMergesOfItsRows) {
  constexpr Index n = 24;
  auto [d, e] = convert<TypeParam>(families::generate("goe", n));
  e[9] = 0;
  const CallingThread exec;
  const auto problem = impl::make_problem<CallingThread>(view_of(d), view_of(e), view_of(d));
  impl::Allocations allocations(exec);
  impl::Workspace<TypeParam> workspace(StageShape(), {n});
  workspace.allocate(allocations);
  const auto forest = impl::Forest<StageShape>::of({n});
  impl::Merges<TypeParam, StageShape> merges{workspace.tree(), {forest, problem.d, problem.e}};
  merges.wants_boundary_rows = true;
  *merges.counters = {};
  impl::survey_leaves(exec, merges.forest, merges, workspace.blocks());
  impl::solve_leaves(exec, merges, workspace.blocks());  // with too few sweeps
  EXPECT_EQ(merges.leaves(0).piece_starts, (1U << n) - 2 - (1U << 10));

  merges.most_iterations = problem.most_iterations;
  impl::merge_pieces_of_leaves(exec, merges);
  const TypeParam* const values = merges.retired.values.data();
  EXPECT_LE(this->error_of(convert<double>(families::Matrix<TypeParam>{d, e}), {values, values + n}), error_bound);
}

}  // namespace
}  // namespace brdc::test
