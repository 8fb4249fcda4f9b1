// The singular values of a bidiagonal matrix multiply to its determinant, however small the last one is.

#include <brdc/brdc.hpp>
#include <cmath>
#include <cstdio>

int main(int argc, char** argv) {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  const int n = 500;
  const Kokkos::View<double*, brdc::ExecutionSpace> diagonal("diagonal", n), above("above", n - 1), s("s", n);
  Kokkos::deep_copy(diagonal, 1.0);
  Kokkos::deep_copy(above, 2.0);

  brdc::singular_values(brdc::ExecutionSpace(), diagonal, above, s);

  const auto values = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), s);
  double product = 1;
  for (int k = 0; k < n; ++k) product *= values(k);
  std::printf("from %.6g down to %.6g, with the product %.12f\n", values(0), values(n - 1), product);
  return std::abs(product - 1) < 1e-11 ? 0 : 1;
}
