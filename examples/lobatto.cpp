// The Gauss-Lobatto points of a spectral element, which include both ends and integrate x^12 exactly.

#include <brdc/quadrature.hpp>
#include <cmath>
#include <cstdio>

int main(int argc, char** argv) {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  using Vector = Kokkos::View<double*, brdc::ExecutionSpace::memory_space>;

  const int n = 8;
  const Vector nodes("nodes", n);
  const Vector weights("weights", n);
  brdc::RuleOptions options;
  options.fixed = brdc::FixedEnds::both;
  brdc::gauss_legendre(brdc::ExecutionSpace(), nodes, weights, options);

  const auto x = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), nodes);
  const auto w = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), weights);
  double integral = 0;
  for (int j = 0; j < n; ++j) {
    std::printf("%19.16f %19.16f\n", x(j), w(j));
    integral += w(j) * std::pow(x(j), 12);
  }
  return x(0) == -1 && x(n - 1) == 1 && std::abs(integral - 2.0 / 13) < 1e-14 ? 0 : 1;
}
