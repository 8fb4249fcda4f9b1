#include <algorithm>
#include <brdc/impl/lanczos/checks.hpp>
#include <brdc/impl/lanczos/ritz.hpp>
#include <cmath>
#include <iterator>
#include <map>

namespace brdc::impl::lanczos {
namespace {

/// The residual of a Ritz vector is residual_norm times its last entry. The vectors of two neighbours combine to one
/// whose last entry is zero, so their gap is a bound too, and it is the one that holds up among ghost copies.
std::vector<RitzValue> with_bounds(const BoundaryRows& spectrum, double residual_norm, double allowance) {
  const std::vector<double>& values = spectrum.values;
  std::vector<RitzValue> ritz(values.size());
  for (std::size_t j = 0; j < values.size(); ++j) {
    double bound = residual_norm * std::abs(spectrum.last[j]);
    if (j > 0) bound = std::min(bound, values[j] - values[j - 1]);
    if (j + 1 < values.size()) bound = std::min(bound, values[j + 1] - values[j]);
    ritz[j] = {values[j], bound + allowance};
  }
  return ritz;
}

/// A ghost that passes a converged value loosens its bound for a while, but what was known of it earlier still holds.
void tighten(RitzValue& ritz, const RitzValue& earlier) {
  ritz.bound = std::min(ritz.bound, earlier.bound + std::abs(ritz.value - earlier.value));
}

/// Takes the values from the sharpest on, and leaves out each whose interval meets one that was taken: both may stand
/// for the same eigenvalue.
std::vector<RitzValue> distinct_among(std::vector<RitzValue> ritz) {
  std::stable_sort(ritz.begin(), ritz.end(), [](const auto& a, const auto& b) { return a.bound < b.bound; });
  std::map<double, RitzValue> taken;
  for (const RitzValue& candidate : ritz) {
    const auto meets = [&](auto other) {
      return std::abs(candidate.value - other->second.value) <= candidate.bound + other->second.bound;
    };
    const auto above = taken.lower_bound(candidate.value);
    if (above != taken.end() && meets(above)) continue;
    if (above != taken.begin() && meets(std::prev(above))) continue;
    taken.emplace_hint(above, candidate.value, candidate);
  }
  std::vector<RitzValue> distinct;
  distinct.reserve(taken.size());
  for (const auto& entry : taken) distinct.push_back(entry.second);
  return distinct;
}

}  // namespace

std::int64_t RitzTracker::next_look() const {
  if (options_.tolerance == 0 && vectors_ == 0) return options_.steps;
  // Looks that grow apart cost a few solves of the last T in all, and overshoot by a sixteenth at most.
  // A vector must be seen before its first ghost, which may take only a few steps.
  const std::int64_t shortest_wait = vectors_ > 0 ? 2 : 8;
  return std::min(options_.steps, result_.steps + std::max(shortest_wait, result_.steps / 16));
}

void RitzTracker::look(const BoundaryRows& spectrum, const Tridiagonals& run) {
  const double residual_norm = run.e.back();
  const auto steps = static_cast<std::int64_t>(spectrum.values.size());
  allowance_ = rounding_.after(steps, std::max(-spectrum.values.front(), spectrum.values.back()));
  std::vector<RitzValue> ritz = with_bounds(spectrum, residual_norm, allowance_);
  if (result_.steps > 0) {
    tighten(ritz.front(), result_.smallest);
    tighten(ritz.back(), result_.largest);
  }
  result_ = {ritz.front(), ritz.back(), distinct_among(ritz), steps, run.d, run.e};
  wanted_.look(spectrum, residual_norm, allowance_);
}

bool RitzTracker::is_done(bool broke_down) const {
  const bool is_over = broke_down || result_.steps == options_.steps;
  if (static_cast<std::int64_t>(sightings().size()) < vectors_) {
    if (is_over) throw_too_few_values(result_, sightings().size(), vectors_);
    return false;
  }
  if (broke_down || options_.tolerance == 0) return is_over;
  if (has_converged()) return true;
  if (is_over) throw_no_convergence(result_, options_.tolerance);
  return false;
}

bool RitzTracker::has_converged(double value, double bound) const {
  return bound <= std::max(options_.tolerance * std::abs(value), 2 * allowance_);
}

bool RitzTracker::has_converged() const {
  if (vectors_ > 0) {
    return std::all_of(sightings().begin(), sightings().end(),
                       [&](const Sighting& pair) { return has_converged(pair.value, pair.residual + allowance_); });
  }
  return (options_.end == End::largest || has_converged(result_.smallest.value, result_.smallest.bound)) &&
         (options_.end == End::smallest || has_converged(result_.largest.value, result_.largest.bound));
}

}  // namespace brdc::impl::lanczos
