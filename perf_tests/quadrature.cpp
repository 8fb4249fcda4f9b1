// Gauss rules, each with the error of its integral of cos 3x.

#include <brdc/quadrature.hpp>
#include <cmath>
#include <suites.hpp>
#include <support/checks.hpp>

namespace brdc::suites {
namespace {

/// Times make(nodes, weights), whose rule must give the integral `exact`. The nodes are accurate against the largest.
template <class Make>
void time_rule(Case& current, const Input& input, long double exact, const Make& make) {
  const test::Vector<double> nodes("nodes", input.n);
  const test::Vector<double> weights("weights", input.n);
  const auto restore = [&] {
    spoil(nodes);
    spoil(weights);
  };
  const auto run = [&] {
    make(nodes, weights);
    Kokkos::fence();
  };
  const auto check = [&] {
    const auto x = test::to_vector(nodes);
    const auto w = test::to_vector(weights);
    long double integral = 0;
    for (std::size_t j = 0; j < x.size(); ++j) integral += w[j] * std::cos(3.0L * x[j]);
    const long double error = std::abs(integral - exact) / std::numeric_limits<double>::epsilon();
    require_at_most("the error of the integral in eps", error, 32 + 8 * x.back());
    current.record("error_in_eps", static_cast<double>(error));
  };
  current.measure({restore, run, check});
}

void time_legendre(Case& current, const Input& input) {
  time_rule(current, input, 2 * std::sin(3.0L) / 3,
            [](const auto& x, const auto& w) { gauss_legendre(ExecutionSpace(), x, w); });
}

void time_lobatto(Case& current, const Input& input) {
  time_rule(current, input, 2 * std::sin(3.0L) / 3,
            [](const auto& x, const auto& w) { gauss_legendre(ExecutionSpace(), x, w, {FixedEnds::both}); });
}

void time_hermite(Case& current, const Input& input) {
  time_rule(current, input, std::sqrt(std::acos(-1.0L)) * std::exp(-2.25L),
            [](const auto& x, const auto& w) { gauss_hermite(ExecutionSpace(), x, w); });
}

void time_laguerre(Case& current, const Input& input) {
  time_rule(current, input, 0.1L, [](const auto& x, const auto& w) { gauss_laguerre(ExecutionSpace(), 0, x, w); });
}

/// (1 - x²)², which has many tiny weights, none of which underflows.
void time_jacobi(Case& current, const Input& input) {
  time_rule(current, input, -16 * (2 * std::sin(3.0L) + 3 * std::cos(3.0L)) / 81,
            [](const auto& x, const auto& w) { gauss_jacobi(ExecutionSpace(), 2, 2, x, w); });
}

}  // namespace

void add_quadrature_suite(Scale scale) {
  const Suite quadrature("quadrature", scale);
  const auto orders = pick<Orders>(scale, {301}, {1'000, 10'000}, {1'000, 100'000});
  Orders up_to_a_million = orders;
  if (scale == Scale::full) up_to_a_million.push_back(1'000'000);
  quadrature.add("brdc", {"legendre"}, up_to_a_million, time_legendre);
  quadrature.add("brdc", {"lobatto"}, orders, time_lobatto);
  quadrature.add("brdc", {"jacobi"}, orders, time_jacobi);
  quadrature.add("brdc", {"hermite"}, up_to_a_million, time_hermite);
  quadrature.add("brdc", {"laguerre"}, up_to_a_million, time_laguerre);
}

}  // namespace brdc::suites
