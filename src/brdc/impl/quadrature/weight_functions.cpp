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

void check_end(const std::string& name, double end) {
  if (std::isfinite(end)) return;
  throw Error(std::isnan(end) ? ErrorCode::not_finite : ErrorCode::invalid_argument,
              "the " + name + " end of the interval is " + to_text(end) + ", but needs to be finite to be a node");
}

[[noreturn]] void refuse_interval(double lower, double upper, const std::string& need) {
  throw Error(std::isnan(lower) || std::isnan(upper) ? ErrorCode::not_finite : ErrorCode::invalid_argument,
              "the interval is from " + to_text(lower) + " to " + to_text(upper) + ", but " + need);
}

}  // namespace

RuleInterval jacobi_interval(const RuleOptions& options) {
  const RuleOptions unset;
  RuleInterval interval;
  if (options.lower != unset.lower) interval.lower = options.lower;
  if (options.upper != unset.upper) interval.upper = options.upper;
  if (interval.lower < interval.upper) return interval;
  refuse_interval(interval.lower, interval.upper, "needs finite ends with lower < upper");
}

void check_own_ends(const char* rule, const RuleOptions& options, double lower) {
  const RuleOptions unset;
  const double asked = options.lower == unset.lower ? lower : options.lower;
  if (asked == lower && options.upper == unset.upper) return;
  refuse_interval(asked, options.upper,
                  std::string("that of a ") + rule + " rule is from " + to_text(lower) + " to inf");
}

Ends checked_ends(FixedEnds fixed, double lower, double upper, std::int64_t n) {
  const bool both = fixed == FixedEnds::both;
  const Ends ends{lower, upper, both || fixed == FixedEnds::lower, both || fixed == FixedEnds::upper};
  if (ends.fixes_lower) check_end("lower", lower);
  if (ends.fixes_upper) check_end("upper", upper);
  if (both) check_interval(lower, upper);
  if (n >= (both ? 2 : fixed == FixedEnds::none ? 0 : 1)) return ends;
  throw Error(ErrorCode::invalid_argument,
              both ? "a rule with both ends fixed needs at least 2 nodes" : "a rule with a fixed end needs a node");
}

void check_placement(const Ends& ends, FixedEnds misplaced) {
  if (misplaced == FixedEnds::none) return;
  const std::string fault = misplaced == FixedEnds::lower
                                ? "the lower end is " + to_text(ends.lower) + ", but needs to lie below"
                                : "the upper end is " + to_text(ends.upper) + ", but needs to lie above";
  throw Error(ErrorCode::invalid_argument, fault + " the nodes of the Gauss rule with one node less");
}

void check_mass(double mass) {
  if (mass > 0 && std::isfinite(mass)) return;
  throw Error(std::isfinite(mass) ? ErrorCode::invalid_argument : ErrorCode::not_finite,
              "mass is " + to_text(mass) + ", but needs to be positive and finite");
}

void check_mass_fits(double mass, double largest) {
  if (mass <= largest) return;
  throw Error(ErrorCode::overflow, "the weights overflow: their sum, the integral of the weight function, exceeds " +
                                       to_text(largest) + "; ask for normalised weights");
}

double hermite_mass() { return static_cast<double>(std::sqrt(std::acos(-1.0L))); }

double laguerre_mass(double alpha) {
  check_exponent("alpha", alpha);
  return static_cast<double>(std::tgamma(alpha + 1.0L));
}

double jacobi_mass(double alpha, double beta, const RuleInterval& interval) {
  check_exponent("alpha", alpha);
  check_exponent("beta", beta);
  const long double a = alpha + 1.0L;
  const long double b = beta + 1.0L;
  // Halves, since the length may overflow where long double is no wider than double.
  const long double log_length = std::log(2.0L) + std::log(interval.upper / 2.0L - interval.lower / 2.0L);
  return static_cast<double>(std::exp((a + b - 1) * log_length + std::lgamma(a) + std::lgamma(b) - std::lgamma(a + b)));
}

}  // namespace brdc::impl
