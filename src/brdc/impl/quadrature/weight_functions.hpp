#pragma once

// The parameters of weight functions, and their integrals.

namespace brdc::impl {

/// Throws unless a caller's mass is positive and finite.
void check_mass(double mass);

/// Throws if the mass exceeds `largest`, the end of the range of the weights.
void check_mass_fits(double mass, double largest);

// These check their exponents, and give Inf for a mass that overflows.
double hermite_mass();
double laguerre_mass(double alpha);
double jacobi_mass(double alpha, double beta);

}  // namespace brdc::impl
