#pragma once

// The split and the scaling of the paper's DSTEDC_DC_BR, and the tear of its DLAED0_BR.
//
// Units and tolerances. A row's scale is |e(i-1)| + |d(i)| + |e(i)|, and every perturbation is weighed against the
// scales of the rows that it falls on. error_budget.hpp has the reasoning. All units are powers of two, so no change
// of unit rounds.

#include <brdc/impl/error_budget.hpp>
#include <brdc/impl/front/tridiagonal.hpp>

namespace brdc::impl {

template <class Scalar>
BRDC_INLINE constexpr Scalar by_type(float for_float, double for_double) {
  return static_cast<Scalar>(sizeof(Scalar) == sizeof(float) ? for_float : for_double);
}

/// How the range of exponents is spent.
template <class Scalar>
struct Exponents {
  /// The norm of a block in its unit. It leaves room below for the small rows.
  static constexpr Scalar block_norm = by_type<Scalar>(0x1p60F, 0x1p600);

  /// In a block, no scale counts as less than this.
  static constexpr Scalar smallest_scale = Limits<Scalar>::smallest_normal / Limits<Scalar>::epsilon;

  /// A merge is graded if the rows at its cut exceed its least row by this factor. In any other, a product of several
  /// distances between poles stays in range.
  static constexpr Scalar graded_ratio = by_type<Scalar>(0x1p12F, 0x1p40);

  /// No row of a merge counts as smaller than those at the cut by more than this factor.
  static constexpr Scalar largest_ratio = by_type<Scalar>(0x1p96F, 0x1p940);

  /// The scale at the cut in the unit of a merge that is not graded. In a graded one it is `largest_ratio`.
  static constexpr Scalar even_cut = 0x1p10F;
};

template <class Scalar>
BRDC_INLINE Scalar unit_for(Scalar size, Scalar size_in_unit) {
  return max(power_of_two_below(size) * (1 / size_in_unit), Scalar{Limits<Scalar>::smallest_normal});
}

template <class Scalar>
BRDC_INLINE Scalar block_unit(Scalar norm) {
  return unit_for(norm, Scalar{Exponents<Scalar>::block_norm});
}

/// Whether a coupling is dropped, and so ends a block. The test is relative to the two diagonal entries beside it, so
/// that it holds at every scale. A NaN never passes it.
template <class Scalar>
BRDC_INLINE bool splits(Scalar above, Scalar coupling, Scalar below) {
  constexpr Scalar negligible = ErrorBudget<Scalar>::split * Limits<Scalar>::epsilon;
  return abs(coupling) <= negligible * max(abs(above), abs(below)) &&
         abs(coupling) <= negligible * sqrt(abs(above)) * sqrt(abs(below));
}

/// The scale of a row without the couplings that split, which may exceed all of its block. A tear must go by this.
template <class Scalar>
BRDC_INLINE Scalar scale_in_block(const Tridiagonal<Scalar>& matrix, Index row) {
  const auto kept_below = [&](Index i) {
    const Scalar coupling = matrix.coupling_below(i);
    return coupling == 0 || splits(matrix.d(i), coupling, matrix.d(i + 1)) ? 0 : coupling;
  };
  return min(kept_below(row - 1) + abs(matrix.d(row)) + kept_below(row), Scalar{Limits<Scalar>::largest});
}

/// A cut takes |e| t from the row above and |e| / t from the row below, with t near the root of the ratio of
/// their scales. So both give up the same share of themselves, and the larger row does not swamp the smaller.
template <class Scalar>
BRDC_INLINE Scalar tear_ratio(Scalar upper, Scalar lower) {
  using Bits = typename Limits<Scalar>::Bits;
  constexpr int shift = Limits<Scalar>::fraction_bits;
  const auto exponent = [](Scalar scale) { return bit_cast<Bits>(scale) >> shift; };
  const Bits most = (bit_cast<Bits>(Scalar{Exponents<Scalar>::largest_ratio}) - bit_cast<Bits>(Scalar(1))) >> shift;
  const Bits half = min<Bits>(max<Bits>((exponent(upper) - exponent(lower)) / 2, -most), most);
  return bit_cast<Scalar>(static_cast<Bits>(bit_cast<Bits>(Scalar(1)) + half * (Bits{1} << shift)));
}

/// The rank-one term ρ z z^T at a cut, and what is negligible beside the rows around it. All is in the unit of the
/// block.
template <class Scalar>
struct Tear {
  Scalar rho = 0;              ///< zero at a split
  Scalar left = 1, right = 1;  ///< z is BHI of the left child and BLO of the right child, times these; at most 1
  Scalar strength = 0;         ///< a column deflates unless strength z² exceeds its scale
  Scalar least = 1;            ///< of the scales of the node's rows
  Scalar unit = 1;             ///< of the secular problem
  bool is_graded = false;
  bool may_cancel = false;  ///< ρ is so far above the least row that large poles which cancel may do harm

