#pragma once

// Ritz vectors: the Lanczos vectors are made once more, and each is added to them in its turn.

#include <brdc/impl/lanczos/recurrence.hpp>
#include <brdc/impl/lanczos/wanted.hpp>

namespace brdc::impl::lanczos {

/// `recurrence` stands at the start of the run again.
template <class Scalar, class Exec>
std::vector<RitzPair> form_vectors(const Exec& exec, Recurrence<Scalar, Exec>& recurrence,
                                   const std::vector<Sighting>& sightings, const StridedView<Scalar**>& vectors) {
  const auto column = [&](std::size_t j) { return StridedView<Scalar*>(vectors, Kokkos::ALL(), j); };
  std::vector<std::vector<double>> coefficients;
  Index steps = 0;
  for (const Sighting& sighting : sightings) {
    coefficients.push_back(coefficients_of(sighting, recurrence.batch()));
    steps = std::max(steps, sighting.steps);
  }
  recurrence.check_repetition();
  for (Index step = 0; step < steps; ++step) {
    if (step > 0) recurrence.repeat_step(step);
    for (std::size_t j = 0; j < sightings.size(); ++j) {
      if (step >= sightings[j].steps) continue;
      combine<Scalar>(exec, column(j), step > 0, static_cast<Scalar>(coefficients[j][step]), recurrence.current());
    }
  }
  recurrence.check_repetition();

  std::vector<RitzPair> pairs;
  pairs.reserve(sightings.size());
  for (std::size_t j = 0; j < sightings.size(); ++j) pairs.push_back(recurrence.finish_vector(column(j)));
  fence(exec);
  return pairs;
}

}  // namespace brdc::impl::lanczos
