#pragma once

// Radau and Lobatto rules (Golub, 1973). The last d of the Jacobi matrix, and for two ends the last e too, is changed
// so that the ends are eigenvalues. The moments that the other entries stand for stay as they are.

#include <brdc/impl/quadrature/recurrences.hpp>
#include <brdc/impl/quadrature/weight_functions.hpp>
#include <brdc/impl/shapes/policies.hpp>

namespace brdc::impl {

/// Returns an end that cannot be a node, or none.
template <class Recurrence>
BRDC_INLINE FixedEnds bend_last_row(const Recurrence& recurrence, const Ends& ends, const JacobiMatrix& matrix) {
  const Index last = extent(matrix.d) - 1;
  if (last == 0) {
    matrix.d(0) = ends.fixes_lower ? ends.lower : ends.upper;
    return FixedEnds::none;
  }
  const double low = ends.fixes_lower ? recurrence.pivot(last - 1, ends.lower, 1) : 1;
  const double high = ends.fixes_upper ? recurrence.pivot(last - 1, ends.upper, -1) : 1;
  double &d = matrix.d(last), &e = matrix.e(last - 1);
  if (ends.fixes_lower && ends.fixes_upper) {
    const double share_of_lower = low / (low + high), share_of_upper = high / (low + high);
    d = share_of_lower * ends.lower + share_of_upper * ends.upper;
    e = sqrt(ends.upper - ends.lower) * sqrt(min(low, high) * max(share_of_lower, share_of_upper));
  } else {
    d = ends.fixes_lower ? ends.lower + e / low * e : ends.upper - e / high * e;
  }
  return !(low > 0) ? FixedEnds::lower : !(high > 0) ? FixedEnds::upper : FixedEnds::none;
}

template <class Exec, class Recurrence>
void fix_ends(const Exec& exec, Allocations<Exec>& allocations, const Recurrence& recurrence, const Ends& ends,
              const JacobiMatrix& matrix) {
  FixedEnds* const misplaced = allocations.template add<FixedEnds>("brdc::quadrature::misplaced_end", 1).data();
  parallel_for(
      "brdc::quadrature::fix_ends", range_policy(exec, 1),
      KOKKOS_LAMBDA(Index) { *misplaced = bend_last_row(recurrence, ends, matrix); });
  check_placement(ends, read(exec, misplaced));
}

}  // namespace brdc::impl
