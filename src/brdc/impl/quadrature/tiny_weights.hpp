#pragma once

// The solver gives the first entry of an eigenvector to an absolute accuracy, so a tiny one is noise or zero. Here it
// is found again, to a relative accuracy, from the recurrence of the orthonormal polynomials at the node.
//
// That recurrence follows the eigenvector for as long as this grows or oscillates. Where the eigenvector dies away,
// rounding errors grow in its place. So the vector is cut off after the row at which it comes closest to being an
// eigenvector by itself. What is lost there is of the order of sqrt(eps), and only its square enters the weight.

#include <brdc/impl/shapes/recurrence_shapes.hpp>
#include <brdc/impl/sturm/scaled_rows.hpp>

namespace brdc::impl {

/// The leading rows of a solution of (T - x) u = 0, kept at length 1. T and x are scaled to a norm near 1.
template <class Pack>
struct LeadingRows {
  Pack first;        ///< u_0, times the square root of the mass
  Pack previous{0};  ///< u_(i-1)
  Pack current{1};   ///< u_i

  /// Appends u_(i+1) = residual / below, as a rotation, which no weak coupling can make overflow.
  BRDC_INLINE void append(const Pack& residual, double below) {
    constexpr double root_of_underflow = 0x1p-540;
    const Pack inverse_length = reciprocal_sqrt(fma(residual, residual, below * below));
    const Pack cosine = below * inverse_length;
    first *= cosine;
    first = select(first > root_of_underflow, first, Pack(0));
    previous = current * cosine;
    current = residual * inverse_length;
  }

  /// About how far the eigenvalue of a vector that ends here is from x: the largest of what the rows below could add,
  /// of the Rayleigh correction, and of the second-order term that is left where u_i happens to vanish.
  BRDC_INLINE Pack defect(const Pack& residual, double below, const Pack& row_size) const {
    return max(below * current * current, abs(residual) * max(abs(residual) / row_size, abs(current)));
  }
};

/// The weights at the nodes x, with `scale` a power of two that brings the norm near 1.
template <class Pack>
BRDC_STAGE Pack weights_by_recurrence(const Tridiagonal<double>& matrix, double scale, double mass, const Pack& x) {
  // The defect at the right cut is near the error of the node. Steep decay can raise it to eps^(2/3), and no further.
  constexpr double converged = 64 * Limits<double>::epsilon;
  constexpr double plausible = 1e-9;
  constexpr Index rows_between_looks = 16;

  const Pack scaled_x = x * scale;
  LeadingRows<Pack> u{sqrt(mass)};
  Pack least_defect(Limits<double>::largest);
  Pack best_first(0);
  double above = 0;
  for (Index i = 0; i < matrix.order(); ++i) {
    const double below = scale * matrix.coupling_below(i);
    const Pack shifted = scaled_x - scale * matrix.d(i);
    const Pack residual = fma(shifted, u.current, -above * u.previous);
    const Pack defect = u.defect(residual, below, abs(shifted) + (above + below + Limits<double>::smallest_normal));

    // Without a plausible cut so far, the eigenvector lies further down, and a weight that has underflowed stays zero.
    const auto has_underflowed = u.first == 0.0;
    const Pack rating = select(has_underflowed, min(defect, Pack(plausible)), defect);
    best_first = select(rating < least_defect, u.first, best_first);
    least_defect = min(rating, least_defect);
    if (i % rows_between_looks == 0 && !any(!(has_underflowed & ((best_first == 0.0) | (least_defect < converged))))) {
      break;
    }
    u.append(residual, below);
    above = below;
  }
  return best_first * best_first;
}

/// A rule in the making. `weights` holds first entries of eigenvectors until finish_weights has run.
struct Draft {
  View<double*> nodes, weights;
  double mass;
};

/// The body of a scan that lists the tiny weights. A share of the mass below 1 / n² is tiny: above it the solver's
/// relative error is of the order of n eps, like the recurrence's, and no weight of a Legendre rule falls below it.
struct ListTinyWeights {
  View<double*> first;
  View<Index*> tiny;
  Index* count;

  KOKKOS_FUNCTION void operator()(Index j, Index& listed, bool is_final) const {
    if (abs(first(j)) * static_cast<double>(extent(first)) < 1) {
      if (is_final) tiny(listed) = j;
      ++listed;
    }
    if (is_final && j + 1 == extent(first)) *count = listed;
  }
};

template <class Shape>
struct RefineWeights {
  Tridiagonal<double> matrix;
  double scale;
  Draft draft;
  View<Index*> tiny;

  KOKKOS_FUNCTION void operator()(Index pack) const {
    using Pack = WeightPack<Shape>;
    const Range mine = nth_tile(pack, Pack::width, extent(tiny));
    double nodes[Pack::width];
    for (int lane = 0; lane < Pack::width; ++lane)
      nodes[lane] = draft.nodes(tiny(min(mine.begin + lane, mine.end - 1)));
    const Pack refined = weights_by_recurrence(matrix, scale, draft.mass, Pack::load(nodes));

    // Among nodes that nearly coincide only the sum of the weights is well determined. The solver has that sum right
    // and the recurrence has not, so no weight may move by more than a rounding error of the mass.
    const double leeway = Limits<double>::epsilon * draft.mass;
    for (int lane = 0; lane < mine.size(); ++lane) {
      double& weight = draft.weights(tiny(mine.begin + lane));
      weight = min(max(refined[lane], weight - leeway), weight + leeway);
    }
  }
};

/// Turns the first entries of the eigenvectors into weights.
template <class Exec>
void finish_weights(const Exec& exec, const Tridiagonal<double>& matrix, double norm, const Draft& draft) {
  using Shape = ShapeOf<Exec>;
  Allocations<Exec> allocations(exec);
  const auto list = allocations.template add<Index>("brdc::quadrature::tiny_weights", matrix.order() + 1);
  Index* const count = list.data() + matrix.order();
  parallel_scan("brdc::quadrature::list", range_policy(exec, matrix.order()),
                ListTinyWeights{draft.weights, list, count});
  parallel_for(
      "brdc::quadrature::square", range_policy(exec, matrix.order()),
      KOKKOS_LAMBDA(Index j) { draft.weights(j) *= draft.mass * draft.weights(j); });

  const View<Index*> tiny = subview_of(list, {0, read(exec, count)});
  parallel_for("brdc::quadrature::refine", range_policy(exec, divide_up(extent(tiny), WeightPack<Shape>::width)),
               RefineWeights<Shape>{matrix, normaliser(norm), draft, tiny});
  fence(exec);
}

}  // namespace brdc::impl
