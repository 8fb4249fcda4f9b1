#include <algorithm>
#include <cli/io/number.hpp>
#include <cli/library.hpp>
#include <cli/progress.hpp>
#include <cli/spectrum.hpp>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace brdc::cli {
namespace {

/// The library's subsets have no rows and no choice of sums.
bool is_solved_as_subset(const EigenvaluesRequest& request) {
  return request.vectors ||
         ((request.index || request.interval) && request.rows.empty() && request.sums == Sums::automatic);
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

/// Each report of progress makes the host wait for the device, so none is asked for in vain.
Options options_for(const EigenvaluesRequest& request, Progress& progress) {
  if (!progress.is_shown()) return {request.sums, nullptr};
  return {request.sums, [&progress](double share) { progress.set_share(share); }};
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
  const Options options = options_for(request, progress);
  report.add(row_numbers.empty() ? Library<Scalar>::eigenvalues(matrix, w, options)
                                 : Library<Scalar>::selected_rows(matrix, row_numbers, w, spectrum.rows, options));
  if (!request.check) spectrum.values = std::move(matrix.d);
  return spectrum;
}

template <class Scalar>
Spectrum<Scalar> solve_subset(const EigenvaluesRequest& request, const families::Matrix<Scalar>& matrix,
                              IndexRange wanted) {
  Spectrum<Scalar> spectrum;
  spectrum.wanted = {0, wanted.size()};
  if (request.vectors) {
    // A vector is in the result, and once more in double in the workspace.
    const double entries = static_cast<double>(matrix.d.size()) * static_cast<double>(wanted.size());
    io::require_memory("the workspace for " + std::to_string(wanted.size()) + " eigenvectors",
                       entries * (sizeof(Scalar) + sizeof(double)));
    spectrum.rows.resize(matrix.d.size() * wanted.size());
  }
  const Progress progress("solving");
  spectrum.values = request.vectors ? Library<Scalar>::vectors_by_index(matrix, wanted, spectrum.rows)
                                    : Library<Scalar>::by_index(matrix, wanted);
  return spectrum;
}

/// Counts decide which values are in an interval. One that was rounded out of it moves back, towards its eigenvalue.
template <class Scalar>
void confine(Spectrum<Scalar>& spectrum, Interval interval) {
  const auto highest = static_cast<Scalar>(interval.upper);
  const Scalar lowest = std::nextafter(static_cast<Scalar>(interval.lower), highest);
  for (std::int64_t k = spectrum.wanted.begin; k < spectrum.wanted.end; ++k) {
    spectrum.values[k] = std::clamp(spectrum.values[k], lowest, highest);
  }
}

/// A certificate takes the whole spectrum, and must cover the very values that are printed. Their neighbours make way,
/// which leaves them within their own bounds.
template <class Scalar>
void splice(std::vector<Scalar>& all, IndexRange place, const Scalar* printed) {
  if (place.size() == 0) return;
  const auto begin = all.begin() + place.begin, end = std::copy_n(printed, place.size(), begin);
  std::replace_if(
      all.begin(), begin, [&](Scalar x) { return x > *begin; }, *begin);
  std::replace_if(
      end, all.end(), [&](Scalar x) { return x < end[-1]; }, end[-1]);
}

template <class Scalar>
void check_values(const families::Matrix<Scalar>& matrix, const std::vector<Scalar>& w, IndexRange asked) {
  const Certificate certificate = [&] {
    const Progress progress("checking");
    return Library<Scalar>::certify(matrix, w, asked);
  }();
  const auto checked = static_cast<std::size_t>(certificate.checked + certificate.also_checked);
  const std::string finding = "the error is at most " + io::format_roughly(certificate.bound) + " = " +
                              io::format_roughly(certificate.scaled_bound) + " eps ||T||, and row-wise " +
                              io::format_roughly(certificate.row_wise_bound) + " eps, in " +
                              (checked == w.size() ? "all " : "a sample of " + std::to_string(checked) + " of the ") +
                              std::to_string(w.size()) + " eigenvalues";
  if (!certificate.passed || !certificate.row_wise_passed) {
    throw std::runtime_error("check failed: Sturm counts show only that " + finding);
  }
  say("check passed: " + finding);
}

}  // namespace

template <class Scalar>
double least_bytes_per_row(const EigenvaluesRequest& request) {
  return 2 * sizeof(Scalar) + (request.check || request.periodic || !is_solved_as_subset(request)
                                   ? Library<Scalar>::workspace_bytes_per_row()
                                   : 0);
}

template <class Scalar>
Spectrum<Scalar> compute_spectrum(const EigenvaluesRequest& request, families::Matrix<Scalar> matrix, Report& report) {
  const auto n = static_cast<std::int64_t>(matrix.d.size());
  const IndexRange wanted = request.index      ? resolve(*request.index, n, "--index")
                            : request.interval ? Library<Scalar>::locate(matrix, *request.interval)
                                               : IndexRange{0, n};
  const bool is_subset = is_solved_as_subset(request);
  Spectrum<Scalar> spectrum = is_subset ? solve_subset(request, matrix, wanted) : solve_fully(request, matrix, report);
  if (!is_subset) spectrum.wanted = wanted;
  if (request.interval) confine(spectrum, *request.interval);
  report.lap("solve");
  if (!request.check) return spectrum;

  if (is_subset || request.index || request.interval) {
    std::vector<Scalar> all = is_subset ? solve_fully(request, matrix, report).values : spectrum.values;
    splice(all, wanted, spectrum.values.data() + spectrum.wanted.begin);
    check_values(matrix, all, wanted);
  } else {
    check_values(matrix, spectrum.values, {});
  }
  report.lap("check");
  return spectrum;
}

template <class Scalar>
Spectrum<Scalar> compute_ring_spectrum(const EigenvaluesRequest& request, const families::Matrix<Scalar>& matrix,
                                       double phase, Report& report) {
  const auto n = static_cast<std::int64_t>(matrix.d.size());
  const IndexRange indices = request.index ? resolve(*request.index, n, "--index") : IndexRange{0, n};
  require_solve_memory<Scalar>(n, 0, true);
  Spectrum<Scalar> spectrum{std::vector<Scalar>(n), {}, indices};
  std::vector<Scalar>& w = spectrum.values;
  Progress progress("solving");
  report.add(Library<Scalar>::ring_eigenvalues(matrix, phase, w, options_for(request, progress)));
  if (request.interval) {
    const auto count_up_to = [&w](double x) {
      return std::upper_bound(w.begin(), w.end(), static_cast<Scalar>(x)) - w.begin();
    };
    spectrum.wanted = {count_up_to(request.interval->lower), count_up_to(request.interval->upper)};
  }
  report.lap("solve");
  return spectrum;
}

template double least_bytes_per_row<float>(const EigenvaluesRequest&);
template double least_bytes_per_row<double>(const EigenvaluesRequest&);
template Spectrum<float> compute_spectrum(const EigenvaluesRequest&, families::Matrix<float>, Report&);
template Spectrum<double> compute_spectrum(const EigenvaluesRequest&, families::Matrix<double>, Report&);
template Spectrum<float> compute_ring_spectrum(const EigenvaluesRequest&, const families::Matrix<float>&, double,
                                               Report&);
template Spectrum<double> compute_ring_spectrum(const EigenvaluesRequest&, const families::Matrix<double>&, double,
                                                Report&);

}  // namespace brdc::cli
