// The lowest modes of a vibrating string, the number of modes below a frequency, and a certificate for all of them.

#include <brdc/certificate.hpp>
#include <brdc/eigenvalues.hpp>
#include <brdc/subset.hpp>
#include <cmath>
#include <cstdio>

int main(int argc, char** argv) {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  const brdc::ExecutionSpace exec;
  using Vector = Kokkos::View<double*, brdc::ExecutionSpace::memory_space>;

  const int n = 3000;
  const Vector d("d", n);
  const Vector e("e", n - 1);
  Kokkos::deep_copy(d, 2.0);
  Kokkos::deep_copy(e, -1.0);

  const Vector lowest("lowest", 3);
  brdc::eigenvalues_by_index(exec, d, e, 0, 3, lowest);
  const auto values = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), lowest);
  bool is_right = true;
  for (int k = 0; k < 3; ++k) {
    const double exact = 2 - 2 * std::cos(std::acos(-1.0) * (k + 1) / (n + 1));
    std::printf("eigenvalue %d: %.9e (exact %.9e)\n", k, values(k), exact);
    is_right = is_right && std::abs(values(k) - exact) < 1e-14;
  }

  const Vector slow("slow", brdc::count_eigenvalues(exec, d, e, 0.0, 1.0));
  const std::int64_t found = brdc::eigenvalues_in_interval(exec, d, e, 0.0, 1.0, slow);
  std::printf("%lld eigenvalues lie in (0, 1]\n", static_cast<long long>(found));

  const Vector w("w", n);
  brdc::eigenvalues(exec, d, e, w);
  const brdc::Certificate certificate = brdc::certify(exec, d, e, w);
  std::printf("no eigenvalue of the full solve is off by more than %.1e\n", certificate.bound);
  return is_right && found == n / 3 && certificate.passed ? 0 : 1;
}
