// Splitting, scaling and the QL iteration of the leaves.

#include <brdc/impl/front/arguments.hpp>
#include <brdc/impl/solver/blocks.hpp>
#include <brdc/impl/solver/leaf_values.hpp>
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
  impl::survey_leaves(exec, forest, tree, workspace.blocks(), 0.0, impl::Cutting::now);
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
  leaves.negligible = eps<double>;
  leaves.row[0][0] = 1;
  std::vector<Matrix> matrices;
  for (int lane = 0; lane < P::width; ++lane) {
    Matrix& matrix = matrices.emplace_back(families::generate("uniform", capacity, lane));
    matrix.e[(5 + 3 * lane) % (capacity - 1)] *= lane % 2 == 0 ? -1 : 0;
    for (int i = 0; i < capacity; ++i) leaves.d[i].set(lane, matrix.d[i]);
    for (int i = 0; i + 1 < capacity; ++i) leaves.e[i].set(lane, matrix.e[i]);
  }
  const impl::LeafDeterminants<P, capacity> determinants(capacity, leaves.d, leaves.e, eps<double>);
  ASSERT_FALSE(any(leaves.diagonalise(30)));
  determinants.refine(leaves.d);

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
  leaves.starts_piece[2] = 1;
  leaves.row[0][1] = 1 + 40 * eps<double>;
  leaves.row[0][2] = 1 - 20 * eps<double>;
  leaves.restore_row_norms();
  EXPECT_EQ(leaves.row[0][1][0], 1);
  EXPECT_EQ(leaves.row[0][2][0], 1);
  EXPECT_EQ(leaves.row[1][1][0], 0);
}

TEST(LeafNewton, MendsValuesThatStandApartAndValuesThatDoNot) {
  using P = impl::PackOf<double, StageShape>;
  constexpr double tolerance = eps<double> / 8, error = 20 * tolerance, faint = tolerance / 100;
  const P d[] = {0.5, 0.5, -0.125, -0.125, 0.125, 0.125}, e[] = {0.25, 0, faint, 0, faint, 0};
  P values[] = {0.25 + error, 0.75 + 8 * error, -0.125 - error, -0.125 + 10 * error, 0.125, 0.125};
  const impl::LeafDeterminants<P, 6> determinants(6, d, e, tolerance);
  ASSERT_TRUE(any(determinants.try_weierstrass(values))) << "Newton's method is not reached";
  determinants.refine(values);
  EXPECT_EQ(values[0][0], 0.25);
  EXPECT_EQ(values[1][0], 0.75);
  for (int j : {2, 3}) EXPECT_NEAR(values[j][0], -0.125, 2 * tolerance);
  for (int j : {4, 5}) EXPECT_EQ(values[j][0], 0.125);
}

TEST(LeafNewton, FinishesTheSmallValueOfEachOfTwoEqualPieces) {
  using P = impl::PackOf<double, StageShape>;
  constexpr double coupling = 0x1p-30, small = -coupling * coupling;
  const P d[] = {1, 0, 1, 0}, e[] = {coupling, 0, coupling, 0};
  P values[] = {1, small + eps<double>, 1, small - eps<double>};
  const impl::LeafDeterminants<P, 4> determinants(4, d, e, eps<double> * coupling);
  ASSERT_TRUE(any(determinants.try_weierstrass(values))) << "Newton's method is not reached";
  determinants.refine(values);
  for (int j : {1, 3}) EXPECT_NEAR(values[j][0], small, eps<double> * coupling / 8);
}

