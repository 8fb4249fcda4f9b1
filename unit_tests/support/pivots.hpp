#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

namespace brdc::test {

/// The number of negative eigenvalues of the tridiagonal matrix with the entries diagonal(i) and e[i]: a Sturm count in
/// long double, whose range holds the square of any double.
template <class Diagonal>
std::int64_t count_negative_pivots(std::size_t n, const Diagonal& diagonal, const std::vector<double>& e) {
  constexpr long double tiny = 1e-2000L;
  std::int64_t count = 0;
  long double pivot = 1;
  for (std::size_t i = 0; i < n; ++i) {
    const long double coupling = i > 0 ? e[i - 1] : 0;
    pivot = diagonal(i) - coupling * coupling / pivot;
    if (std::abs(pivot) < tiny) pivot = tiny;
    count += pivot < 0 ? 1 : 0;
  }
  return count;
}

}  // namespace brdc::test
