#include <algorithm>
#include <cmath>
#include <support/pivots.hpp>
#include <support/row_wise.hpp>
#include <utility>

namespace brdc::test {
namespace {

std::vector<std::int64_t> sample_of(const std::vector<double>& w, std::int64_t stride) {
  constexpr std::int64_t around_zero = 4;
  const auto n = static_cast<std::int64_t>(w.size());
  const std::int64_t zero = std::lower_bound(w.begin(), w.end(), 0.0) - w.begin();
  std::vector<std::int64_t> sample;
  for (std::int64_t k = 0; k < n; ++k) {
    if (k % stride == 0 || k == n - 1 || std::abs(k - zero) <= around_zero) sample.push_back(k);
  }
  return sample;
}

}  // namespace

RowWiseJudge::RowWiseJudge(Matrix matrix, Precision precision) : matrix_(std::move(matrix)) {
  const std::size_t n = matrix_.d.size();
  std::size_t block_begin = 0;
  for (std::size_t i = 0; i < n; ++i) {
    units_.push_back(precision.eps * row_scale(matrix_, i));
    if (i + 1 < n && matrix_.e[i] != 0) continue;
    const long double largest = *std::max_element(units_.begin() + block_begin, units_.end());
    const long double least = std::max(precision.least_row_share * largest, precision.smallest);
    for (; block_begin <= i; ++block_begin) units_[block_begin] = std::max(units_[block_begin], least);
  }
}

std::int64_t RowWiseJudge::count_below(long double x, long double c) const {
  const auto diagonal = [&](std::size_t i) { return (matrix_.d[i] - x) + c * units_[i]; };
  return count_negative_pivots(units_.size(), diagonal, matrix_.e);
}

bool RowWiseJudge::accepts(std::int64_t index, double lowest, double highest, long double c) const {
  return count_below(highest, c) <= index && index < count_below(lowest, -c);
}

double RowWiseJudge::error(const std::vector<double>& w, std::int64_t stride, double least) const {
  const bool is_finite = std::all_of(w.begin(), w.end(), [](double value) { return std::isfinite(value); });
  if (w.size() != units_.size() || !is_finite || !std::is_sorted(w.begin(), w.end())) return HUGE_VAL;
  long double largest = least;
  for (const std::int64_t k : sample_of(w, stride)) {
    if (accepts(k, w[k], w[k], largest)) continue;
    // Only a new record needs a search, which halves the logarithm. It starts beyond any quotient of two doubles.
    long double rejected = largest;
    for (largest = 1e700L; largest > 1.001L * rejected;) {
      const long double middle = std::sqrt(rejected * largest);
      (accepts(k, w[k], w[k], middle) ? largest : rejected) = middle;
    }
  }
  return largest > std::numeric_limits<double>::max() ? HUGE_VAL : static_cast<double>(largest);
}

}  // namespace brdc::test
