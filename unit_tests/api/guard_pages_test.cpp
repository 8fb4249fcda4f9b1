#include <api/calls.hpp>

namespace brdc::test {
namespace {

// CTest loads tools/guard_pages.cpp into every test of a build with BRDC_DEVICE_SHAPES. Were it missing, the other
// tests would pass all the same.
TEST(GuardPages, StopTheHostAndLetCopiesThrough) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  const Kokkos::View<double*, Kokkos::HostSpace> workspace("brdc::test::workspace", 100'000), copy("copy", 100'000);
  Kokkos::deep_copy(workspace, 7);
  Kokkos::deep_copy(copy, workspace);
  EXPECT_EQ(copy(50'000), 7);
  EXPECT_DEATH(copy(0) = workspace(50'000), "host code touched brdc::test::workspace");
}

}  // namespace
}  // namespace brdc::test
