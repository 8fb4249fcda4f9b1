#include <unistd.h>

#include <algorithm>
#include <cli/io/number.hpp>
#include <cli/matrix_input.hpp>
#include <cli/progress.hpp>
#include <cli/report.hpp>
#include <cmath>
#include <filesystem>
#include <limits>

namespace brdc::cli {

void protect_input(const std::string& input, const std::string& output) {
  const std::string source = input == "-" ? "/dev/stdin" : input;
  std::error_code missing;
  if (std::filesystem::is_regular_file(output, missing) && std::filesystem::equivalent(source, output, missing)) {
    throw std::runtime_error(output + ": --output would replace the matrix; name another file");
  }
}

io::Problem read_input(const std::string& file, io::ReadOptions options,
                       const std::function<void(const io::Problem&)>& accept) {
  std::vector<std::string> notes;
  options.note = [&notes](const std::string& note) { notes.push_back(note); };
  std::optional<Progress> progress;
  const bool typed = file == "-" && isatty(STDIN_FILENO);
  if (!typed) progress.emplace("reading");
  io::Problem problem = io::read_matrix(file, options);
  progress.reset();
  if (accept) accept(problem);
  for (const std::string& note : notes) say("note: " + note);
  return problem;
}

/// Small entries may underflow, which costs less than the rounding of the largest. The largest must not.
template <>
families::Matrix<float> in_precision(io::Matrix matrix) {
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

}  // namespace brdc::cli
