#include <algorithm>
#include <cctype>
#include <support/row_wise.hpp>
#include <support/verdicts.hpp>

namespace brdc::test {
namespace {

using testing::AssertionFailure;
using testing::AssertionSuccess;

/// Columns whose eigenvalues are so close that only the space they span is well determined.
struct Cluster {
  std::size_t begin;
  std::size_t end;
  double gap;  ///< to the nearest other eigenvalue
};

std::vector<Cluster> clusters_of(const std::vector<double>& values, double separation) {
  std::vector<Cluster> clusters{{0, values.size(), HUGE_VAL}};
  for (std::size_t j = 1; j < values.size(); ++j) {
    const double gap = values[j] - values[j - 1];
    if (gap <= separation) continue;
    clusters.back().end = j;
    clusters.back().gap = std::min(clusters.back().gap, gap);
    clusters.push_back({j, values.size(), gap});
  }
  return clusters;
}

long double dot_over(const Cluster& cluster, const std::vector<double>& a, const std::vector<double>& b) {
  long double sum = 0;
  for (std::size_t j = cluster.begin; j < cluster.end; ++j) sum += static_cast<long double>(a[j]) * b[j];
  return sum;
}

bool has_phrase(std::string text, std::string phrase) {
  text = " " + text + " ";
  for (std::string* words : {&text, &phrase}) std::replace(words->begin(), words->end(), '[', ' ');
  const auto is_in_word = [](unsigned char letter) { return std::isalnum(letter) != 0 || letter == '_'; };
  for (std::size_t at = text.find(phrase, 1); at != std::string::npos; at = text.find(phrase, at + 1)) {
    if (!is_in_word(text[at - 1]) && !is_in_word(text[at + phrase.size()])) return true;
  }
  return false;
}

}  // namespace

Verdict are_spectra_of(const Matrix& matrix, const std::vector<std::vector<double>>& spectra, Precision precision) {
  const RowWiseJudge judge(matrix, precision);
  for (const auto& w : spectra) {
    if (w.size() != matrix.d.size()) return AssertionFailure() << "there are " << w.size() << " values";
    if (!std::all_of(w.begin(), w.end(), [](double value) { return std::isfinite(value); })) {
      return AssertionFailure() << "a value is not finite";
    }
    if (!std::is_sorted(w.begin(), w.end())) return AssertionFailure() << "the values do not ascend";
  }
  for (std::size_t k = 0; k < matrix.d.size(); ++k) {
    const auto [least, most] =
        std::minmax_element(spectra.begin(), spectra.end(), [k](const auto& a, const auto& b) { return a[k] < b[k]; });
    if (judge.accepts(k, (*least)[k], (*most)[k], error_bound)) continue;
    Verdict failure = AssertionFailure() << "value " << k << " of " << matrix.d.size()
                                         << " is the first beyond the bound; the row-wise errors are";
    for (const auto& w : spectra) failure << " " << judge.error(w);
    return failure;
  }
  return AssertionSuccess();
}

Verdict are_near(const std::vector<double>& actual, const std::vector<long double>& expected, long double tolerance) {
  if (actual.size() != expected.size()) return AssertionFailure() << "there are " << actual.size() << " values";
  for (std::size_t k = 0; k < actual.size(); ++k) {
    if (std::abs(actual[k] - expected[k]) <= tolerance) continue;
    return AssertionFailure() << "value " << k << " is " << actual[k] << " for " << expected[k] << ", off by more than "
                              << tolerance;
  }
  return AssertionSuccess();
}

Verdict begin_with(const std::vector<double>& actual, const std::vector<long double>& expected) {
  for (std::size_t k = 0; k < expected.size(); ++k) {
    if (std::abs(actual.at(k) / expected[k] - 1) <= 2e-7) continue;
    return AssertionFailure() << "value " << k << " is " << actual[k] << " for " << expected[k];
  }
  return AssertionSuccess();
}

// Compares entries of the projectors onto the clusters. A backward error E turns a projector by up to ‖E‖ / gap, and
// rounding adds to that what it does to a sum of n terms.
Verdict are_rows_of(const Matrix& matrix, const std::vector<std::int64_t>& row_numbers,
                    const std::vector<std::vector<double>>& rows, Precision precision) {
  const std::size_t n = matrix.d.size();
  const Eigensystem system = full_eigensystem(matrix);
  const auto clusters = clusters_of(system.values, std::sqrt(precision.eps) * infinity_norm(matrix));
  const long double backward_error = precision.tolerance(matrix);
  const long double rounding = error_bound * precision.eps * std::sqrt(n);
  std::vector<std::vector<double>> expected(row_numbers.size(), std::vector<double>(n));
  for (std::size_t a = 0; a < row_numbers.size(); ++a) {
    for (std::size_t j = 0; j < n; ++j) expected[a][j] = system.entry(row_numbers[a], j);
    for (std::size_t b = 0; b <= a; ++b) {
      const auto failure = [&] { return AssertionFailure() << "rows " << row_numbers[a] << " and " << row_numbers[b]; };
      const long double product = dot_over({0, n, 0}, rows.at(a), rows.at(b));
      if (!(std::abs(product - (row_numbers[a] == row_numbers[b] ? 1 : 0)) <= rounding)) {
        return failure() << " have the product " << product;
      }
      for (const Cluster& cluster : clusters) {
        const long double turn = backward_error / cluster.gap + rounding;
        const long double lengths = std::sqrt(dot_over(cluster, expected[a], expected[a])) +
                                    std::sqrt(dot_over(cluster, expected[b], expected[b]));
        const long double ours = dot_over(cluster, rows[a], rows[b]);
        const long double theirs = dot_over(cluster, expected[a], expected[b]);
        if (std::abs(ours - theirs) <= turn * (lengths + turn)) continue;
        return failure() << " have the product " << ours << " over the columns from " << cluster.begin << " up to "
                         << cluster.end << ", and LAPACK's have " << theirs;
      }
    }
  }
  return AssertionSuccess();
}

Verdict fails_with(ErrorCode code, const std::vector<std::string>& phrases, const std::function<void()>& call) {
  try {
    call();
  } catch (const Error& error) {
    if (error.code() != code)
      return AssertionFailure() << "code " << static_cast<int>(error.code()) << ": " << error.what();
    for (const std::string& phrase : phrases) {
      if (has_phrase(error.what(), phrase)) continue;
      return AssertionFailure() << "'" << phrase << "' is missing from: " << error.what();
    }
    return AssertionSuccess();
  }
  return AssertionFailure() << "nothing was thrown";
}

}  // namespace brdc::test
