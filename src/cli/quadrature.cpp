#include <cli/commands.hpp>
#include <cli/io/number.hpp>
#include <cli/io/write_table.hpp>
#include <cli/library.hpp>
#include <cli/progress.hpp>
#include <cli/report.hpp>

namespace brdc::cli {
namespace {

template <class Scalar>
void print_rule(const QuadratureRequest& request, io::OutputFile& output, Report& report) {
  // The Jacobi matrix, the nodes and the weights.
  const double bytes_per_node = 4 * sizeof(Scalar) + Library<Scalar>::workspace_bytes_per_row();
  io::require_memory("a rule of " + io::format_count(request.points) + " nodes", request.points * bytes_per_node);
  const auto n = static_cast<std::int64_t>(request.points);
  std::vector<Scalar> nodes(n);
  std::vector<Scalar> weights(n);
  {
    const Progress progress("solving");
    Library<Scalar>::quadrature(request, nodes, weights);
  }
  report.lap("solve");
  io::write_table<Scalar>(output, {{nodes.data(), weights.data()}, n});
  report.lap("print");
}

}  // namespace

void run_quadrature(const Request& request) {
  io::OutputFile output(request.output);
  const Runtime runtime(request.threads);
  Report report;
  report.add("execution space", runtime.description());
  report.add("nodes", io::format_count(request.quadrature.points));
  (request.single ? print_rule<float> : print_rule<double>)(request.quadrature, output, report);
  if (request.stats) report.print();
}

}  // namespace brdc::cli
