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
  if (options_.tolerance == 0) return options_.steps;
  // Looks that grow apart cost a few solves of the last T in all, and overshoot by a sixteenth at most.
  constexpr std::int64_t shortest_wait = 8;
  return std::min(options_.steps, result_.steps + std::max(shortest_wait, result_.steps / 16));
}

void RitzTracker::look(const BoundaryRows& spectrum, double residual_norm) {
  const auto steps = static_cast<std::int64_t>(spectrum.values.size());
  allowance_ = rounding_.after(steps, std::max(-spectrum.values.front(), spectrum.values.back()));
  std::vector<RitzValue> ritz = with_bounds(spectrum, residual_norm, allowance_);
  if (result_.steps > 0) {
    tighten(ritz.front(), result_.smallest);
    tighten(ritz.back(), result_.largest);
  }
  result_ = {ritz.front(), ritz.back(), distinct_among(ritz), steps};
}

bool RitzTracker::is_done() const {
  if (options_.tolerance == 0) return true;
  if (has_converged(result_.smallest) && has_converged(result_.largest)) return true;
  if (result_.steps == options_.steps) throw_no_convergence(result_, options_.tolerance);
  return false;
}

bool RitzTracker::has_converged(const RitzValue& ritz) const {
  return ritz.bound <= std::max(options_.tolerance * std::abs(ritz.value), 2 * allowance_);
}

}  // namespace brdc::impl::lanczos
