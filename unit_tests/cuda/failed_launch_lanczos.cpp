#include <cuda/failed_launch.hpp>
#include <lanczos/matrices.hpp>

namespace brdc::test {

TEST_F(FailedLaunch, OfKokkosKernelsEndsLanczos) {
  const auto a = laplacian(3, 3).matrix<double>();
  expect_error_at_each_launch([&] { ritz_values(ExecutionSpace(), a, {2}); });
}

TEST_F(FailedLaunch, OfTheCallersOperatorEndsLanczos) {
  SymmetricOperator<double> a;
  a.rows = 9;
  a.apply = [](auto x, auto y) { KokkosBlas::scal(y, 2.0, x); };
  a.prepare_start = [](auto start) { Kokkos::deep_copy(start, 1.0); };
  expect_error_at_each_launch([&] { spectral_density(ExecutionSpace(), a, {1, 1}); });
}

}  // namespace brdc::test
