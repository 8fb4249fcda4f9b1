#include <cli/arguments.hpp>
#include <cli/commands.hpp>
#include <cli/report.hpp>
#include <exception>
#include <new>

namespace brdc::cli {
namespace {

ExitStatus run(int argc, const char* const* argv) {
  const auto parsed = parse_arguments(argc, argv);
  if (const auto* status = std::get_if<ExitStatus>(&parsed)) return *status;
  const auto& request = std::get<Request>(parsed);
  switch (request.command) {
    case Command::eigenvalues:
      run_eigenvalues(request);
      break;
    case Command::singular_values:
      run_singular_values(request);
      break;
    case Command::generate:
      run_generate(request);
      break;
    case Command::quadrature:
      run_quadrature(request);
      break;
  }
  return ExitStatus::success;
}

}  // namespace
}  // namespace brdc::cli

int main(int argc, char** argv) {
  using namespace brdc;
  try {
    return static_cast<int>(cli::run(argc, argv));
  } catch (const std::bad_alloc&) {
    cli::say("out of memory: at most " + io::format_bytes(io::memory_limit()) + " is available");
  } catch (const std::exception& error) {
    cli::say(error.what());
  }
  return static_cast<int>(cli::ExitStatus::failure);
}