// Where an eigenvector fades, its value is that of the rows above too. Their pivot may then vanish.
TEST(LeafNewton, TakesNoStepAlongASlopeThatHasCancelled) {
  using P = impl::PackOf<float, StageShape>;
  constexpr int order = 20;
  const std::vector<float> d{0.13043933F, -0.40076736F,  0.33616906F,  -0.18240872F, -0.24976404F,
                             0.6904885F,  -0.9074536F,   -0.2411542F,  -0.6021592F,  -0.2670721F,
                             0.1827014F,  1.310336F,     -0.7885942F,  0.08536337F,  -0.22104058F,
                             0.52955043F, -0.018005379F, -0.21742015F, -0.18741417F, -1.5631561F};
  const std::vector<float> e{-0.08125616F, 0.098726556F, -0.13538292F, -0.101385936F, 0.12965658F,
                             0.12971264F,  -0.08118564F, -0.09211669F, 0.12729345F,   -0.09043942F,
                             0.12489342F,  -0.11273633F, -0.13487898F, -0.09457672F,  0.05029913F,
                             0.10643197F,  0.08729F,     -0.08662413F, 0.11686705F};
  const Matrix matrix{{d.begin(), d.end()}, {e.begin(), e.end()}};
  const std::vector<P> diagonal(d.begin(), d.end()), couplings(e.begin(), e.end());
  const impl::LeafDeterminants<P, order> determinants(order, diagonal.data(), couplings.data(), 2.5239867e-8F);
  for (int ulps = -8; ulps <= 8; ++ulps) {
    P values[order];
    for (int j = 0; j < order; ++j) values[j] = static_cast<float>(bisect(matrix, j) + ulps * eps<float> / 2);
    determinants.refine(values);
    for (int j = 0; j < order; ++j) ASSERT_NEAR(values[j][0], bisect(matrix, j), 4 * eps<float>) << ulps << " ulps";
  }
}

TEST(LeafNewton, ProvesEstimatesUnlessTwoValuesCoincide) {
  using P = impl::PackOf<double, StageShape>;
  constexpr int order = 20;
  const Matrix block = families::generate("uniform", order / 2);
  for (const Matrix& matrix : {families::generate("uniform", order), glued_copies(block, 2, 0)}) {
    P d[order], e[order];
    for (int i = 0; i < order; ++i) {
      d[i] = matrix.d[i];
      e[i] = i + 1 < order ? matrix.e[i] : 0;
    }
    const impl::LeafDeterminants<P, order> determinants(order, d, e, eps<double> / 8);
    impl::estimate_eigenvalues(order, d, e, P(eps<double>), 80);
    const bool is_proved = any(determinants.prove(d, P::first_lanes(P::width)));
    ASSERT_EQ(is_proved, matrix.e[order / 2 - 1] != 0);
    std::sort(d, d + order, [](const P& a, const P& b) { return a[0] < b[0]; });
    for (int j = 0; is_proved && j < order; ++j) EXPECT_NEAR(d[j][0], bisect(matrix, j), eps<double>);
  }
}

template <class Scalar>
class LeafEstimates : public testing::Test {};
TYPED_TEST_SUITE(LeafEstimates, Scalars, );

// What is left in doubt takes four times as long. On a constant diagonal, pivots vanish exactly.
TYPED_TEST(LeafEstimates, LeaveNoDoubtWhereValuesStandApart) {
  using P = impl::PackOf<TypeParam, StageShape>;
  constexpr int order = 12;
  for (const Matrix& given : {toeplitz(order, 1, 0.125), toeplitz(order, 0, 0.5), toeplitz(order, 1, 1e-3),
                              families::generate("uniform", order)}) {
    const Matrix matrix = rounded<TypeParam>(given);
    impl::LeafMatrices<P, order, 0> leaf{};
    leaf.order = order;
    leaf.negligible = std::numeric_limits<TypeParam>::epsilon() / 2;
    for (int i = 0; i < order; ++i) leaf.d[i] = static_cast<TypeParam>(matrix.d[i]);
    for (int i = 0; i + 1 < order; ++i) leaf.e[i] = static_cast<TypeParam>(matrix.e[i]);
    ASSERT_FALSE(any(impl::estimate_and_prove(leaf, 80)));
    std::sort(leaf.d, leaf.d + order, [](const P& a, const P& b) { return a[0] < b[0]; });
    for (int j = 0; j < order; ++j) EXPECT_NEAR(leaf.d[j][0], bisect(matrix, j), 2 * eps<TypeParam>);
  }
}

}  // namespace
}  // namespace brdc::test
