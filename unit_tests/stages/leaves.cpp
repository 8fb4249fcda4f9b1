// Splitting, scaling and the QL iteration of the leaves.

#include <brdc/impl/driver/blocks.hpp>
#include <brdc/impl/front/arguments.hpp>
#include <brdc/impl/leaf/finish.hpp>
#include <stages/lone_merge.hpp>
#include <support/matrices.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
class Scaling : public testing::Test {};
TYPED_TEST_SUITE(Scaling, Scalars, );

TYPED_TEST(Scaling, TheUnitOfEveryBlockAndItsReciprocalAreNormal) {
  using Range = std::numeric_limits<TypeParam>;
  constexpr TypeParam target = impl::Exponents<TypeParam>::block_norm;
  for (const TypeParam norm : {TypeParam(0), Range::denorm_min(), Range::min(), TypeParam(0.3), Range::max()}) {
    const TypeParam unit = impl::block_unit(norm);
    EXPECT_EQ(unit * impl::inverse_power_of_two(unit), 1);
    EXPECT_LT(norm / unit, 2 * target);
    EXPECT_TRUE(unit == Range::min() || norm / unit >= target);
  }
}

TEST(Blocks, SplitByARelativeTest) {
  EXPECT_TRUE(impl::splits(0.0, 0.0, 0.0));
  EXPECT_TRUE(impl::splits(1e300, 1e280, -1e300));
  EXPECT_FALSE(impl::splits(1e-150, 1e-159, 1e-150));
  EXPECT_FALSE(impl::splits(1.0, 1e-20, 0.0));
  EXPECT_FALSE(impl::splits(1.0, std::nan(""), 1.0));
}

TEST(Blocks, ACouplingThatSplitsIsNoPartOfARow) {
  const std::vector<double> d{1, 1, 1e60}, e{2, 1e6};
  const impl::Tridiagonal<double> matrix{impl::view_of(d.data(), 3), impl::view_of(e.data(), 2)};
  EXPECT_EQ(impl::scale_in_block(matrix, 1), 3);
}

// The tear takes the root of e from the first row. An entry b there stands for a change of that times b².
TEST(Retiring, AllowsForWhatTheTearTakesFromALargeRow) {
  constexpr double weak = 1e-60;
  const std::vector<double> d{1, 0}, e{weak};
  const impl::Tridiagonal<double> matrix{impl::view_of(d.data(), 2), impl::view_of(e.data(), 1)};
  const double entry = impl::NegligibleRows<double>::of(matrix, {0, 1}, weak, false).bhi;
  EXPECT_LE(std::sqrt(weak) * entry * entry, eps<double> * weak);
}

TEST(Blocks, LeavesLearnTheNormsOfBlocksThatSpanOtherLeaves) {
  constexpr Index n = 300;
  const std::vector<Index> block_ends = {5, 6, 150, 151, 225, n};
  std::vector<double> d(n, 1), e(n, 0.25), expected;
  for (const Index end : block_ends) {
    const auto begin = static_cast<Index>(expected.size());
    const Index middle = (begin + end) / 2;
    d[middle] = 10.0 * end;
    e[end - 1] = 0;
    expected.resize(end, d[middle] + (end - begin > 1 ? 0.5 : 0));
  }

  const CallingThread exec;
  const auto problem = impl::make_problem<CallingThread>(view_of(d), view_of(e), view_of(d));
  const impl::Matrices<double, StageShape> forest{impl::Forest<StageShape>::of({n}), problem.d, problem.e};
  impl::Allocations allocations(exec);
  impl::Workspace<double> workspace(StageShape(), {n});
  workspace.allocate(allocations);
  const auto tree = workspace.tree();
  *tree.counters = {};
  impl::survey_leaves(exec, forest, tree, workspace.blocks());
  impl::gather_block_norms(exec, forest, tree, workspace.blocks());

  for (Index leaf = 0; leaf < forest.leaves; ++leaf) {
    const impl::Node node = forest.leaf_node(leaf);
    const auto& record = tree.leaves(leaf);
    impl::adopt_block_norms(tree.leaves, workspace.blocks(), leaf,
                            impl::LeafRows<double>(forest, node, record.block_starts));
    EXPECT_EQ(record.first_norm, expected[node.rows().begin]) << "leaf " << leaf;
    EXPECT_EQ(record.last_norm, expected[node.rows().end - 1]) << "leaf " << leaf;
  }
}

TEST(LeafQl, EachLaneGetsItsOwnEigenvaluesAndFirstRow) {
  using P = impl::PackOf<double, StageShape>;
  constexpr int capacity = StageShape::largest_leaf;
  impl::LeafMatrices<P, capacity, 1> leaves{};
  leaves.order = capacity;
  leaves.negligible = eps<double> / 8;
  leaves.row[0][0] = 1;
  std::vector<Matrix> matrices;
  for (int lane = 0; lane < P::width; ++lane) {
    Matrix& matrix = matrices.emplace_back(families::generate("uniform", capacity, lane));
    matrix.e[(5 + 3 * lane) % (capacity - 1)] *= lane % 2 == 0 ? -1 : 0;
    for (int i = 0; i < capacity; ++i) leaves.d[i].set(lane, matrix.d[i]);
    for (int i = 0; i < capacity; ++i) leaves.scales[i].set(lane, static_cast<double>(row_scale(matrix, i)));
    for (int i = 0; i + 1 < capacity; ++i) leaves.e[i].set(lane, matrix.e[i]);
  }
  ASSERT_FALSE(any(impl::diagonalise_and_finish(leaves, 30)));

  for (int lane = 0; lane < P::width; ++lane) {
    std::vector<std::pair<double, double>> columns(capacity);
    for (int i = 0; i < capacity; ++i) columns[i] = {leaves.d[i][lane], std::abs(leaves.row[0][i][lane])};
    std::sort(columns.begin(), columns.end());
    const Eigensystem exact = full_eigensystem(matrices[lane]);
    for (int j = 0; j < capacity; ++j) {
      EXPECT_NEAR(columns[j].first, bisect(matrices[lane], j), 2 * eps<double>);
      EXPECT_NEAR(columns[j].second, std::abs(exact.entry(0, j)), 1e-12);
    }
  }
}

TEST(LeafQl, RowsGetTheirNormBackInEachPiece) {
  impl::LeafMatrices<impl::PackOf<double, StageShape>, 3, 2> leaves{};
  leaves.order = 3;
  leaves.piece[2] = 2;
  leaves.row[0][1] = 1 + 40 * eps<double>;
  leaves.row[0][2] = 1 - 20 * eps<double>;
  leaves.restore_row_norms();
  EXPECT_EQ(leaves.row[0][1][0], 1);
  EXPECT_EQ(leaves.row[0][2][0], 1);
  EXPECT_EQ(leaves.row[1][1][0], 0);
}

}  // namespace
}  // namespace brdc::test
