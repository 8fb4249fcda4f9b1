#include <cli/commands.hpp>
#include <cli/histogram.hpp>
#include <cli/io/write_table.hpp>
#include <cli/library.hpp>
#include <cli/matrix_input.hpp>
#include <cli/spectrum.hpp>

namespace brdc::cli {
namespace {

void require_same_eigenvectors(io::Symmetry symmetry, const std::string& option) {
  if (symmetry == io::Symmetry::symmetric) return;
  const char* reason = symmetry == io::Symmetry::hermitian
                           ? "the matrix is complex, and so are its eigenvectors; for their moduli, give |e| as e"
                           : "the matrix is not symmetric, and shares only its eigenvalues with the one that is solved";
  throw std::runtime_error(option + " cannot give eigenvectors: " + reason);
}

io::Problem read_problem(const EigenvaluesRequest& request, double bytes_per_row) {
  io::ReadOptions options;
  options.padding = request.padding;
  options.layout = request.layout;
  options.ring = request.periodic;
  options.bytes_per_row = bytes_per_row;
  return read_input(request.file, options, [&request](const io::Problem& problem) {
    if (!request.rows.empty()) require_same_eigenvectors(problem.symmetry, "--rows");
    if (request.vectors) require_same_eigenvectors(problem.symmetry, "--vectors");
  });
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
  io::Problem problem = read_problem(own, least_bytes_per_row<Scalar>(own));
  if (own.periodic && !problem.matrix.d.empty()) problem.matrix.e.push_back(problem.corner);
  families::Matrix<Scalar> matrix = in_precision<Scalar>(std::move(problem.matrix));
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
