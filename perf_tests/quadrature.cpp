// Gauss rules, each with the error of its integral of cos 3x, and the worst relative error of a weight.

#include <brdc/quadrature.hpp>
#include <cmath>
#include <quadrature/references.hpp>
#include <suites.hpp>
#include <support/checks.hpp>

namespace brdc::suites {
namespace {

/// The exact weight of the node with a given number, from a guess of that node.
using Reference = std::function<long double(int n, int j, double node)>;

/// Over a sample: the weights at both ends, where the nodes are closest, and a few between. Those that underflow are
/// left out.
double worst_relative_error(const std::vector<double>& x, const std::vector<double>& w, const Reference& exact) {
  const auto is_normal = [](double weight) { return std::isnormal(weight); };
  const auto n = static_cast<int>(w.size());
  const auto first = static_cast<int>(std::find_if(w.begin(), w.end(), is_normal) - w.begin());
  const auto last = n - 1 - static_cast<int>(std::find_if(w.rbegin(), w.rend(), is_normal) - w.rbegin());
  long double worst = 0;
  for (int k = 0; k < 4; ++k) {
    for (const int j : {first + k, last - k, first + (last - first) * (k + 1) / 5})
      worst = std::max(worst, std::abs(w[j] / exact(n, j, x[j]) - 1));
  }
  return static_cast<double>(worst);
}

/// Times make(nodes, weights), whose rule must give the integral `exact`. The nodes are accurate against the largest.
template <class Make>
void time_rule(Case& current, const Input& input, long double exact, const Reference& reference, const Make& make,
               long double (*factor)(long double) = nullptr) {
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
    for (std::size_t j = 0; j < x.size(); ++j) integral += w[j] * std::cos(3.0L * x[j]) * (factor ? factor(x[j]) : 1);
    const long double error = std::abs(integral - exact) / std::numeric_limits<double>::epsilon();
    require_at_most("the error of the integral in eps", error, 32 + 8 * x.back());
    current.record("error_in_eps", static_cast<double>(error));
  };
  current.measure({restore, run, check});
  current.record("weight_error", worst_relative_error(test::to_vector(nodes), test::to_vector(weights), reference));
}

void time_legendre(Case& current, const Input& input) {
  time_rule(
      current, input, 2 * std::sin(3.0L) / 3,
      [](int n, int, double x) { return test::jacobi_point(n, 0, 0, x).weight; },
      [](const auto& x, const auto& w) { gauss_legendre(ExecutionSpace(), x, w); });
}

void time_lobatto(Case& current, const Input& input) {
  // The inner points are those of Gauss for the weight function 1 - x².
  const auto reference = [](int n, int j, double x) {
    if (j == 0 || j == n - 1) return 2.0L / n / (n - 1);
    const test::Point inner = test::jacobi_point(n - 2, 1, 1, x);
    return inner.weight / ((1 - inner.node) * (1 + inner.node));
  };
  time_rule(current, input, 2 * std::sin(3.0L) / 3, reference,
            [](const auto& x, const auto& w) { gauss_legendre(ExecutionSpace(), x, w, {FixedEnds::both}); });
}

void time_hermite(Case& current, const Input& input) {
  time_rule(
      current, input, std::sqrt(std::acos(-1.0L)) * std::exp(-2.25L),
      [](int n, int, double x) { return test::hermite_point(n, x).weight; },
      [](const auto& x, const auto& w) { gauss_hermite(ExecutionSpace(), x, w); });
}

/// With scaled weights, the weight function is a factor of the integrand.
void time_scaled_hermite(Case& current, const Input& input) {
  RuleOptions options;
  options.scaled = true;
  time_rule(
      current, input, std::sqrt(std::acos(-1.0L)) * std::exp(-2.25L),
      [](int n, int, double x) {
        const test::Point point = test::hermite_point(n, x);
        return point.weight * std::exp(point.node * point.node);
      },
      [&](const auto& x, const auto& w) { gauss_hermite(ExecutionSpace(), x, w, options); },
      [](long double x) { return std::exp(-x * x); });
}

void time_laguerre(Case& current, const Input& input) {
  time_rule(
      current, input, 0.1L, [](int n, int, double x) { return test::laguerre_point(n, 0, x).weight; },
      [](const auto& x, const auto& w) { gauss_laguerre(ExecutionSpace(), 0, x, w); });
}

/// (1 - x²)², which has many tiny weights, none of which underflows.
void time_jacobi(Case& current, const Input& input) {
  time_rule(
      current, input, -16 * (2 * std::sin(3.0L) + 3 * std::cos(3.0L)) / 81,
      [](int n, int, double x) { return test::jacobi_point(n, 2, 2, x).weight; },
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
  quadrature.add("brdc", {"hermite_scaled"}, {orders.front()}, time_scaled_hermite);
  quadrature.add("brdc", {"laguerre"}, up_to_a_million, time_laguerre);
}

}  // namespace brdc::suites
