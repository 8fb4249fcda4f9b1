// A thousand small matrices in one call: chains whose coupling grows from one to the next.

#include <brdc/brdc.hpp>
#include <cmath>
#include <cstdio>

int main(int argc, char** argv) {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  const int matrices = 1000, n = 30;
  const Kokkos::View<double**, brdc::ExecutionSpace> d("d", matrices, n), e("e", matrices, n - 1), w("w", matrices, n);
  Kokkos::parallel_for(
      "couplings", Kokkos::RangePolicy<brdc::ExecutionSpace>(0, matrices), KOKKOS_LAMBDA(int m) {
        for (int i = 0; i < n - 1; ++i) e(m, i) = m + 1;
      });

  brdc::batched_eigenvalues(brdc::ExecutionSpace(), d, e, w);

  const auto values = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), w);
  int right = 0;
  for (int m = 0; m < matrices; ++m) {
    const double exact = 2 * (m + 1) * std::cos(M_PI / (n + 1));
    if (std::abs(values(m, n - 1) / exact - 1) < 1e-14) ++right;
  }
  std::printf("%d of %d largest eigenvalues match the closed form\n", right, matrices);
  return right == matrices ? 0 : 1;
}
