#pragma once

// Every error that the solver makes on purpose, with the inequality that limits it.
//
// S is the diagonal matrix of the row scales s_i = |e(i-1)| + |d(i)| + |e(i)|. A change E of the matrix "costs c" if
// |xᵀ E x| <= c eps xᵀ S x for all x. It then moves no eigenvalue by more than the row-wise bound with that c.
//
// A merge works on the eigenpairs (d_i, q_i) of its children, called columns, in which x has the coordinates
// y_i = q_iᵀ x. A column has the scale σ_i = max(|d_i|, the least s of the node). Two facts serve throughout:
//
//   (1) σ_i y_i² <= κ xᵀ S x. By Cauchy-Schwarz, that holds with κ = σ_i q_iᵀ S⁻¹ q_i. The rows with s >= σ_i add
//       at most 1 to κ. The eigenvalue equation keeps q_i so small in the others that they add at most 3, and little as
//       a rule. The costs below are for κ = 1.
//   (2) The tear takes |e| t from the row above the cut and |e| / t from the row below, and ρ (zᵀy)² <= μ xᵀ S x with
//       μ = |e| t / s_above + |e| / (t s_below), again by Cauchy-Schwarz. The choice of t in tear_ratio gives μ <= 2.
//
// Each cost is that of one column or root. How they add up over columns and levels is tested, not proved.

#include <brdc/impl/kokkos/math.hpp>

namespace brdc::impl {

template <class Scalar>
struct ErrorBudget {
  // ---- One merge

  /// What the shortcuts of one merge may cost together. They seldom meet in one eigenvalue, and few levels touch any.
  static constexpr Scalar merge = 6;

  /// t is a power of two, so ρ and the factors of z are exact. The two torn entries are rounded once, by half an eps of
  /// d - |e| t, which is at most 2 s in size. No other merge changes them, so that counts for the leaf.
  static constexpr Scalar tear = 0;

  /// Setting z_i to zero changes xᵀ T x by -2 ρ z_i y_i (zᵀy) + ρ z_i² y_i². By (1) and (2), the first term couples the
  /// column to the cut by sqrt(μ ρ z_i² / σ_i), and the second costs ρ z_i² / σ_i. With τ = small_z eps, both are
  /// within τ if
  ///   ρ z_i² max(μ, τ) <= τ² σ_i.
  static constexpr Scalar small_z = merge / 8;

  /// A rotation that moves all z of two poles into one, and leaves their values, changes their 2 x 2 block by a matrix
  /// of norm gap |sine|. Along a chain of rotations these changes fall on different columns, so their squares add:
  ///   Σ (gap sine)² <= (close_poles eps σ)².
  /// Poles within close_poles eps σ of each other are rotated regardless, since the root finder needs them apart.
  static constexpr Scalar close_poles = merge / 8;

  /// Let z = h + l, with h on the heavy poles. A rotation by the vectors x of light_poles.hpp removes ρ (h lᵀ + l hᵀ),
  /// and leaves terms of norm at most ρ (‖l‖² + ‖h‖ ‖l‖ ‖x‖). As ‖h‖² <= 2, that is within light_poles eps s if
  ///   2 ρ (‖l‖² + ‖x‖²) <= light_poles eps s,  with s the least scale of the node.
  /// The rows are turned to first order only, which errs by ‖x‖². So that must be a negligible entry of a row, too.
  static constexpr Scalar light_poles = merge / 8;

  /// A column retires if its entry b in each boundary row would deflate at the cut beside that row. Dropping b couples
  /// the column to the row beyond, whose scale is at least |e|, by |e| b. It also changes the diagonal by |e| t b²,
  /// where |e| t is at most the scale s of the boundary row. With τ = retiring eps, both are within τ if
  ///   b² max(σ, |e|, τ s) <= τ² σ.
  static constexpr Scalar retiring = merge / 16;  // for each of the two rows

  /// A root at which f = 1 + Σ w_i / (d_i - x) has the value ε is exact if the 1 and the weights change by a relative
  /// ε / noise, where noise = 1 + Σ |w_i / (d_i - x)|. The iteration stops when its next step leaves
  ///   |ε| <= root eps max(noise, |tau| f'),
  /// where the second term is what the last bit of tau changes. It also stops, sooner, where rounding hides the sign of
  /// f.
  static constexpr Scalar root = merge / 24;

  /// The Chebyshev terms of 1 / (d - x) on a box fall by r = a + sqrt(a² - 1), if x lies a half widths from its centre.
  /// Stopping after N terms errs by 2 r^-N / (1 - 1 / r) of the sum over the box. The moments do that once, and the
  /// interpolation of a local expansion twice. Like ε above, it is a relative change of the weights:
  ///   6 r^-N / (1 - 1 / r) <= series eps.
  static constexpr Scalar series = merge / 3;

  static_assert(tear + small_z + close_poles + light_poles + 2 * retiring + root + series <= merge);

  // The rows always get Loewner's weights, so the error of a root needs no allowance there: it is a change of z.

  // ---- Rounding in a merge

  /// A relative error η in an entry of z, and so of BLO or BHI, costs 2 η |λ - d_i| y_i², which (1) keeps near 2 η.
  /// Absolute errors are not so harmless. Rounding moves a root by eps noise / f'. Loewner's step lays that on the z of
  /// the poles around it, and the sums for the new rows err alike. By (2), either costs up to
  ///   c = noise / sqrt(f' σ),  with σ the scale of the root.
  /// As noise² <= 8 ρ f', that is large only where the cut is far stronger than the least row, and large poles cancel.
  /// Beyond this c, the roots and their rows take the sums of cancellation.hpp.
  static constexpr Scalar cancellation = 4;

  // ---- Before the merges

  /// Dropping a coupling with |e| <= split eps sqrt(|d_above d_below|) costs `split`, since
  /// 2 |e x_above x_below| <= split eps (|d_above| x_above² + |d_below| x_below²).
  static constexpr Scalar split = Scalar(0.5);

  /// The c at which Sturm counts must accept each value of a leaf. Their own rounding adds at most 2.
  static constexpr Scalar leaf = 1;

  /// The counts cannot speak for BLO and BHI. Those keep the errors of the sweeps of QL, which add up like a random
  /// walk over the rows of a piece. A piece must have
  ///   max s <= piece_scale min s,  max |e| <= piece_coupling min s  and  ‖s‖₂ <= piece_norm min s.
  /// These are measured, not derived. Searches find a c of up to about twice the first ratio, and most easily where
  /// strong couplings spread the eigenvectors over the large rows. Tighter limits do not help random matrices: each
  /// cut makes two more ends whose errors count.
  static constexpr Scalar piece_scale = 10;
  static constexpr Scalar piece_coupling = 2;
  static constexpr Scalar piece_norm = 30;

  /// A value that the sweeps missed by more than this many eps σ is far off, and condemns the rows of its leaf.
  static constexpr Scalar sweeps = 32;
};

}  // namespace brdc::impl
