// One workspace for many matrices: how much of the ground state of a chain sits on its first site, as the chain grows.

#include <brdc/brdc.hpp>
#include <cmath>
#include <cstdio>
#include <utility>

int main(int argc, char** argv) {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  const brdc::ExecutionSpace exec;
  const int capacity = 4000;
  const Kokkos::View<double*, brdc::ExecutionSpace> d("d", capacity), e("e", capacity);
  const Kokkos::View<double*, brdc::ExecutionSpace> w("w", capacity), first("first", capacity), last("last", capacity);
  Kokkos::deep_copy(e, -1.0);

  bool is_right = true;
  brdc::Solver<double> solver(exec, capacity);
  for (const int n : {40, 400, 4000}) {
    const auto head = [n](const auto& view) { return Kokkos::subview(view, std::make_pair(0, n)); };
    const brdc::Statistics statistics = solver.boundary_rows(head(d), head(e), head(w), head(first), head(last));

    double amplitude = 0;
    Kokkos::deep_copy(amplitude, Kokkos::subview(first, 0));
    std::printf("n = %d: %.9e, with %.0f%% deflated\n", n, amplitude, 100 * statistics.deflated_share);
    is_right = is_right && std::abs(amplitude - std::sqrt(2.0 / (n + 1)) * std::sin(M_PI / (n + 1))) < 1e-12;
  }
  return is_right ? 0 : 1;
}
