#pragma once

// One matrix as kernels read it, and what they report of it.

#include <brdc/error.hpp>
#include <brdc/impl/kokkos/math.hpp>

namespace brdc::impl {

/// A fault and its row, in one number. The earliest row has the smallest, so every run reports the same one.
struct Fault {
  enum Kind { d_not_finite, e_not_finite, overflow, no_convergence, bad_length, too_short, too_long, kinds };
  static constexpr Index none = INT64_MAX;

  Index code = none;

  static KOKKOS_FORCEINLINE_FUNCTION Fault at(Kind kind, Index row) { return {row * kinds + kind}; }
  KOKKOS_FORCEINLINE_FUNCTION Kind kind() const { return static_cast<Kind>(code % kinds); }
  KOKKOS_FORCEINLINE_FUNCTION Index row() const { return code / kinds; }

  KOKKOS_FORCEINLINE_FUNCTION bool exists() const { return code != none; }

  /// 0, or the number of an ErrorCode.
  KOKKOS_FORCEINLINE_FUNCTION int status() const {
    if (!exists()) return 0;
    if (kind() >= bad_length) return static_cast<int>(ErrorCode::invalid_argument);
    if (kind() <= e_not_finite) return static_cast<int>(ErrorCode::not_finite);
    return static_cast<int>(kind() == overflow ? ErrorCode::overflow : ErrorCode::no_convergence);
  }

  /// Keeps the earlier of the two. Any thread may call it at any time.
  KOKKOS_FORCEINLINE_FUNCTION void report(Fault other) {
    if (other.exists()) atomic_lower(code, other.code);
  }
};

/// For the faults of entries and of iterations. `matrix` is its number in a batch.
[[noreturn]] void throw_fault(Fault fault, std::size_t scalar_bytes, Index matrix = Error::no_matrix);

template <class Scalar>
struct Tridiagonal {
  StridedView<const Scalar*> d, e;

  KOKKOS_FORCEINLINE_FUNCTION Index order() const { return extent(d); }

  /// |e| between the rows i and i + 1, and zero beyond the ends of the matrix.
  KOKKOS_FORCEINLINE_FUNCTION Scalar coupling_below(Index i) const { return 0 <= i && i + 1 < order() ? abs(e(i)) : 0; }

  /// |e(i-1)| + |d(i)| + |e(i)|, or the largest number if that overflows.
  KOKKOS_FORCEINLINE_FUNCTION Scalar row_scale(Index i) const {
    return min(coupling_below(i - 1) + abs(d(i)) + coupling_below(i), Scalar{Limits<Scalar>::largest});
  }

  /// A NaN or an Inf in row i, whose number in the fault counts from `first_row`.
  KOKKOS_FORCEINLINE_FUNCTION Fault fault_in(Index i, Index first_row = 0) const {
    if (!is_finite(d(i))) return Fault::at(Fault::d_not_finite, first_row + i);
    return is_finite(coupling_below(i)) ? Fault{} : Fault::at(Fault::e_not_finite, first_row + i);
  }
};

}  // namespace brdc::impl
