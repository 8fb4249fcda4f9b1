#pragma once

// The arrays of one small problem, within the doubles that its thread or team is given.

#include <brdc/impl/vectors/eigenpairs.hpp>

namespace brdc::impl {
inline namespace BRDC_BUILD {

struct SmallScratch {
  static constexpr Index per_twist = 2;  ///< doubles a row, for a twisted factorisation

  Index order, vectors;
  Index workers;  ///< that make such factorisations at the same time
  double* start = nullptr;

  /// With one to spare, because complex numbers need an even address.
  BRDC_INLINE Index size() const { return begin_of(parts) + 1; }

  BRDC_INLINE SmallScratch within(double* memory) const {
    return {order, vectors, workers, memory + reinterpret_cast<std::uintptr_t>(memory) / sizeof(double) % 2};
  }

  /// Until the values are found, it holds rows() and squares().
  BRDC_INLINE View<double*> factors() const { return part(Factors); }
  BRDC_INLINE ScaledRows<double> rows() const { return view_of(reinterpret_cast<ScaledRow<double>*>(start), order); }
  BRDC_INLINE double* squares() const { return reinterpret_cast<double*>(rows().data() + order); }

  BRDC_INLINE View<double*> values() const { return part(Values); }
  BRDC_INLINE ScaledMatrix matrix(double epsilon) const { return {part(Diagonal), part(Couplings), 1, epsilon}; }
  BRDC_INLINE Eigenpairs pairs() const {
    return {part(ScaledValues), part(Scales), part(Residuals), part(Entries), Eigenpairs::stride_for(order)};
  }

 private:
  // NOLINTNEXTLINE(readability-identifier-naming): the functions above have the names in lower case
  enum Part { Factors, Diagonal, Couplings, Values, ScaledValues, Scales, Residuals, Entries, parts };

  BRDC_INLINE Index begin_of(int part) const {
    const Index sizes[parts] = {max(Index{FactorSpace::per_row}, per_twist * workers) * order,
                                order,
                                order + 1,
                                order,
                                vectors,
                                vectors,
                                vectors,
                                vectors * Eigenpairs::stride_for(order)};
    Index begin = 0;
    BRDC_UNROLL
    for (int k = 0; k < parts; ++k) begin += k < part ? sizes[k] : 0;
    return begin;
  }

  BRDC_INLINE View<double*> part(int k) const { return view_of(start + begin_of(k), begin_of(k + 1) - begin_of(k)); }
};

}  // namespace BRDC_BUILD
}  // namespace brdc::impl
