#include <cmath>
#include <complex>
#include <support/ring_judge.hpp>

namespace brdc::test {
namespace {

using Complex = std::complex<long double>;

/// A Hermitian matrix whose graph is a cycle. Eliminating a row, or two neighbours, leaves a shorter one.
struct Cycle {
  std::vector<long double> d;
  std::vector<Complex> e;  ///< entry (i, i + 1); with one or two rows, entries that meet add up

  /// By the complete pivoting of Bunch and Parlett, without which the corner would fill in with unbounded growth.
  std::int64_t count_negative() {
    std::int64_t count = 0;
    while (d.size() > 2) {
      const auto row = std::max_element(d.begin(), d.end(), [](auto a, auto b) { return a * a < b * b; });
      const auto bond = std::max_element(e.begin(), e.end(), [](auto a, auto b) { return norm(a) < norm(b); });
      const bool is_pair = *row * *row < 0.41L * std::norm(*bond);
      const auto first = is_pair ? bond - e.begin() : row - d.begin();
      std::rotate(d.begin(), d.begin() + first, d.end());
      std::rotate(e.begin(), e.begin() + first, e.end());
      if (!is_pair && d[0] == 0) return count;  // nothing is left
      count += is_pair || d[0] < 0 ? 1 : 0;     // such a pair has a negative determinant
      eliminate_first(is_pair ? 2 : 1);
    }
    if (d.size() == 1) return count + (d[0] + 2 * e[0].real() < 0 ? 1 : 0);
    const long double determinant = d[0] * d[1] - std::norm(e[0] + std::conj(e[1]));
    return count + (determinant < 0 ? 1 : d[0] + d[1] >= 0 ? 0 : determinant > 0 ? 2 : 1);
  }

  void eliminate_first(int rows) {
    const long double determinant = rows == 1 ? d[0] : d[0] * d[1] - std::norm(e[0]);
    d.back() -= std::norm(e.back()) * (rows == 1 ? 1 : d[1]) / determinant;
    d[rows] -= std::norm(e[rows - 1]) * (rows == 1 ? 1 : d[0]) / determinant;
    e.back() *= (rows == 1 ? -e[0] : e[0] * e[1]) / determinant;
    d.erase(d.begin(), d.begin() + rows);
    e.erase(e.begin(), e.begin() + rows);
  }
};

class RingCounts {
 public:
  RingCounts(const Matrix& ring, double phase, Precision precision)
      : ring_(ring), phase_(std::polar(1.0L, 1.0L * phase)) {
    const std::size_t n = ring.d.size();
    for (std::size_t i = 0; i < n; ++i)
      scales_.push_back(std::abs(1.0L * ring.e[(i + n - 1) % n]) + std::abs(ring.d[i]) + std::abs(ring.e[i]));
    const long double largest = *std::max_element(scales_.begin(), scales_.end());
    const long double least = std::max(precision.least_row_share * largest, precision.smallest / precision.eps);
    for (long double& scale : scales_) scale = std::max(scale, least);
  }

  /// Of T + shift S. Rows and columns are scaled alike first, so that the rounding is small against each row.
  std::int64_t count_below(long double x, long double shift) const {
    const std::size_t n = scales_.size();
    const auto size = [&](std::size_t i) { return scales_[i % n] + std::abs(x); };
    Cycle cycle;
    for (std::size_t i = 0; i < n; ++i) {
      cycle.d.push_back(((ring_.d[i] - x) + shift * scales_[i]) / size(i));
      cycle.e.emplace_back(ring_.e[i] / std::sqrt(size(i) * size(i + 1)));
    }
    cycle.e.back() *= phase_;
    return cycle.count_negative();
  }

 private:
  const Matrix& ring_;
  Complex phase_;
  std::vector<long double> scales_;
};

}  // namespace

double ring_error(const Matrix& ring, double phase, const std::vector<double>& w, Precision precision, double least) {
  const bool is_finite = std::all_of(w.begin(), w.end(), [](double value) { return std::isfinite(value); });
  if (w.size() != ring.d.size() || !is_finite || !std::is_sorted(w.begin(), w.end())) return HUGE_VAL;
  const RingCounts counts(ring, phase, precision);
  double largest = least;
  for (std::int64_t k = 0; k < static_cast<std::int64_t>(w.size()); ++k) {
    const auto accepts = [&](double c) {
      return counts.count_below(w[k], c * precision.eps) <= k && k < counts.count_below(w[k], -c * precision.eps);
    };
    if (accepts(largest)) continue;
    double rejected = largest;
    for (largest = 1e100; largest > 1.001 * rejected;) {
      const double middle = std::sqrt(rejected * largest);
      (accepts(middle) ? largest : rejected) = middle;
    }
  }
  return largest;
}

}  // namespace brdc::test
