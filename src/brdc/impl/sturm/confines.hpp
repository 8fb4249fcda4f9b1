#pragma once

#include <brdc/impl/kokkos/math.hpp>

namespace brdc::impl {

/// Counts alone decide which eigenvalues are in an interval, and a value that was rounded out of it is moved back. That
/// takes it towards the eigenvalue that the counts saw, so it stays within its error bound.
template <class Scalar>
struct Confines {
  Scalar lowest = -Limits<Scalar>::largest;
  Scalar highest = Limits<Scalar>::largest;

  static Confines of_interval(Scalar lower, Scalar upper) { return {std::nextafter(lower, upper), upper}; }

  BRDC_INLINE Scalar operator()(Scalar value) const { return min(max(value, lowest), highest); }
};

}  // namespace brdc::impl
