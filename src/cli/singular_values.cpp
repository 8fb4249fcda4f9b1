#include <cli/commands.hpp>
#include <cli/io/write_table.hpp>
#include <cli/library.hpp>
#include <cli/matrix_input.hpp>
#include <cli/progress.hpp>
#include <cli/report.hpp>

namespace brdc::cli {
namespace {

template <class Scalar>
void print_singular_values(const MatrixFile& source, io::OutputFile& output, Report& report) {
  io::ReadOptions options;
  options.padding = source.padding;
  options.layout = source.layout;
  options.bidiagonal = true;
  // The two bands, the values, and a solve of twice the order with its three arrays.
  options.bytes_per_row = 9 * sizeof(Scalar) + 2 * Library<Scalar>::workspace_bytes_per_row();
  families::Matrix<Scalar> bands = in_precision<Scalar>(read_input(source.file, options).matrix);
  report.add("order", std::to_string(bands.d.size()));
  report.lap("read");
  {
    const Progress progress("solving");
    Library<Scalar>::singular_values(bands, bands.d);
  }
  report.lap("solve");
  io::write_table<Scalar>(output, {{bands.d.data()}, static_cast<std::int64_t>(bands.d.size())});
  report.lap("print");
}

}  // namespace

void run_singular_values(const Request& request) {
  protect_input(request.bidiagonal.file, request.output);
  io::OutputFile output(request.output);
  const Runtime runtime(request.threads);
  Report report;
  report.add("execution space", runtime.description());
  (request.single ? print_singular_values<float> : print_singular_values<double>)(request.bidiagonal, output, report);
  if (request.stats) report.print();
}

}  // namespace brdc::cli
