// A real solve reaches each shortcut, its switch keeps it away, and the bound holds either way.

#include <api/calls.hpp>
#include <brdc/impl/shapes/shapes.hpp>

namespace brdc::test {
namespace {

using impl::Shortcut;
using impl::Shortcuts;
using HostShape = impl::ShapeOf<CallingThread>;

/// Solves on the calling thread, and returns the shortcuts that were taken.
Shortcuts taken_for(Matrix matrix, Shortcuts allowed, Sums sums = Sums::automatic) {
  std::vector<double> w(matrix.d.size());
  auto problem = impl::make_problem<CallingThread>(span_of(matrix.d), span_of(matrix.e), span_of(w));
  Shortcuts taken = Shortcuts::none();
  problem.shortcuts = allowed;
  problem.shortcuts_taken = &taken;
  impl::solve(CallingThread(), problem, options_with(sums));
  EXPECT_TRUE(are_spectra_of(matrix, {w}, precision_of<double>));
  return taken;
}

void expect_reached(Shortcut shortcut, const char* family, std::int64_t n) {
  const Matrix matrix = families::generate(family, n);
  EXPECT_TRUE(taken_for(matrix, Shortcuts()).has(shortcut));
  EXPECT_FALSE(taken_for(matrix, Shortcuts().without(shortcut)).has(shortcut));
  EXPECT_EQ(taken_for(matrix, Shortcuts(), Sums::direct).bits, 0U);
}

TEST(Shortcuts, LoneLeaf) { expect_reached(Shortcut::lone_leaf, "goe", 12); }

TEST(Shortcuts, Estimates) {
  const Matrix matrix = families::generate("goe", 12);
  EXPECT_TRUE(taken_for(matrix, Shortcuts().without(Shortcut::lone_leaf)).has(Shortcut::estimates));
  EXPECT_EQ(taken_for(matrix, Shortcuts().without(Shortcut::estimates)).bits, 0U);
}

class HostShortcuts : public testing::Test {
 protected:
  void SetUp() override {
    if (!HostShape::teams_of_one) GTEST_SKIP() << "a device does not take this shortcut";
  }
};

TEST_F(HostShortcuts, LightPoles) { expect_reached(Shortcut::light_poles, "uniform", 500); }
TEST_F(HostShortcuts, NarrowedField) { expect_reached(Shortcut::narrowed_field, "goe", 300); }
TEST_F(HostShortcuts, HalfTile) { expect_reached(Shortcut::half_tile, "hermite", 35); }
TEST_F(HostShortcuts, MatrixPerLane) {
  constexpr std::size_t count = 50, n = 100;
  const Matrix matrix = families::generate("goe", n);
  const Kokkos::View<double**, Kokkos::HostSpace> d("d", count, n), e("e", count, n - 1), w("w", count, n);
  for (std::size_t m = 0; m < count; ++m) {
    std::copy(matrix.d.begin(), matrix.d.end(), &d(m, 0));
    std::copy(matrix.e.begin(), matrix.e.end(), &e(m, 0));
  }
  auto problem = impl::make_batch_problem<CallingThread>(Batch(d, e), w);
  EXPECT_EQ(impl::solve_batch(CallingThread(), Batch(d, e), problem, {}).merges, 0);
  EXPECT_TRUE(are_spectra_of(matrix, {rows_of(w).back()}, precision_of<double>));
  EXPECT_GT(impl::solve_batch(CallingThread(), Batch(d, e), problem, options_with(Sums::direct)).merges, 0);
  problem.shortcuts = Shortcuts().without(Shortcut::matrix_per_lane);
  EXPECT_GT(impl::solve_batch(CallingThread(), Batch(d, e), problem, {}).merges, 0);
}

TEST_F(HostShortcuts, Prefetch) { expect_reached(Shortcut::prefetch, "goe", 8000); }

}  // namespace
}  // namespace brdc::test
