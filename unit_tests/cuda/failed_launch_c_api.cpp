#include <c_api/calls.hpp>
#include <cuda/failed_launch.hpp>

namespace brdc::test {

TEST_F(FailedLaunch, SendsTheCLibrariesToTheHost) {
  auto first = toeplitz<double>(large_order, 2, 0);
  ASSERT_EQ(sterf(first), 0);  // starts Kokkos, which has launches of its own
  for (int launch = 0; launch < 5; ++launch) {
    refuse_launch(launch, launch % 2 == 0);
    auto matrix = toeplitz<double>(large_order);
    EXPECT_EQ(sterf(matrix), 0);
    EXPECT_TRUE(was_launch_refused() && is_toeplitz_spectrum(matrix.d, large_order)) << launch;

    refuse_launch(launch, launch % 2 != 0);
    auto [w, e] = toeplitz<float>(large_order);
    EXPECT_EQ(brdc_eigenvalues_f32(large_order, w.data(), e.data(), w.data()), BRDC_SUCCESS);
    EXPECT_TRUE(was_launch_refused() && is_toeplitz_spectrum(w, large_order)) << launch;
  }
}

}  // namespace brdc::test
