#pragma once

// The parameters of weight functions, and their integrals.

#include <brdc/rule_options.hpp>
#include <cstdint>

namespace brdc::impl {

/// The interval of a weight function, and which of its ends are nodes.
struct Ends {
  double lower, upper;
  bool fixes_lower, fixes_upper;
};

/// Throws unless the fixed ends are finite and in order, and a rule of n nodes has room for them.
Ends checked_ends(FixedEnds fixed, double lower, double upper, std::int64_t n);

struct RuleInterval {
  double lower = -1, upper = 1;
};

/// The ends that the options set, and the default for one that they do not. Throws unless they are finite and in order.
RuleInterval jacobi_interval(const RuleOptions& options);

/// For a rule on the interval from `lower` to infinity. Throws if the options set another end.
void check_own_ends(const char* rule, const RuleOptions& options, double lower);

/// Throws unless `misplaced` is none.
void check_placement(const Ends& ends, FixedEnds misplaced);

/// Throws unless a caller's mass is positive and finite.
void check_mass(double mass);

/// Throws if the mass exceeds `largest`, the end of the range of the weights.
void check_mass_fits(double mass, double largest);

// These check their exponents, and give Inf for a mass that overflows.
double hermite_mass();
double laguerre_mass(double alpha);
double jacobi_mass(double alpha, double beta, const RuleInterval& interval);

}  // namespace brdc::impl
