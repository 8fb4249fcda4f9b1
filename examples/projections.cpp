// The energies in a wave packet on a chain. The squared overlaps with the eigenvectors are its spectral measure.

#include <brdc/brdc.hpp>
#include <cmath>
#include <cstdio>

int main(int argc, char** argv) {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  const int n = 20'000;
  const double width = 100, wave_number = 1;
  const Kokkos::View<double*, brdc::ExecutionSpace> d("d", n), e("e", n - 1), w("w", n), b("b", n), overlaps("o", n);
  const Kokkos::RangePolicy<brdc::ExecutionSpace> sites(0, n);
  Kokkos::deep_copy(e, -1.0);
  Kokkos::parallel_for(
      "packet", sites, KOKKOS_LAMBDA(int i) {
        const double x = i - 0.5 * n;
        b(i) = exp(-x * x / (2 * width * width)) * cos(wave_number * x);
      });

  brdc::projections(brdc::ExecutionSpace(), d, e, b, w, overlaps);

  double mass = 0, moment = 0;
  Kokkos::parallel_reduce(
      "mass", sites, KOKKOS_LAMBDA(int j, double& sum) { sum += overlaps(j) * overlaps(j); }, mass);
  Kokkos::parallel_reduce(
      "moment", sites, KOKKOS_LAMBDA(int j, double& sum) { sum += overlaps(j) * overlaps(j) * w(j); }, moment);
  const double exact = -2 * std::cos(wave_number) * std::exp(-1 / (4 * width * width));
  std::printf("the mean energy is %.12f, and the closed form is %.12f\n", moment / mass, exact);
  return std::abs(moment / mass - exact) < 1e-12 ? 0 : 1;
}
