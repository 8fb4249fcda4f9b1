#pragma once

// The one interface to the Cauchy sums: a near sum over some poles, plus a far field for the others. The direct method
// is the case in which every pole is near.

#include <brdc/impl/multipole/flanks.hpp>

namespace brdc::impl {

/// All sources of a merge, as some targets see them.
template <class P, class Shape>
class Field {
  using Scalar = typename P::Scalar;

 public:
  template <Pass Which>
  using NearPoles = typename NearSum<Shape>::template NearPoles<Which, P>;

  BRDC_INLINE Field(const Sources<Scalar>& sources, const Partition<Scalar>& parts)
      : sources_(sources), parts_(parts), scale_(parts.box ? 1 / parts.interval.half_width() : 0) {}

  template <class AnyNearPoles>
  BRDC_INLINE void gather(AnyNearPoles& near, Range roots) const {
    if (!sources_.is_graded) near.gather(sources_, parts_.near_poles, roots);
  }

  /// Lane k of `targets` lies right of pole first + k, and the two poles that bracket it are left out.
  template <class Team>
  BRDC_INLINE SecularSums<P> secular_sums(const Team& team, Index first, const NearPoles<Pass::roots>& near,
                                          const Targets<P>& targets) const {
    SecularSums<P> sums;
    if (BRDC_LIKELY(!sources_.is_graded)) {
      sums = near.sums(team, sources_, targets).times(targets.offset);
      sums.magnitude += 1;  // for the 1 of the secular function, which a careful sum takes without rounding
    }
    if (parts_.box) {
      const Scalar* const expansion = parts_.box->local[0];
      auto far = SecularSums<P>::of(with_derivatives(expansion[0], expansion, place_in_box(targets)))
                     .times(targets.offset * scale_);
      far.magnitude = parts_.box->magnitude;
      sums.join(far);
    }
    if (BRDC_UNLIKELY(parts_.has_flanks())) sums.join(flanks(first).template sums<Pass::roots>(team, targets));
    if (BRDC_UNLIKELY(sources_.is_graded))
      return CarefulSum::add_split_terms(sums, sources_, first, targets, parts_.near_poles);
    return sums;
  }

  /// For the roots first + k.
  template <class Team>
  BRDC_INLINE RowSums<P> row_sums(const Team& team, Index first, const NearPoles<Pass::rows>& near,
                                  const Targets<P>& roots) const {
    RowSums<P> sums;
    if (BRDC_UNLIKELY(sources_.is_graded)) {
      sums.join(CarefulSum::side_sums<Pass::rows>(sources_, roots, roots.offset, {parts_.near_poles.begin, first}));
      sums.join(CarefulSum::side_sums<Pass::rows>(sources_, roots, roots.offset, {first, parts_.near_poles.end}));
    } else {
      sums = near.sums(team, sources_, roots).times(roots.offset);
    }
    if (parts_.box) {
      const P x = place_in_box(roots);
      sums.join(RowSums<P>{{far_field(0, x)}, {far_field(1, x), far_field(2, x)}}.times(roots.offset * scale_));
    }
    if (BRDC_UNLIKELY(parts_.has_flanks())) sums.join(flanks(first).template sums<Pass::rows>(team, roots));
    return sums;
  }

  /// Π_j (λ_j - d_i) / Π_{j ≠ i} (d_j - d_i) for each pole i = first + k.
  template <class Team>
  BRDC_INLINE P loewner_product(const Team& team, Index first, const PoleTargets<P>& poles) const {
    const Index last = sources_.size() - 1;
    const Range near{parts_.near_poles.begin, min(parts_.near_poles.end, last)};
    const Range among{max(is_short_of_range<Scalar> ? first - 1 : first, near.begin), min(first + P::width, last)};
    P product = side_product<Shape>(team, sources_, poles, {near.begin, among.begin}) *
                side_product<Shape>(team, sources_, poles, {among.end, near.end});
    if (parts_.box) {
      P logarithm = far_field(0, place_in_box(poles));
      if (parts_.has_flanks()) flanks(first).multiply(team, poles, product, logarithm);
      product *= exp(logarithm);
    }
    constexpr int group = is_short_of_range<Scalar> ? 1 : factors_per_division<Scalar>;
    product *= sources_.is_graded ? CarefulSum::product<P>(sources_, poles, among)
                                  : multiply_terms<group, true, P>(sources_, poles, among);
    return product * multiply_terms<1, true, P>(sources_, poles, {last, last + 1});  // that root is in no box
  }

 private:
  BRDC_INLINE Flanks<P, Shape> flanks(Index first) const { return {sources_, parts_.outer, parts_.inner, first}; }

  /// From -1 to 1.
  template <class AnyTargets>
  BRDC_INLINE P place_in_box(const AnyTargets& targets) const {
    return fma(targets.distance_to(parts_.interval.lower), -scale_, -1);
  }

  BRDC_INLINE P far_field(int charge, const P& x) const {
    return variation_of(parts_.box->local[charge], x) + parts_.box->local[charge][0];
  }

  const Sources<Scalar>& sources_;
  Partition<Scalar> parts_;
  Scalar scale_;
};

}  // namespace brdc::impl