  /// Of the entry e between two rows with the given scales, whose block has the unit `block`.
  static BRDC_INLINE Tear of(Scalar e, Scalar upper_scale, Scalar lower_scale, Scalar least_scale, Scalar block) {
    using Bounds = Exponents<Scalar>;
    constexpr Scalar tolerance = ErrorBudget<Scalar>::small_z * Limits<Scalar>::epsilon;
    constexpr Scalar cancellation = ErrorBudget<Scalar>::cancellation;
    const Scalar factor = inverse_power_of_two(block);
    const Scalar ratio = tear_ratio(upper_scale, lower_scale), inverse_ratio = inverse_power_of_two(ratio);
    const Scalar coupling = e * factor, rho = abs(coupling) * max(ratio, inverse_ratio);
    const Scalar upper = max(upper_scale * factor, Scalar{Bounds::smallest_scale});
    const Scalar lower = max(lower_scale * factor, Scalar{Bounds::smallest_scale});
    // Any column far above these two rows, or above ρ / eps, deflates. So this bounds the poles.
    const Scalar scale = min(max(upper, lower), rho / Limits<Scalar>::epsilon);
    const Scalar least =
        max(max(least_scale * factor, scale * (1 / Bounds::largest_ratio)), Scalar{Bounds::smallest_scale});
    const Scalar shares = abs(coupling) * ratio / upper + abs(coupling) * inverse_ratio / lower;
    Tear tear;
    tear.rho = rho;
    tear.left = min(ratio, Scalar(1));
    tear.right = copysign(min(inverse_ratio, Scalar(1)), coupling);
    tear.strength = rho * (1 / (tolerance * tolerance)) * max(shares, tolerance);
    tear.least = least;
    tear.is_graded = scale > least * Bounds::graded_ratio;
    tear.unit = unit_for(scale, tear.is_graded ? Scalar{Bounds::largest_ratio} : Scalar{Bounds::even_cut});
    tear.may_cancel = 8 * rho > cancellation * cancellation * least;  // as ErrorBudget::cancellation derives
    return tear;
  }

  /// An eigenvector is small in rows far below its eigenvalue, so this bounds the scale of the rows where it lives.
  template <class T>
  BRDC_INLINE T scale_of(const T& value) const {
    return max(abs(value), T(least));
  }

  /// In the unit of the secular problem.
  BRDC_INLINE Scalar secular_rho() const { return rho * inverse_power_of_two(unit); }
  BRDC_INLINE Scalar most_weight() const { return Scalar(2.01) * secular_rho(); }  // ρ ‖z‖², with room for rounding
  BRDC_INLINE Scalar secular_least() const { return least * inverse_power_of_two(unit); }
};

/// A column whose BLO and BHI are at most these deflates at every ancestor, and so leaves the tree at once.
template <class Scalar>
struct NegligibleRows {
  Scalar blo, bhi;

  /// If the caller will couple the ends of the matrix, their rows must allow for the strongest coupling.
  static BRDC_INLINE NegligibleRows of(const Tridiagonal<Scalar>& matrix, Range rows, Scalar least_scale,
                                       bool has_coupled_ends) {
    constexpr Scalar tolerance = ErrorBudget<Scalar>::retiring * Limits<Scalar>::epsilon;
    const auto share_in = [&](Index row, Index beyond) -> Scalar {
      if (beyond < 0 || beyond == matrix.order())
        return has_coupled_ends ? 1 / sqrt(Exponents<Scalar>::largest_ratio) : 1;
      const Scalar coupling = matrix.coupling_below(min(row, beyond));
      const Scalar exposed = max(coupling, tolerance * matrix.row_scale(row));
      return coupling > 0 && exposed > least_scale ? sqrt(least_scale) / sqrt(exposed) : 1;
    };
    return {tolerance * share_in(rows.begin, rows.begin - 1), tolerance * share_in(rows.end - 1, rows.end)};
  }

  /// For Scalars and for Packs.
  template <class T>
  BRDC_INLINE auto is_live(const T& first, const T& last) const {
    return max(abs(first) - blo, abs(last) - bhi) > T(0);
  }
};

}  // namespace brdc::impl
