#pragma once

// Deflation to second order. A pole with z² below eps moves no eigenvalue, unless it lies next to a root of the
// heavy poles. With g their secular function, its eigenvector is its own column plus
//   x_h = -amplitude z_h / (d_h - d),   where amplitude = ρ z / g(d),
// in the column of each heavy pole h. If ‖x‖² is below eps too, a rotation by x deflates it. Where eigenvectors decay,
// that takes two in five poles from the root finder.

#include <brdc/impl/cauchy/terms.hpp>
#include <brdc/impl/merge/stage.hpp>

namespace brdc::impl {

/// The poles of a merge of one tile, the heavy ones first.
template <class Scalar, class Shape>
class LightPoles {
  using P = PackOf<Scalar, Shape>;

 public:
  BRDC_INLINE explicit LightPoles(const Merge<Scalar, Shape>& merge)
      : merge_(merge),
        most_square_(ErrorBudget<Scalar>::light_poles * Limits<Scalar>::epsilon * merge.tear.least /
                     (2 * merge.tear.rho)) {
    constexpr Scalar share = Scalar(1) / 16;  // of the budget, which one pole may take by its z
    const Scalar light = sqrt(most_square_ * share);
    std::uint16_t light_columns[Shape::column_tile];
    Index heavy_count = 0, light_count = 0;
    for (Index i = 0; i < merge.columns(); ++i) {
      const Scalar z = abs(merge.secular.z(i));
      const Index is_pole = z > 0, is_heavy = z > light;
      columns_[heavy_count] = light_columns[light_count] = static_cast<std::uint16_t>(i);
      heavy_count += is_heavy;
      light_count += is_pole - is_heavy;
    }
    for (Index k = 0; k < light_count; ++k) columns_[heavy_count + k] = light_columns[k];
    heavy_ = {0, heavy_count};
    light_ = {heavy_count, heavy_count + light_count};
  }

  /// Returns how many it took.
  BRDC_INLINE Index deflate() {
    if (light_.size() < max(P::width / 2, 1)) return 0;  // too few to pay for the sums
    const Index taken = choose();
    for (Index row = 0; taken > 0 && merge_.updates_rows() && row < merge_.merged.row_count(); row += 2) rotate(row);
    return taken;
  }

 private:
  /// All that go share one budget. Each gets z = 0 and an amplitude, and that of a heavy pole is its z.
  BRDC_INLINE Index choose() {
    const Sources<Scalar> sources = laid_out();
    const Scalar rho = merge_.tear.secular_rho(), to_secular = inverse_power_of_two(merge_.tear.unit);
    for (Index k = 0; k < light_.end; ++k) {
      amplitudes_[k] = merge_.secular.z(columns_[k]);
      sources.poles(k) = merge_.merged.values(columns_[k]) * to_secular;
      sources.weights(k) = rho * amplitudes_[k] * amplitudes_[k];
    }
    const Scalar most_turn = min(most_square_, min(merge_.negligible.blo, merge_.negligible.bhi));
    Index taken = 0;
    Scalar budget = 1;
    for (Range some = light_; some.size() > 0; some.begin += P::width) {
      const SecularSums<P> sums = sums_at<Pass::roots>(sources, some, heavy_);
      const P weight = P::load(sources.weights, some, 0), inverse = 1 / (1 + sums.value.head);
      const P costs = weight * fma(sums.slope * inverse, inverse * (1 / most_turn), 1 / (rho * most_square_));
      for (int lane = 0; lane < min<Index>(some.size(), P::width); ++lane) {
        const Index k = some.begin + lane;
        const bool goes = costs[lane] <= budget / 2;
        budget -= goes ? costs[lane] : 0;
        taken += goes ? 1 : 0;
        merge_.secular.z(columns_[k]) = goes ? 0 : amplitudes_[k];
        amplitudes_[k] *= goes ? rho * inverse[lane] : 0;
      }
    }
    return taken;
  }

