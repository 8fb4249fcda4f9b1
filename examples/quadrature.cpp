// A Gauss-Laguerre rule gives 40! as the integral of x^40 exp(-x). Nearly all of it comes from tiny weights.

#include <brdc/quadrature.hpp>
#include <cmath>
#include <cstdio>

int main(int argc, char** argv) {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  using Vector = Kokkos::View<double*, brdc::ExecutionSpace::memory_space>;

  const int n = 27;
  const Vector nodes("nodes", n);
  const Vector weights("weights", n);
  brdc::gauss_laguerre(brdc::ExecutionSpace(), 0.0, nodes, weights);

  const auto x = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), nodes);
  const auto w = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), weights);
  double integral = 0;
  for (int j = 0; j < n; ++j) integral += w(j) * std::pow(x(j), 40);

  const double exact = std::tgamma(41.0);
  std::printf("the last weight is %.12e\nthe integral is %.12e, and 40! is %.12e\n", w(n - 1), integral, exact);
  return std::abs(integral / exact - 1) < 1e-12 ? 0 : 1;
}
