#pragma once

#include <cstdint>
#include <string>

namespace brdc::cli {

struct Canvas {
  int columns = 80;
  bool unicode = false;
};

/// The width of the terminal on standard output, and whether the locale has block characters.
Canvas standard_output_canvas();

/// A line for each of the equal bins from the least of the ascending values to the greatest: its range, its count
/// and a bar.
template <class Scalar>
std::string draw_histogram(const Scalar* values, std::int64_t count, int bins, const Canvas& canvas);

}  // namespace brdc::cli
