// A libFuzzer target: any bytes give either a finite matrix or an io::Error that names the file.

#include <algorithm>
#include <cli/io/read_matrix.hpp>
#include <cmath>
#include <cstdlib>
#include <memory>
#include <string_view>

namespace {

void require(bool condition) {
  if (!condition) std::abort();
}

bool all_finite(const std::vector<double>& values) {
  return std::all_of(values.begin(), values.end(), [](double value) { return std::isfinite(value); });
}

/// The bytes of a file must not reach a terminal as control characters.
void check_message(std::string_view message) {
  require(message.substr(0, 4) == "fuzz");
  require(std::all_of(message.begin(), message.end(), [](char c) { return c == '\n' || (c >= ' ' && c <= '~'); }));
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer calls it by this name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace brdc::io;
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(fmemopen(const_cast<std::uint8_t*>(data), size, "r"),
                                                             std::fclose);
  if (!file) return 0;
  constexpr const char* layouts[] = {"d,e", "i,e^2,d", "lower,skip,d,upper", "e/d", "upper/d/lower", "matrix"};
  ReadOptions options{static_cast<Padding>(size % 7 < 3 ? size % 7 : 0), 1 << 16, 16, check_message, size % 5 == 0, {}};
  if (size % 13 < std::size(layouts)) options.layout = parse_layout(layouts[size % 13]);
  try {
    const Problem problem = read_matrix(file.get(), "fuzz", options);
    const Matrix& matrix = problem.matrix;
    require(all_finite({problem.corner, problem.phase}) && (options.ring || problem.corner == 0));
    require(matrix.e.size() + 1 == std::max<std::size_t>(matrix.d.size(), 1));
    require(all_finite(matrix.d) && all_finite(matrix.e));
  } catch (const Error& error) {
    check_message(error.what());
  }
  return 0;
}
