#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cli/histogram.hpp>
#include <cli/io/text.hpp>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <vector>

namespace brdc::cli {
namespace {

bool locale_is_utf8() {
  for (const char* variable : {"LC_ALL", "LC_CTYPE", "LANG"}) {
    const char* value = std::getenv(variable);
    if (value && *value) return io::lower_case(value).find("utf") != std::string::npos;
  }
  return false;
}

/// Ascending. There are fewer than asked for if too few numbers lie between the ends.
std::vector<double> bin_edges(double least, double greatest, int bins) {
  std::vector<double> edges = {least};
  for (int k = 1; k < bins; ++k) {
    const double share = static_cast<double>(k) / bins;
    const double edge = (1 - share) * least + share * greatest;  // greatest - least may overflow
    if (edge > edges.back() && edge < greatest) edges.push_back(edge);
  }
  edges.push_back(greatest);
  return edges;
}

/// All of one width, and with just enough digits to tell neighbours apart.
std::vector<std::string> edge_labels(const std::vector<double>& edges) {
  const double largest = std::max(std::abs(edges.front()), std::abs(edges.back()));
  const double step = std::min(edges[1] - edges[0], largest);
  const auto decade = [](double x) { return x > 0 ? static_cast<int>(std::floor(std::log10(x))) : 0; };
  const int digits = step > 0 ? std::min(decade(largest) - decade(step) + 2, 16) : 5;
  const bool fixed = std::abs(decade(largest)) < 5;
  std::vector<std::string> labels;
  std::size_t width = 0;
  for (const double edge : edges) {
    char text[48];
    std::snprintf(text, sizeof text, fixed ? "%.*f" : "%.*e", std::max(digits - (fixed ? decade(largest) : 0), 0),
                  edge);
    width = std::max(width, labels.emplace_back(text).size());
  }
  for (std::string& label : labels) label.insert(0, width - label.size(), ' ');
  return labels;
}

/// `length` is in characters. Any length above 0 shows.
std::string draw_bar(double length, bool unicode) {
  if (!unicode) return std::string(static_cast<std::size_t>(std::ceil(length)), '#');
  constexpr const char* eighths[] = {"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"};
  const auto parts = static_cast<int>(std::ceil(8 * length));
  std::string bar;
  for (int k = 0; k < parts / 8; ++k) bar += "█";
  return bar + eighths[parts % 8];
}

}  // namespace

Canvas standard_output_canvas() {
  Canvas canvas;
  winsize size{};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0) canvas.columns = size.ws_col;
  canvas.unicode = locale_is_utf8();
  return canvas;
}

template <class Scalar>
std::string draw_histogram(const Scalar* values, std::int64_t count, int bins, const Canvas& canvas) {
  if (count == 0) return "no eigenvalues\n";
  const Scalar* const end = values + count;
  const std::vector<double> edges = bin_edges(values[0], end[-1], bins);
  std::vector<std::int64_t> counts;
  for (std::size_t k = 1; k < edges.size(); ++k) {
    const Scalar* const next = k + 1 == edges.size() ? end : std::lower_bound(values, end, edges[k]);
    counts.push_back(next - values);
    values = next;
  }

  const std::vector<std::string> labels = edge_labels(edges);
  const std::int64_t highest = *std::max_element(counts.begin(), counts.end());
  std::string picture;
  for (std::size_t k = 0; k < counts.size(); ++k) {
    const std::string number = std::to_string(counts[k]);
    std::string line = labels[k] + " .. " + labels[k + 1];
    line.append(2 + std::to_string(highest).size() - number.size(), ' ').append(number);
    const int room = std::max(canvas.columns - static_cast<int>(line.size()) - 2, 8);
    const double share = static_cast<double>(counts[k]) / static_cast<double>(highest);
    if (counts[k] > 0) line.append(" ").append(draw_bar(share * room, canvas.unicode));
    picture.append(line).append("\n");
  }
  return picture;
}

template std::string draw_histogram(const float*, std::int64_t, int, const Canvas&);
template std::string draw_histogram(const double*, std::int64_t, int, const Canvas&);

}  // namespace brdc::cli
