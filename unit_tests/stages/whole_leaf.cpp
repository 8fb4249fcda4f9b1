// Uneven leaves that are solved without cutting them into pieces.

#include <brdc/impl/front/arguments.hpp>
#include <brdc/impl/solver/leaves.hpp>
#include <stages/lone_merge.hpp>
#include <support/matrices.hpp>

namespace brdc::test {
namespace {

constexpr int order = StageShape::largest_leaf;

struct KeepAll {
  impl::View<double*> values, vectors;

  template <class P>
  KOKKOS_FUNCTION void operator()(int first, const P& found, const P* entries) const {
    const Index size = impl::extent(values);
    found.store(values, {first, size});
    for (Index i = 0; i < size; ++i) entries[i].store(vectors, {i * size + first, (i + 1) * size});
  }
};

class WholeLeaf : public testing::Test {
 protected:
  void SetUp() override {
    if (!impl::twists_whole_leaves<double, StageShape>) GTEST_SKIP() << "this build cuts every uneven leaf";
  }

  /// Starts from values that are as far off as those of QL may be, and the first from `stray` more.
  bool solve(Matrix matrix, double stray = 0) {
    const auto size = static_cast<int>(matrix.d.size());
    std::vector<double> estimates(size);
    for (int j = 0; j < size; ++j) estimates[j] = static_cast<double>(bisect(matrix, j) + (j % 7 - 3) * eps<double>);
    estimates[0] += stray;
    values.resize(size);
    vectors.resize(size * size);
    const impl::TwistedLeaf<StageShape> leaf(size, view_of(matrix.d), view_of(matrix.e), 0x1p-24);
    return leaf.solve(view_of(estimates), KeepAll{view_of(values), view_of(vectors)});
  }

  double entry(int row, int column) const { return vectors[row * values.size() + column]; }

  std::vector<double> values, vectors;
};

TEST_F(WholeLeaf, VectorsDoNotFeelHowCloseTheValuesAre) {
  for (const int size : {2, 19, order}) {
    const long double angle = std::acos(-1.0L) / (size + 1);
    for (const double e : {0.3, 1e-3, 3e-8}) {
      ASSERT_TRUE(solve(toeplitz(size, 1.1, -e))) << e;
      for (int j = 0; j < size; ++j) {
        EXPECT_NEAR(values[j], toeplitz_spectrum(size, 1.1, e)[j], eps<double>);
        const long double factor = std::copysign(std::sqrt(2.0L / (size + 1)), entry(0, j));
        for (int i = 0; i < size; ++i)
          ASSERT_NEAR(entry(i, j), factor * std::sin((i + 1) * (j + 1) * angle), 2 * eps<double>) << e;
      }
    }
  }
}

// The first entry times the last is Π e_i / Π (λ_j - λ_k), here about 1e-60.
TEST_F(WholeLeaf, TinyEntriesKeepTheirDigits) {
  Matrix matrix = toeplitz(order, 0, 0.003);
  for (int i = 0; i < order; ++i) matrix.d[i] = (i * 13 % order) / 16.0 - 1;
  ASSERT_TRUE(solve(matrix));
  for (int j = 0; j < order; ++j) {
    long double ratio = static_cast<long double>(entry(0, j)) * entry(order - 1, j);
    for (int k = 0; k < order; ++k) ratio *= k == j ? 1 : (bisect(matrix, j) - bisect(matrix, k)) / matrix.e[0];
    EXPECT_NEAR(ratio, 1, 8 * eps<double>) << "column " << j;
  }
}

TEST_F(WholeLeaf, GivesUpOnValuesThatNearlyCoincide) {
  EXPECT_TRUE(solve(scaled(wilkinson(15), 0.125)));
  EXPECT_FALSE(solve(scaled(wilkinson(21), 0.125)));
}

TEST_F(WholeLeaf, GivesUpWhereTwoEstimatesLeadToOneValue) {
  const Matrix matrix{{0, 1}, {1e-3}};
  EXPECT_TRUE(solve(matrix, 1e-6));
  EXPECT_FALSE(solve(matrix, 1 + 1e-6));
}

/// Solves uneven leaves: three bands with the given coupling, or for zero a chain with one large row.
template <class Scalar>
std::vector<bool> which_keep_their_pieces(const std::vector<Scalar>& couplings) {
  const auto n = static_cast<Index>(couplings.size()) * order;
  std::vector<Scalar> d(n), e(n);
  for (Index i = 0; i < n; ++i) {
    const Scalar coupling = couplings[i / order];
    d[i] = static_cast<Scalar>(coupling > 0 ? i % order % 3 - 1 : i % order == 9 ? 1 : 0);
    e[i] = coupling > 0 ? coupling : Scalar(1e-3);
  }
  const CallingThread exec;
  const auto problem = impl::make_problem<CallingThread>(view_of(d), view_of(e), view_of(d));
  impl::Allocations allocations(exec);
  impl::Workspace<Scalar> workspace(StageShape(), {n});
  workspace.allocate(allocations);
  const auto forest = impl::Forest<StageShape>::of({n}).with_largest_leaves();
  const impl::Merges<Scalar, StageShape> merges{
      workspace.tree(), {forest, problem.d, problem.e}, false, 100, impl::never, 0};
  *merges.counters = {};
  impl::survey_leaves(exec, merges.forest, merges, workspace.blocks(), Scalar(0), impl::Cutting::now);
  impl::gather_block_norms(exec, merges.forest, merges, workspace.blocks());
  for (Index leaf = 0; leaf < merges.forest.leaves; ++leaf) EXPECT_NE(merges.leaves(leaf).piece_starts, 0U);

  impl::solve_packs_of_leaves<1>(exec, merges, workspace.blocks());
  std::vector<bool> keep(couplings.size());
  for (Index leaf = 0; leaf < merges.forest.leaves; ++leaf) keep[leaf] = merges.leaves(leaf).piece_starts != 0;
  return keep;
}

TEST_F(WholeLeaf, OnlyLeavesWithCloseValuesOrWideScalesKeepTheirPieces) {
  EXPECT_EQ(which_keep_their_pieces<double>({1e-2, 1e-3, 1e-5, 1e-2, 1e-9, 1e-2, 1e-5, 1e-3}),
            (std::vector<bool>{false, false, true, false, true, false, true, false}));
}

TEST(WideLeaf, OnlyLeavesWithWideScalesKeepTheirPieces) {
  if (!impl::widens_whole_leaves<float, StageShape>) GTEST_SKIP() << "this build cuts every uneven leaf";
  EXPECT_EQ(which_keep_their_pieces<float>({1e-2F, 0, 1e-5F, 1e-2F, 1e-9F, 1e-3F, 1e-6F, 1e-3F}),
            (std::vector<bool>{false, false, false, false, true, false, false, false}));
}

TEST(UnevenLeaf, AFewCutsAreMerged) {
  EXPECT_EQ(which_keep_their_pieces<float>({0, 0}), (std::vector<bool>{true, true}));
}

}  // namespace
}  // namespace brdc::test
