#include <cli/commands.hpp>
#include <cli/io/number.hpp>
#include <cli/io/write_table.hpp>
#include <cli/report.hpp>
#include <utility>

namespace brdc::cli {

void run_generate(const Request& request) {
  const GenerateRequest& own = request.generate;
  io::OutputFile output(request.output);
  io::require_memory("a matrix of " + io::format_count(own.order) + " rows", 2 * sizeof(double) * own.order);

  Report report;
  report.add("order", io::format_count(own.order));
  io::Matrix matrix = families::generate(own.family, static_cast<std::int64_t>(own.order), own.seed);
  report.lap("generate");
  io::write_matrix(output, std::move(matrix));
  report.lap("print");
  if (request.stats) report.print();
}

}  // namespace brdc::cli
