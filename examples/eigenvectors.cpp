// The lowest states of the harmonic oscillator -u''/2 + x² u/2 on a grid. The ground state is a Gaussian.

#include <brdc/eigenvectors.hpp>
#include <cmath>
#include <cstdio>

int main(int argc, char** argv) {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  const brdc::ExecutionSpace exec;
  using Memory = brdc::ExecutionSpace::memory_space;
  using Vector = Kokkos::View<double*, Memory>;

  const int n = 1001, middle = n / 2, k = 3;
  const double h = 0.016;
  const Vector d("d", n);
  const Vector e("e", n - 1);
  const auto diagonal = Kokkos::create_mirror_view(d);
  for (int i = 0; i < n; ++i) diagonal(i) = 1 / (h * h) + std::pow((i - middle) * h, 2) / 2;
  Kokkos::deep_copy(d, diagonal);
  Kokkos::deep_copy(e, -0.5 / (h * h));

  const Vector levels("levels", k);
  const Kokkos::View<double**, Kokkos::LayoutLeft, Memory> states("states", n, k);
  brdc::eigenvectors_by_index(exec, d, e, 0, k, levels, states);

  const auto energy = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), levels);
  const auto u = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), states);
  bool is_right = true;
  for (int j = 0; j < k; ++j) {
    std::printf("level %d: energy %.5f, u(0) = %8.5f\n", j, energy(j), u(middle, j) / std::sqrt(h));
    is_right = is_right && std::abs(energy(j) - (j + 0.5)) < 1e-3;
  }
  const double peak = std::pow(std::acos(-1.0), -0.25);
  return is_right && std::abs(u(middle, 0) / std::sqrt(h) - peak) < 1e-4 ? 0 : 1;
}
