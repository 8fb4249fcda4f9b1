#include <brdc/error.hpp>
#include <brdc/impl/quadrature/weight_functions.hpp>
#include <brdc/impl/sturm/checks.hpp>
#include <cmath>

namespace brdc::impl {
namespace {

void check_exponent(const char* name, double value) {
  // Beyond this, the logarithms of the gamma functions in a mass cancel to fewer than 12 digits.
  constexpr double largest_exponent = 1e5;
  if (-1 < value && value <= largest_exponent) return;
  throw Error(std::isfinite(value) ? ErrorCode::invalid_argument : ErrorCode::not_finite,
              std::string(name) + " is " + to_text(value) + ", but needs -1 < " + name + " <= 100000");
}

}  // namespace

void check_mass(double mass) {
  if (mass > 0 && std::isfinite(mass)) return;
  throw Error(std::isfinite(mass) ? ErrorCode::invalid_argument : ErrorCode::not_finite,
              "mass is " + to_text(mass) + ", but needs to be positive and finite");
}

void check_mass_fits(double mass, double largest) {
  if (mass <= largest) return;
  throw Error(ErrorCode::overflow,
              "the weights overflow: their sum, the integral of the weight function, exceeds " + to_text(largest));
}

double hermite_mass() { return static_cast<double>(std::sqrt(std::acos(-1.0L))); }

double laguerre_mass(double alpha) {
  check_exponent("alpha", alpha);
  return static_cast<double>(std::tgamma(alpha + 1.0L));
}

double jacobi_mass(double alpha, double beta) {
  check_exponent("alpha", alpha);
  check_exponent("beta", beta);
  const long double a = alpha + 1.0L;
  const long double b = beta + 1.0L;
  return static_cast<double>(
      std::exp((a + b - 1) * std::log(2.0L) + std::lgamma(a) + std::lgamma(b) - std::lgamma(a + b)));
}

}  // namespace brdc::impl
