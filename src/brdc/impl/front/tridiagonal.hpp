#pragma once

// One matrix as kernels read it, and what they report of it.

#include <brdc/impl/kokkos/math.hpp>
#include <string>

namespace brdc::impl {

/// A fault and its row, in one number. The earliest row has the smallest, so every run reports the same one.
struct Fault {
  enum Kind { d_not_finite, e_not_finite, overflow, no_convergence, kinds };
  static constexpr Index none = INT64_MAX;

  Index code = none;

  static BRDC_INLINE Fault at(Kind kind, Index row) { return {row * kinds + kind}; }
  BRDC_INLINE Kind kind() const { return static_cast<Kind>(code % kinds); }
  BRDC_INLINE Index row() const { return code / kinds; }

  /// Keeps the earlier of the two. Any thread may call it at any time.
  BRDC_INLINE void report(Fault other) {
    if (other.code != none) atomic_lower(code, other.code);
  }
};

/// `matrix` is empty, or begins the message with the number of a matrix in a batch.
[[noreturn]] void throw_fault(Fault fault, std::size_t scalar_bytes, const std::string& matrix = "");

template <class Scalar>
struct Tridiagonal {
  StridedView<const Scalar*> d, e;

  BRDC_INLINE Index order() const { return extent(d); }

  /// |e| between the rows i and i + 1, and zero beyond the ends of the matrix.
  BRDC_INLINE Scalar coupling_below(Index i) const { return 0 <= i && i + 1 < order() ? abs(e(i)) : 0; }

  /// |e(i-1)| + |d(i)| + |e(i)|, or the largest number if that overflows.
  BRDC_INLINE Scalar row_scale(Index i) const {
    return min(coupling_below(i - 1) + abs(d(i)) + coupling_below(i), Scalar{Limits<Scalar>::largest});
  }

  /// A NaN or an Inf in row i, whose number in the fault counts from `first_row`.
  BRDC_INLINE Fault fault_in(Index i, Index first_row = 0) const {
    if (!is_finite(d(i))) return Fault::at(Fault::d_not_finite, first_row + i);
    return is_finite(coupling_below(i)) ? Fault{} : Fault::at(Fault::e_not_finite, first_row + i);
  }
};

}  // namespace brdc::impl