  /// An entry q_t of either kind loses amplitude_t Σ amplitude_s q_s / (d_s - d_t), over the poles s of the other.
  BRDC_INLINE void rotate(Index first_row) {
    const Sources<Scalar> sources = laid_out();
    const View<Scalar*> first = merge_.merged.row(first_row), second = merge_.merged.row(first_row + 1);
    Scalar squares = 0;
    for (Index k = 0; k < light_.end; ++k) {
      const Scalar a = first(columns_[k]), b = second(columns_[k]);
      sources.first_row(k) = a * amplitudes_[k];
      sources.second_row(k) = b * amplitudes_[k];
      squares += fma(a, a, b * b);
    }
    // No angle exceeds the square root of a negligible entry. So rows this small change by less than such an entry.
    if (squares <= min(merge_.negligible.blo, merge_.negligible.bhi) / 4) return;
    for (int is_light = 0; is_light < 2; ++is_light) {
      for (Range some = is_light ? light_ : heavy_; some.size() > 0; some.begin += P::width) {
        const RowSums<P> sums = sums_at<Pass::rows>(sources, some, is_light ? heavy_ : light_);
        for (int lane = 0; lane < min<Index>(some.size(), P::width); ++lane) {
          const Index k = some.begin + lane;
          first(columns_[k]) = fma(-amplitudes_[k], sums.products[0][lane], first(columns_[k]));
          second(columns_[k]) = fma(-amplitudes_[k], sums.products[1][lane], second(columns_[k]));
        }
      }
    }
  }

  BRDC_INLINE Sources<Scalar> laid_out() {
    Sources<Scalar> sources;
    sources.poles = view_of(poles_, light_.end);
    sources.weights = view_of(weights_, light_.end);
    sources.first_row = view_of(rows_[0], light_.end);
    sources.second_row = view_of(rows_[1], light_.end);
    return sources;
  }

  template <Pass Which>
  static BRDC_INLINE SumsOf<Which, P> sums_at(const Sources<Scalar>& sources, Range targets, Range poles) {
    const Targets<P> at{P::load(sources.poles, targets, sources.poles(targets.begin)), 0};
    return sum_terms<Which>(sources, at, poles);
  }

  const Merge<Scalar, Shape>& merge_;
  Scalar most_square_;  // of all z that go, and of their x: ρ times this is negligible beside the least row
  Range heavy_, light_;
  std::uint16_t columns_[Shape::column_tile];
  Scalar amplitudes_[Shape::column_tile], poles_[Shape::column_tile], weights_[Shape::column_tile];
  Scalar rows_[2][Shape::column_tile];  // times the amplitudes
};

/// Its sums are direct, so it leaves large merges alone.
template <class Shape>
struct DeflateLightPoles : ColumnStage<Shape> {
  static constexpr const char* label = "brdc::merge::light_poles";

  static BRDC_INLINE Index tiles(MergeSizes /*sizes*/) { return 1; }

  template <class Scalar>
  BRDC_STAGE void operator()(const LoneThread& /*team*/, const Merge<Scalar, Shape>& merge, Range /*tiles*/) const {
    if (merge.columns() > Shape::column_tile || merge.tile_sums(0).count == 0 || merge.tear.is_graded) return;
    const Index taken = LightPoles<Scalar, Shape>(merge).deflate();
    merge.tile_sums(0).count -= taken;
    if (taken > 0) merge.switches.note(Shortcut::light_poles);
  }
};

/// For a host, between Deflate and Compact.
BRDC_HOST_OR_KERNEL
template <class Shape, class Schedule>
BRDC_INLINE void try_light_poles(const Schedule& schedule) {
  if constexpr (Shape::teams_of_one) {
    if (schedule.shortcuts().has(Shortcut::light_poles)) schedule.run(DeflateLightPoles<Shape>{});
  }
}

}  // namespace brdc::impl
