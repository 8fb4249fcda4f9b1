// The two bands of a chain whose bonds alternate between strong and weak, from one cell of two sites.

#include <brdc/periodic.hpp>
#include <cmath>
#include <cstdio>

int main(int argc, char** argv) {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  const int n = 2, count = 5;
  const double strong = 1, weak = 0.5;
  const Kokkos::View<double*, brdc::ExecutionSpace> d("d", n), e("e", n), phases("phases", count);
  Kokkos::deep_copy(Kokkos::subview(e, 0), strong);
  Kokkos::deep_copy(Kokkos::subview(e, n - 1), weak);  // the corner: the bond to the next cell
  for (int k = 0; k < count; ++k) Kokkos::deep_copy(Kokkos::subview(phases, k), M_PI * k / (count - 1));

  const Kokkos::View<double**, brdc::ExecutionSpace> bands("bands", count, n);
  brdc::bloch_eigenvalues(brdc::ExecutionSpace(), d, e, phases, bands);

  const auto on_host = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), bands);
  bool is_right = true;
  for (int k = 0; k < count; ++k) {
    const double phase = M_PI * k / (count - 1);
    std::printf("phase %.3f: %+.12f %+.12f\n", phase, on_host(k, 0), on_host(k, 1));
    const double energy = std::hypot(strong + weak * std::cos(phase), weak * std::sin(phase));
    is_right = is_right && std::abs(on_host(k, 0) + energy) + std::abs(on_host(k, 1) - energy) < 1e-14;
  }
  return is_right ? 0 : 1;
}
