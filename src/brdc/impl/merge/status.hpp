#pragma once

#include <brdc/impl/kokkos/math.hpp>

namespace brdc::impl {

enum class Fault { d_not_finite, e_not_finite, overflow, no_convergence };

/// A fault and its place, in one number. The earliest place has the smallest, so every run reports the same one.
struct FaultCode {
  static constexpr Index kinds = 4;
  static constexpr Index rows_per_leaf = 64;
  static constexpr Index none = INT64_MAX;

  Index code = none;

  static BRDC_INLINE FaultCode at(Fault fault, Index leaf, Index row_in_leaf = 0) {
    return {(leaf * rows_per_leaf + row_in_leaf) * kinds + static_cast<Index>(fault)};
  }

  BRDC_INLINE Fault fault() const { return static_cast<Fault>(code % kinds); }
  BRDC_INLINE Index row_in_leaf() const { return code / kinds % rows_per_leaf; }
  BRDC_INLINE Index leaf() const { return code / kinds / rows_per_leaf; }
};

/// What a launch needs to know of the merges that it covers: their sizes, or bounds on them.
struct MergeSizes {
  Index columns = 0;  ///< the live columns of both children
  Index rank = 0;     ///< K: those that did not deflate
};

/// The counters that kernels write and the host reads.
struct Status {
  FaultCode first_fault;
  MergeSizes largest;  ///< over all merges so far
  Index most_evaluations = 0;

  BRDC_INLINE void report(FaultCode fault) { atomic_lower(first_fault.code, fault.code); }
};

}  // namespace brdc::impl
