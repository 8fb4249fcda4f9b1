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
  double earlier = 0;
  for (std::size_t j = 0; j < halfway.nodes.size(); ++j) earlier += halfway.weights[j] * f(halfway.nodes[j]);

  constexpr double unknown = std::numeric_limits<double>::infinity();
  return {average, probes == 1 ? unknown : std::sqrt(squared_deviations / (probes - 1) / probes),
          halfway.nodes.empty() ? unknown : std::abs(average - earlier / probes)};
}

SpectralDensity::Estimate SpectralDensity::at(double x, double width) const {
  constexpr double sqrt_two_pi = 2.5066282746310005;
  impl::lanczos::check_width(width);
  const Estimate bell = mean([=](double node) { return std::exp(-0.5 * std::pow((x - node) / width, 2)); });
  const double area = sqrt_two_pi * width;
  return {bell.value / area, bell.standard_error / area, bell.change / area};
}

}  // namespace brdc
