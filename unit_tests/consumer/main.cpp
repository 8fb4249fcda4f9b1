// The checks must also hold when this file is compiled with -ffast-math, so a NaN is made from its bits.

#include <brdc/brdc.hpp>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstring>

namespace {

using Vector = Kokkos::View<double*, brdc::ExecutionSpace>;
constexpr int n = 1000;

int count_wrong_eigenvalues() {
  const Vector d("d", n), e("e", n - 1);
  Kokkos::deep_copy(e, 0.5);
  brdc::eigenvalues(brdc::ExecutionSpace(), d, e, d);

  const auto w = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), d);
  int wrong = 0;
  for (int k = 0; k < n; ++k) wrong += !(std::abs(w(k) + std::cos((k + 1) * std::acos(-1.0) / (n + 1))) < 4e-15);
  return wrong;
}

bool refuses_nan() {
  const Vector d("d", n), e("e", n - 1);
  const auto on_host = Kokkos::create_mirror_view(d);
  const std::uint64_t nan = 0x7ff8'0000'0000'0000;
  std::memcpy(&on_host(n / 2), &nan, sizeof(nan));
  Kokkos::deep_copy(d, on_host);
  try {
    brdc::eigenvalues(brdc::ExecutionSpace(), d, e, d);
  } catch (const brdc::Error& error) {
    return error.code() == brdc::ErrorCode::not_finite;
  }
  return false;
}

}  // namespace

int main(int argc, char** argv) {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  const int wrong = count_wrong_eigenvalues();
  const bool refused = refuses_nan();
  std::printf("brdc %s: %d of %d eigenvalues are wrong, and a NaN is %s\n", BRDC_VERSION, wrong, n,
              refused ? "refused" : "NOT refused");
  return wrong == 0 && refused ? 0 : 1;
}
