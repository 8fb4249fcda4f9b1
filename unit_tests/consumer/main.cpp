#include <brdc/brdc.hpp>
#include <cmath>
#include <cstdio>

int main(int argc, char** argv) {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  constexpr int n = 1000;
  const Kokkos::View<double*, brdc::ExecutionSpace> d("d", n), e("e", n - 1);
  Kokkos::deep_copy(e, 0.5);
  brdc::eigenvalues(brdc::ExecutionSpace(), d, e, d);

  const auto w = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), d);
  int wrong = 0;
  for (int k = 0; k < n; ++k) wrong += !(std::abs(w(k) + std::cos((k + 1) * std::acos(-1.0) / (n + 1))) < 4e-15);
  std::printf("brdc %s: %d of %d eigenvalues are wrong\n", BRDC_VERSION, wrong, n);
  return wrong == 0 ? 0 : 1;
}
