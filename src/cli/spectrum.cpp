#include <algorithm>
#include <cli/io/number.hpp>
#include <cli/library.hpp>
#include <cli/progress.hpp>
#include <cli/spectrum.hpp>
#include <stdexcept>
#include <utility>

namespace brdc::cli {
namespace {

/// The library's subsets have no rows, no certificate and no choice of sums.
bool needs_full_solve(const EigenvaluesRequest& request) {
  const bool subset = request.index || request.interval;
  return !subset || !request.rows.empty() || request.check || request.sums != Sums::automatic;
}

std::vector<std::int64_t> resolve_rows(const std::vector<Span>& spans, std::int64_t n) {
  std::vector<std::int64_t> rows;
  for (const Span& span : spans) {
    const IndexRange range = resolve(span, n, "--rows");
    for (std::int64_t row = range.begin; row < range.end; ++row) rows.push_back(row);
  }
  return rows;
}

/// Linux grants more memory than it has, and kills the process that uses it. So the refusal has to come from here.
template <class Scalar>
void require_solve_memory(std::int64_t n, std::size_t selected_rows, bool separate_values) {
  // A selected row is in the result, and three times in the workspace.
  const std::size_t arrays = 4 * selected_rows + (separate_values ? 1 : 0);
  const double bytes_per_row =
      Library<Scalar>::workspace_bytes_per_row() + static_cast<double>(arrays * sizeof(Scalar));
  const std::string rows = selected_rows > 0 ? " and " + std::to_string(selected_rows) + " rows" : "";
  io::require_memory("the workspace for " + std::to_string(n) + " eigenvalues" + rows,
                     static_cast<double>(n) * bytes_per_row);
}

/// Takes the matrix's d for the values, unless the check needs it.
template <class Scalar>
Spectrum<Scalar> solve_fully(const EigenvaluesRequest& request, families::Matrix<Scalar>& matrix, Report& report) {
  const auto n = static_cast<std::int64_t>(matrix.d.size());
  const std::vector<std::int64_t> row_numbers = resolve_rows(request.rows, n);
  require_solve_memory<Scalar>(n, row_numbers.size(), request.check);
  Spectrum<Scalar> spectrum;
  spectrum.values.resize(request.check ? n : 0);
  spectrum.rows.resize(row_numbers.size() * n);
  std::vector<Scalar>& w = request.check ? spectrum.values : matrix.d;

  Progress progress("solving");
  const Options options{request.sums, [&progress](double share) { progress.set_share(share); }};
  report.add(row_numbers.empty() ? Library<Scalar>::eigenvalues(matrix, w, options)
                                 : Library<Scalar>::selected_rows(matrix, row_numbers, w, spectrum.rows, options));
  if (!request.check) spectrum.values = std::move(matrix.d);
  return spectrum;
}

template <class Scalar>
void check_values(const families::Matrix<Scalar>& matrix, const std::vector<Scalar>& w) {
  const Verdict verdict = [&] {
    const Progress progress("checking");
    return Library<Scalar>::certify(matrix, w);
  }();
  const bool all = verdict.checked == static_cast<std::int64_t>(w.size());
  const std::string finding = "the error is at most " + io::format_roughly(verdict.bound) + " = " +
                              io::format_roughly(verdict.scaled_bound) + " eps ||T||, in " +
                              (all ? "all " : "a sample of " + std::to_string(verdict.checked) + " of the ") +
                              std::to_string(w.size()) + " eigenvalues";
  if (!verdict.passed) throw std::runtime_error("check failed: Sturm counts show only that " + finding);
  say("check passed: " + finding);
}

template <class Scalar>
IndexRange locate(const std::vector<Scalar>& w, Interval interval) {
  const auto count_up_to = [&w](double x) {
    return std::upper_bound(w.begin(), w.end(), static_cast<Scalar>(x)) - w.begin();
  };
  return {count_up_to(interval.lower), count_up_to(interval.upper)};
}

}  // namespace

template <class Scalar>
double least_bytes_per_row(const EigenvaluesRequest& request) {
  return 2 * sizeof(Scalar) + (needs_full_solve(request) ? Library<Scalar>::workspace_bytes_per_row() : 0);
}

template <class Scalar>
Spectrum<Scalar> compute_spectrum(const EigenvaluesRequest& request, families::Matrix<Scalar> matrix, Report& report) {
  const auto n = static_cast<std::int64_t>(matrix.d.size());
  const IndexRange indices = request.index ? resolve(*request.index, n, "--index") : IndexRange{0, n};
  Spectrum<Scalar> spectrum;
  if (needs_full_solve(request)) {
    spectrum = solve_fully(request, matrix, report);
    spectrum.wanted = request.interval ? locate(spectrum.values, *request.interval) : indices;
  } else {
    const Progress progress("solving");
    spectrum.values = request.interval ? Library<Scalar>::in_interval(matrix, *request.interval)
                                       : Library<Scalar>::by_index(matrix, indices);
    spectrum.wanted = {0, static_cast<std::int64_t>(spectrum.values.size())};
  }
  report.lap("solve");
  if (request.check) {
    check_values(matrix, spectrum.values);
    report.lap("check");
  }
  return spectrum;
}

template double least_bytes_per_row<float>(const EigenvaluesRequest&);
template double least_bytes_per_row<double>(const EigenvaluesRequest&);
template Spectrum<float> compute_spectrum(const EigenvaluesRequest&, families::Matrix<float>, Report&);
template Spectrum<double> compute_spectrum(const EigenvaluesRequest&, families::Matrix<double>, Report&);

}  // namespace brdc::cli
