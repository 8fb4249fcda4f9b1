// On a device, each launch, fence and copy costs microseconds whatever its size, so their numbers must grow slowly.

#include <api/calls.hpp>
#include <api/trace.hpp>
#include <brdc/impl/shapes/policies.hpp>

namespace brdc::test {
namespace {

/// For a matrix of n rows, in units of log² n. A handful of launches for each level of each level's multipole tree
/// fits.
constexpr double most_launches = 2;
constexpr double most_fences = 0.25;
constexpr double most_bytes_copied = 32;

void expect_few_launches(const Matrix& matrix, Sums sums) {
  const Recorder recorder;
  const Arguments<double> a(matrix);
  Solver<double> solver(ExecutionSpace(), matrix.d.size(), options_with(sums));
  const Trace trace = recorder.trace_of([&] { solver.boundary_rows(a.d, a.e, a.w, a.first, a.last); });
  const double log_squared = std::pow(std::log2(matrix.d.size()), 2);
  SCOPED_TRACE(testing::Message() << "n = " << matrix.d.size() << ", " << name_of(sums));
  EXPECT_FALSE(trace.kernels.empty());
  EXPECT_FALSE(trace.fences.empty());
  EXPECT_LE(trace.kernels.size(), most_launches * log_squared);
  EXPECT_LE(trace.fences.size(), most_fences * log_squared);
  EXPECT_LE(bytes_of(trace.copies), most_bytes_copied * log_squared);
}

TEST(Launches, GrowNoFasterThanLogSquaredForOneBlock) {
  for (const std::int64_t n : {1'000, 4'000}) expect_few_launches(families::generate("goe", n), Sums::direct);
  for (const std::int64_t n : {1'000, 8'000, 64'000})
    expect_few_launches(families::generate("goe", n), Sums::multipole);
}

TEST(Launches, GrowNoFasterThanLogSquaredForAMillionTinyBlocks) {
  for (const int blocks : {1'000, 30'000, 1'000'000}) {
    Matrix matrix = families::generate("uniform", 2 * blocks);
    for (std::size_t i = 1; i < matrix.e.size(); i += 2) matrix.e[i] = 0;
    expect_few_launches(matrix, Sums::automatic);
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
