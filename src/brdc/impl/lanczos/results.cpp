#include <brdc/impl/lanczos/checks.hpp>
#include <brdc/lanczos/results.hpp>
#include <cmath>
#include <limits>

namespace brdc {

SpectralDensity::Estimate SpectralDensity::mean(const std::function<double(double)>& f) const {
  const std::int64_t probes = offsets.empty() ? 0 : static_cast<std::int64_t>(offsets.size()) - 1;
  impl::lanczos::check_count("the number of probes", probes);

  // Welford's update, because the probes of a large operator agree in their leading digits.
  double average = 0, squared_deviations = 0;
  for (std::int64_t probe = 0; probe < probes; ++probe) {
    double sample = 0;
    for (std::int64_t j = offsets[probe]; j < offsets[probe + 1]; ++j) sample += weights[j] * f(nodes[j]);
    const double deviation = sample - average;
    average += deviation / (probe + 1);
    squared_deviations += deviation * (sample - average);
  }
  if (probes == 1) return {average, std::numeric_limits<double>::infinity()};
  return {average, std::sqrt(squared_deviations / (probes - 1) / probes)};
}

SpectralDensity::Estimate SpectralDensity::at(double x, double width) const {
  constexpr double sqrt_two_pi = 2.5066282746310005;
  impl::lanczos::check_width(width);
  const Estimate bell = mean([=](double node) { return std::exp(-0.5 * std::pow((x - node) / width, 2)); });
  return {bell.value / (sqrt_two_pi * width), bell.standard_error / (sqrt_two_pi * width)};
}

}  // namespace brdc
