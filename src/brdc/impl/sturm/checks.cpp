#include <array>
#include <brdc/error.hpp>
#include <brdc/impl/sturm/checks.hpp>
#include <charconv>
#include <cmath>

namespace brdc::impl {

using std::to_string;

std::string to_text(double x) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), x).ptr};
}

void check_index_range(std::int64_t begin, std::int64_t end, std::int64_t n) {
  if (0 <= begin && begin <= end && end <= n) return;
  throw Error(ErrorCode::invalid_argument, "the index range is [" + to_string(begin) + ", " + to_string(end) +
                                               "), but needs 0 <= begin <= end <= " + to_string(n));
}

void check_interval(double lower, double upper) {
  if (lower <= upper) return;
  const bool has_nan = std::isnan(lower) || std::isnan(upper);
  throw Error(
      has_nan ? ErrorCode::not_finite : ErrorCode::invalid_argument,
      "the interval is (" + to_text(lower) + ", " + to_text(upper) + "], but needs -inf <= lower <= upper <= inf");
}

void check_room(const char* name, std::int64_t room, const char* unit, std::int64_t count) {
  if (room >= count) return;
  throw Error(ErrorCode::invalid_argument, std::string(name) + " has " + to_string(room) + " " + unit +
                                               ", but needs at least " + to_string(count) +
                                               ", the number of eigenvalues in the interval");
}

void check_samples(std::int64_t samples) {
  if (samples >= 0) return;
  throw Error(ErrorCode::invalid_argument,
              "samples is " + to_string(samples) + ", but needs to be positive, or 0 for the default");
}

}  // namespace brdc::impl
