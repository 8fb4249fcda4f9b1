// A ring beside the open chain that it closes, and a band structure.

#include <brdc/eigenvalues.hpp>
#include <brdc/periodic.hpp>
#include <suites.hpp>
#include <support/checks.hpp>

namespace brdc::suites {
namespace {

/// A corner is a change with one positive and one negative eigenvalue, so each value of the ring lies between the
/// neighbours of that of the chain. And the squares of the values add up to those of the entries.
void check_band(const Matrix& ring, const std::vector<double>& chain, const std::vector<double>& band) {
  const long double unit = test::error_unit(ring);
  long double outside = 0, excess = 0;
  for (std::size_t j = 0; j < band.size(); ++j) {
    if (j > 0) outside = std::max<long double>(outside, chain[j - 1] - band[j]);
    if (j + 1 < band.size()) outside = std::max<long double>(outside, band[j] - chain[j + 1]);
    const long double value = band[j], d = ring.d[j], e = ring.e[j];
    excess += value * value - d * d - 2 * e * e;
  }
  require_at_most("the distance from the chain's neighbours in eps |T|", outside / unit, 2 * test::error_bound);
  require_at_most("the mean error of the squares in eps |T|^2",
                  std::abs(excess) / (unit * test::infinity_norm(ring) * band.size()), test::error_bound);
}

/// Without phases, the open chain.
template <int Phases>
void time_ring(Case& current, const Input& input) {
  const Matrix open = make_matrix(input);
  Matrix ring = open;
  ring.e.push_back(open.e[input.n / 2]);
  const auto d = test::to_view(ring.d), e = test::to_view(ring.e);
  std::vector<double> angles(Phases);
  for (int k = 0; k < Phases; ++k) angles[k] = 0.2 * k;
  const auto phases = test::to_view(angles);
  const test::Vector<double> chain("chain", input.n);
  const Kokkos::View<double**, Kokkos::LayoutRight, ExecutionSpace::memory_space> bands("bands", Phases, input.n);
  const auto solve_chain = [&] { eigenvalues(ExecutionSpace(), d, e, chain); };
  SpectrumCheck<double> check_chain(open, test::error_bound);
  if constexpr (Phases == 0) {
    current.measure({[&] { spoil(chain); }, solve_chain, [&] { check_chain(test::to_vector(chain)); }});
  } else {
    solve_chain();
    current.measure({[&] { spoil(bands); }, [&] { bloch_eigenvalues(ExecutionSpace(), d, e, phases, bands); },
                     [&] {
                       for (const auto& band : test::rows_of(bands)) check_band(ring, test::to_vector(chain), band);
                     }});
  }
}

}  // namespace

void add_periodic_suite(Scale scale) {
  const Suite suite("periodic", scale);
  const std::vector<std::string> names = {"uniform", "toeplitz", "goe"};
  const auto orders = pick<Orders>(scale, {101}, {16'001}, {16'001});
  suite.add("open", names, orders, time_ring<0>);
  suite.add("ring", names, orders, time_ring<1>);
  suite.add("phases16", names, orders, time_ring<16>);
}

}  // namespace brdc::suites
