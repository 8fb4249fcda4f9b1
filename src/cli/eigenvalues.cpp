#include <unistd.h>

#include <algorithm>
#include <cli/commands.hpp>
#include <cli/histogram.hpp>
#include <cli/io/number.hpp>
#include <cli/io/write_table.hpp>
#include <cli/library.hpp>
#include <cli/progress.hpp>
#include <cli/spectrum.hpp>
#include <cmath>
#include <filesystem>
#include <limits>
#include <type_traits>

namespace brdc::cli {
namespace {

void protect_input(const std::string& input, const std::string& output) {
  const std::string source = input == "-" ? "/dev/stdin" : input;
  std::error_code missing;
  if (std::filesystem::is_regular_file(output, missing) && std::filesystem::equivalent(source, output, missing)) {
    throw std::runtime_error(output + ": --output would replace the matrix; name another file");
  }
}

void require_same_eigenvectors(io::Symmetry symmetry, const std::string& option) {
  if (symmetry == io::Symmetry::symmetric) return;
  const char* reason = symmetry == io::Symmetry::hermitian
                           ? "the matrix is complex, and so are its eigenvectors; for their moduli, give |e| as e"
                           : "the matrix is not symmetric, and shares only its eigenvalues with the one that is solved";
  throw std::runtime_error(option + " cannot give eigenvectors: " + reason);
}

/// Notes wait until the progress line is gone, and are dropped if the file is refused.
io::Problem read_input(const EigenvaluesRequest& request, double bytes_per_row) {
  std::vector<std::string> notes;
  io::ReadOptions options;
  options.padding = request.padding;
  options.layout = request.layout;
  options.ring = request.periodic;
  options.bytes_per_row = bytes_per_row;
  options.note = [&notes](const std::string& note) { notes.push_back(note); };
  std::optional<Progress> progress;
  const bool typed = request.file == "-" && isatty(STDIN_FILENO);
  if (!typed) progress.emplace("reading");
  io::Problem problem = io::read_matrix(request.file, options);
  progress.reset();
  if (!request.rows.empty()) require_same_eigenvectors(problem.symmetry, "--rows");
  if (request.vectors) require_same_eigenvectors(problem.symmetry, "--vectors");
  for (const std::string& note : notes) say("note: " + note);
  return problem;
}

/// Small entries may underflow, which costs less than the rounding of the largest. The largest must not.
families::Matrix<float> round_to_single(const io::Matrix& matrix) {
  double largest = 0;
  for (const double entry : matrix.d) largest = std::max(largest, std::abs(entry));
  for (const double entry : matrix.e) largest = std::max(largest, std::abs(entry));
  using Limits = std::numeric_limits<float>;
  if (largest > Limits::max() || (largest > 0 && largest < Limits::min())) {
    throw std::runtime_error("the largest entry has the size " + io::format_number(largest) +
                             ", which is outside the range of single precision; leave out --single");
  }
  return {{matrix.d.begin(), matrix.d.end()}, {matrix.e.begin(), matrix.e.end()}};
}

template <class Scalar>
families::Matrix<Scalar> take_matrix(io::Problem& problem, bool is_ring) {
  io::Matrix matrix = std::move(problem.matrix);
  if (is_ring && !matrix.d.empty()) matrix.e.push_back(problem.corner);
  if constexpr (std::is_same_v<Scalar, float>) {
    return round_to_single(matrix);
  } else {
    return matrix;
  }
}

template <class Scalar>
io::Table<Scalar> wanted_columns(const Spectrum<Scalar>& spectrum) {
  io::Table<Scalar> table{{spectrum.values.data() + spectrum.wanted.begin}, spectrum.wanted.size()};
  for (std::size_t start = 0; start < spectrum.rows.size(); start += spectrum.values.size()) {
    table.columns.push_back(spectrum.rows.data() + start + spectrum.wanted.begin);
  }
  return table;
}

template <class Scalar>
void print_spectrum(const Request& request, io::OutputFile& output, Report& report) {
  const EigenvaluesRequest& own = request.eigenvalues;
  io::Problem problem = read_input(own, least_bytes_per_row<Scalar>(own));
  families::Matrix<Scalar> matrix = take_matrix<Scalar>(problem, own.periodic);
  report.add("order", std::to_string(matrix.d.size()));
  report.lap("read");

  const Spectrum<Scalar> spectrum = own.periodic ? compute_ring_spectrum(own, matrix, problem.phase, report)
                                                 : compute_spectrum(own, std::move(matrix), report);
  const io::Table<Scalar> table = wanted_columns(spectrum);
  if (!own.histogram || !request.output.empty()) io::write_table(output, table);
  if (own.histogram) {
    io::OutputFile terminal("-");
    terminal.write(draw_histogram(table.columns.front(), table.rows, own.bins, standard_output_canvas()));
    terminal.commit();
  }
  report.lap("print");
}

}  // namespace

void run_eigenvalues(const Request& request) {
  protect_input(request.eigenvalues.file, request.output);
  io::OutputFile output(request.output);
  const Runtime runtime(request.threads);
  Report report;
  report.add("execution space", runtime.description());
  (request.single ? print_spectrum<float> : print_spectrum<double>)(request, output, report);
  if (request.stats) report.print();
}

}  // namespace brdc::cli
