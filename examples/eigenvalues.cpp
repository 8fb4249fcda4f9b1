// All eigenvalues of the second-difference matrix: 2 on the diagonal and -1 beside it.

#include <brdc/brdc.hpp>
#include <cmath>
#include <cstdio>

int main(int argc, char** argv) {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  const int n = 100'000;
  const Kokkos::View<double*, brdc::ExecutionSpace> d("d", n), e("e", n - 1), w("w", n);
  Kokkos::deep_copy(d, 2.0);
  Kokkos::deep_copy(e, -1.0);

  brdc::eigenvalues(brdc::ExecutionSpace(), d, e, w);

  const auto values = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), w);
  std::printf("from %.6g to %.12g\n", values(0), values(n - 1));
  return std::abs(values(0) - (2 - 2 * std::cos(M_PI / (n + 1)))) < 1e-14 ? 0 : 1;
}
