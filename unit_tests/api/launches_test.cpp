// On a device, each launch, fence and copy costs microseconds whatever its size, so their numbers must grow slowly.

#include <api/calls.hpp>
#include <api/trace.hpp>
#include <brdc/impl/shapes/policies.hpp>

namespace brdc::test {
namespace {

using Shape = impl::ShapeOf<ExecutionSpace>;

/// Of one level of the tree whose merges have at most so many columns, its sort included.
int most_launches_on_level(std::int64_t columns, Sums sums) {
  constexpr int stages = 10, passes = 3;
  if (columns <= Shape::team_columns) return 2;
  const int box_levels = impl::floor_log2(std::max<std::int64_t>(columns / 192, 1)) + 1;
  const int far_field = Shape::inherits_expansion ? 2 * box_levels : (box_levels - 1) / Shape::box_levels + 2;
  return 1 + stages + (sums == Sums::direct ? 0 : passes * far_field);
}

/// The limits are the counts of a solve that fuses no levels, as one on many threads may do.
void expect_few_launches(const Matrix& matrix, Sums sums, std::int64_t most_columns) {
  const Recorder recorder;
  const Arguments<double> a(matrix);
  const auto n = static_cast<std::int64_t>(matrix.d.size());
  Solver<double> solver(ExecutionSpace(), n, options_with(sums));
  const Trace trace = recorder.trace_of([&] { solver.boundary_rows(a.d, a.e, a.w, a.first, a.last); });
  std::size_t launches = 8, levels = 0;
  while ((Shape::largest_leaf << levels) < n)
    launches += most_launches_on_level(std::min<std::int64_t>(Shape::largest_leaf << ++levels, most_columns), sums);
  SCOPED_TRACE(testing::Message() << "n = " << n << ", " << name_of(sums));
  EXPECT_FALSE(trace.kernels.empty());
  EXPECT_FALSE(trace.fences.empty());
  EXPECT_LE(trace.kernels.size(), launches);
  // A copy may bring a fence of its own.
  EXPECT_LE(trace.fences.size(), (levels + 3) * (impl::needs_copies<ExecutionSpace> ? 2 : 1));
  EXPECT_LE(bytes_of(trace.copies), 256 + 8 * levels);
}

TEST(Launches, AreAFewForEachLevelOfOneBlock) {
  for (const std::int64_t n : {1'000, 4'000}) expect_few_launches(families::generate("goe", n), Sums::direct, n);
  for (const std::int64_t n : {1'000, 8'000, 64'000})
    expect_few_launches(families::generate("goe", n), Sums::multipole, n);
}

TEST(Launches, AreTwoForEachLevelOfAMillionTinyBlocks) {
  for (const int blocks : {1'000, 30'000, 1'000'000}) {
    Matrix matrix = families::generate("uniform", 2 * blocks);
    for (std::size_t i = 1; i < matrix.e.size(); i += 2) matrix.e[i] = 0;
    expect_few_launches(matrix, Sums::automatic, 4);
  }
}

template <class Policy>
bool is_light_weight(const Policy& /*policy*/) {
  using Hint = Kokkos::Experimental::WorkItemProperty::HintLightWeight_t;
  return std::is_same_v<typename Policy::work_item_property, Hint>;
}

// Else a large functor would go through constant memory, and the host would wait for the kernel before it.
TEST(Policies, PassTheirFunctorsAsKernelArguments) {
  EXPECT_TRUE(is_light_weight(impl::range_policy(ExecutionSpace(), 1)));
  EXPECT_TRUE(is_light_weight(impl::team_policy(ExecutionSpace(), 1)));
}

}  // namespace
}  // namespace brdc::test
