// The Green's function between two sites of a chain, G(i, j) = sum over k of v_k(i) v_k(j) / w_k, needs only two rows
// of the eigenvector matrix.

#include <brdc/brdc.hpp>
#include <cmath>
#include <cstdint>
#include <cstdio>

int main(int argc, char** argv) {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  const std::int64_t n = 2000, i = 300, j = 1200;
  const Kokkos::View<double*, brdc::ExecutionSpace> d("d", n), e("e", n - 1), w("w", n);
  Kokkos::deep_copy(d, 2.0);
  Kokkos::deep_copy(e, -1.0);
  const Kokkos::View<std::int64_t*, brdc::ExecutionSpace> sites("sites", 2);
  Kokkos::deep_copy(Kokkos::subview(sites, 0), i);
  Kokkos::deep_copy(Kokkos::subview(sites, 1), j);
  const Kokkos::View<double**, brdc::ExecutionSpace> rows("rows", 2, n);

  brdc::selected_rows(brdc::ExecutionSpace(), d, e, sites, w, rows);

  double green = 0;
  Kokkos::parallel_reduce(
      "green", Kokkos::RangePolicy<brdc::ExecutionSpace>(0, n),
      KOKKOS_LAMBDA(std::int64_t k, double& sum) { sum += rows(0, k) * rows(1, k) / w(k); }, green);
  const double exact = static_cast<double>((i + 1) * (n - j)) / (n + 1);
  std::printf("G = %.10g, and the closed form is %.10g\n", green, exact);
  return std::abs(green / exact - 1) < 1e-8 ? 0 : 1;
}
