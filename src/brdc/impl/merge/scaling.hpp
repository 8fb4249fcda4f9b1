#pragma once

// Units and tolerances. A row's scale is |e(i-1)| + |d(i)| + |e(i)|, and every perturbation is weighed against the
// scales of the rows that it falls on. docs/accuracy.md has the reasoning. All units are powers of two, so no change
// of unit rounds.

#include <brdc/impl/front/tridiagonal.hpp>

namespace brdc::impl {

/// What one deflation may perturb, as a share of the scale of a column. The errors of all levels add up.
template <class Scalar>
constexpr Scalar deflation_tolerance = Scalar(0.75) * Limits<Scalar>::epsilon;

template <class Scalar>
constexpr Scalar by_type(float for_float, double for_double) {
  return static_cast<Scalar>(sizeof(Scalar) == sizeof(float) ? for_float : for_double);
}

/// How the range of exponents is spent.
template <class Scalar>
struct Exponents {
  /// The norm of a block in its unit. It leaves room below for the small rows.
  static constexpr Scalar block_norm = by_type<Scalar>(0x1p60F, 0x1p600);

  /// In a block, no scale counts as less than this.
  static constexpr Scalar least_scale = Limits<Scalar>::smallest_normal / Limits<Scalar>::epsilon;

  /// A merge is graded if the rows at its cut exceed its least row by this factor. In any other, a product of several
  /// distances between poles stays in range.
  static constexpr Scalar graded_ratio = by_type<Scalar>(0x1p12F, 0x1p40);

  /// No row of a merge counts as smaller than those at the cut by more than this factor.
  static constexpr Scalar widest_ratio = by_type<Scalar>(0x1p96F, 0x1p940);

  /// The scale at the cut in the unit of a merge that is not graded. In a graded one it is `widest_ratio`.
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

/// A cut takes |e| t from the row above and |e| / t from the row below, with t near the root of the ratio of
/// their scales. So both give up the same share of themselves, and the larger row does not swamp the smaller.
template <class Scalar>
BRDC_INLINE Scalar tear_ratio(Scalar upper, Scalar lower) {
  using Bits = typename Limits<Scalar>::Bits;
  constexpr int shift = Limits<Scalar>::fraction_bits;
  const auto exponent = [](Scalar scale) { return bit_cast<Bits>(scale) >> shift; };
  const Bits most = (bit_cast<Bits>(Scalar{Exponents<Scalar>::widest_ratio}) - bit_cast<Bits>(Scalar(1))) >> shift;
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
  bool is_uneven = false;  ///< the rows at the cut may cancel to the size of the least

  /// Of the entry e between two rows with the given scales, whose block has the unit `block`.
  static BRDC_INLINE Tear of(Scalar e, Scalar upper_row, Scalar lower_row, Scalar least_row, Scalar block) {
    using Bounds = Exponents<Scalar>;
    constexpr Scalar tolerance = deflation_tolerance<Scalar>;
    const Scalar factor = inverse_power_of_two(block);
    const Scalar ratio = tear_ratio(upper_row, lower_row), inverse_ratio = inverse_power_of_two(ratio);
    const Scalar coupling = e * factor, rho = abs(coupling) * max(ratio, inverse_ratio);
    const Scalar upper = max(upper_row * factor, Scalar{Bounds::least_scale});
    const Scalar lower = max(lower_row * factor, Scalar{Bounds::least_scale});
    // A column far above these rows, or above ρ, deflates. So the poles do not depend on the node's largest row.
    const Scalar scale = min(max(upper, lower), rho / Limits<Scalar>::epsilon);
    const Scalar least = max(max(least_row * factor, scale * (1 / Bounds::widest_ratio)), Scalar{Bounds::least_scale});
    const bool is_graded = scale > least * Bounds::graded_ratio;
    const Scalar shares = abs(coupling) * ratio / upper + abs(coupling) * inverse_ratio / lower;
    return {rho,
            min(ratio, Scalar(1)),
            copysign(min(inverse_ratio, Scalar(1)), coupling),
            rho * (1 / (tolerance * tolerance)) * shares,
            least,
            unit_for(scale, is_graded ? Scalar{Bounds::widest_ratio} : Scalar{Bounds::even_cut}),
            is_graded,
            scale > 256 * least};
  }

  /// An eigenvector is small in rows far below its eigenvalue, so this bounds the scale of the rows where it lives.
  template <class T>
  BRDC_INLINE T scale_of(const T& value) const {
    return max(abs(value), T(least));
  }

  /// In the unit of the secular problem.
  BRDC_INLINE Scalar secular_rho() const { return rho * inverse_power_of_two(unit); }
  BRDC_INLINE Scalar secular_least() const { return least * inverse_power_of_two(unit); }
};

/// A column whose BLO and BHI are at most these deflates at every ancestor, and so leaves the tree at once.
template <class Scalar>
struct NegligibleRows {
  Scalar blo, bhi;

  static BRDC_INLINE NegligibleRows of(const Tridiagonal<Scalar>& matrix, Range rows, Scalar least_row, Scalar corner) {
    const auto beside = [&](Scalar coupling) {
      return deflation_tolerance<Scalar> / 2 * (coupling > least_row ? sqrt(least_row) / sqrt(coupling) : 1);
    };
    return {beside(rows.begin == 0 ? corner : matrix.coupling_below(rows.begin - 1)),
            beside(rows.end == matrix.order() ? corner : matrix.coupling_below(rows.end - 1))};
  }

  /// For Scalars and for Packs.
  template <class T>
  BRDC_INLINE auto is_live(const T& first, const T& last) const {
    return max(abs(first) - blo, abs(last) - bhi) > T(0);
  }
};

/// What an error δ in a boundary row does to the matrix. It couples its column to the row beyond the node by |e| δ,
/// which counts against the geometric mean of their scales.
template <class Scalar>
struct Exposure {
  Scalar weight = 0;    ///< of δ², in a column of the least scale
  bool is_end = false;  ///< the row ends the matrix, so it is zero unless the caller gets it

  static BRDC_INLINE Exposure of(const Tridiagonal<Scalar>& matrix, Index row, Index beyond, Scalar least_row,
                                 Scalar corner) {
    if (beyond < 0 || beyond == matrix.order()) return {corner / least_row, true};
    const Scalar e = matrix.coupling_below(min(row, beyond));
    return {e > 0 ? (e / matrix.row_scale(beyond)) * (e / least_row) : 0, false};
  }
};

}  // namespace brdc::impl
