#include <algorithm>
#include <brdc/eigenvectors.hpp>
#include <brdc/impl/lanczos/wanted.hpp>
#include <cmath>
#include <optional>

namespace brdc::impl::lanczos {
namespace {

/// One look at T.
class Look {
 public:
  Look(const BoundaryRows& spectrum, double residual_norm, double allowance)
      : spectrum_(spectrum), residual_norm_(residual_norm), allowance_(allowance) {}

  Index steps() const { return static_cast<Index>(spectrum_.values.size()); }

  /// Takes the lowest or the highest eigenvalue of the operator out of `open`, a range of those of T.
  std::optional<Sighting> take(Range& open, bool lowest) const {
    while (open.size() > 0) {
      Range copies = lowest ? Range{open.begin, open.begin + 1} : Range{open.end - 1, open.end};
      while (copies.end < open.end && gap_below(copies.end) <= 2 * allowance_) ++copies.end;
      while (copies.begin > open.begin && gap_below(copies.begin) <= 2 * allowance_) --copies.begin;
      open = lowest ? Range{copies.end, open.end} : Range{open.begin, copies.begin};
      if (!is_ghost(copies)) return sighting_of(copies);
    }
    return std::nullopt;
  }

 private:
  double gap_below(Index j) const {
    return j > 0 && j < steps() ? spectrum_.values[j] - spectrum_.values[j - 1] : HUGE_VAL;
  }

  double first_entry(Range copies) const {
    double norm = 0;
    for (Index j = copies.begin; j < copies.end; ++j) norm = std::hypot(norm, spectrum_.first[j]);
    return norm;
  }

  /// The rounding in the solve of T turns a vector towards its neighbour j, across the gap below `above`. So it gets
  /// some of that one's last entry, which is large for a ghost.
  double mixed_in(Index j, Index above) const {
    const double norm = std::max(-spectrum_.values.front(), spectrum_.values.back());
    return 0 <= j && j < steps() ? DBL_EPSILON * (norm / gap_below(above)) * std::abs(spectrum_.last[j]) : 0;
  }

  Sighting sighting_of(Range copies) const {
    const double norm = first_entry(copies), lowest = spectrum_.values[copies.begin];
    const auto share = [&](Index j) { return norm > 0 ? spectrum_.first[j] / norm : 1; };
    double value = lowest, last = 0, spread = 0;
    for (Index j = copies.begin; j < copies.end; ++j) {
      value += share(j) * share(j) * (spectrum_.values[j] - lowest);
      last += share(j) * spectrum_.last[j];
    }
    for (Index j = copies.begin; j < copies.end; ++j)
      spread = std::hypot(spread, share(j) * (spectrum_.values[j] - value));
    last = std::abs(last) + mixed_in(copies.begin - 1, copies.begin) + mixed_in(copies.end, copies.end);
    return {steps(), copies.begin, copies.end, value, std::hypot(residual_norm_ * last, spread)};
  }

  /// A ghost on its way to a converged value has not converged itself, and has no more of the start vector than
  /// rounding can take from another eigenvector (after Cullum and Willoughby, 1981).
  bool is_ghost(Range copies) const {
    const Sighting own = sighting_of(copies);
    if (own.residual + 2 * allowance_ < std::min(gap_below(copies.begin), gap_below(copies.end))) return false;
    const double first = first_entry(copies);
    for (Index i = 0; i < steps(); ++i) {
      const double distance = std::abs(spectrum_.values[i] - own.value);
      if (!copies.contains(i) && first * (distance / allowance_) <= spectrum_.first[i]) return true;
    }
    return false;
  }

  const BoundaryRows& spectrum_;
  double residual_norm_, allowance_;
};

}  // namespace

void WantedPairs::look(const BoundaryRows& spectrum, double residual_norm, double allowance) {
  const Look look(spectrum, residual_norm, allowance);
  const Index from_below = end_ == End::smallest ? count_ : end_ == End::both ? count_ / 2 : 0;
  std::vector<Sighting> latest;
  Range open{0, look.steps()};
  for (Index k = 0; k < count_; ++k) {
    if (const auto sighting = look.take(open, k < from_below)) latest.push_back(*sighting);
  }
  if (latest.empty()) return;
  std::sort(latest.begin(), latest.end(), [](const auto& a, const auto& b) { return a.value < b.value; });

  // An earlier sighting competes only with the nearest of the latest, so that none is taken twice.
  std::vector<Sighting> best = latest;
  for (const Sighting& earlier : sightings_) {
    const auto distance = [&](const Sighting& other) { return std::abs(other.value - earlier.value); };
    const auto nearest = std::min_element(latest.begin(), latest.end(),
                                          [&](const auto& a, const auto& b) { return distance(a) < distance(b); });
    Sighting& rival = best[nearest - latest.begin()];
    if (distance(*nearest) <= earlier.residual + 2 * allowance && earlier.residual < rival.residual) rival = earlier;
  }
  sightings_ = std::move(best);
}

std::vector<double> coefficients_of(const Sighting& sighting, const Tridiagonals& run) {
  const Index steps = sighting.steps, copies = sighting.end - sighting.begin;
  std::vector<double> values(copies), vectors(steps * copies), coefficients(steps);
  eigenvectors_by_index(CallingThread(), view_of(run.d.data(), steps), view_of(run.e.data(), steps), sighting.begin,
                        sighting.end, view_of(values.data(), copies),
                        View<double**>(vectors.data(), Kokkos::LayoutRight(steps, copies)));
  double norm = 0;
  for (Index j = 0; j < copies; ++j) norm = std::hypot(norm, vectors[j]);
  for (Index i = 0; i < steps; ++i) {
    for (Index j = 0; j < copies; ++j) coefficients[i] += (norm > 0 ? vectors[j] / norm : 1) * vectors[i * copies + j];
  }
  return coefficients;
}

}  // namespace brdc::impl::lanczos
