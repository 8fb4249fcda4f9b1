#include <unistd.h>

#include <algorithm>
#include <cli/progress.hpp>
#include <system_error>
#include <utility>

namespace brdc::cli {

Progress::Progress(std::string activity, std::FILE* stream, std::chrono::milliseconds delay)
    : activity_(std::move(activity)), stream_(stream) {
  if (!isatty(fileno(stream))) return;
  try {
    painter_ = std::thread(&Progress::draw_until_finished, this, delay);
  } catch (const std::system_error&) {
    return;  // at a limit on threads or memory, the work goes on unseen
  }
}

Progress::~Progress() {
  if (!painter_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    finished_ = true;
  }
  wake_.notify_one();
  painter_.join();
}

std::string Progress::line(std::chrono::steady_clock::duration elapsed) const {
  constexpr int bar_width = 20;
  std::string text = activity_;
  if (const double share = std::min(share_.load(), 1.0); share >= 0) {
    const auto done = static_cast<int>(share * bar_width);
    text += " [" + std::string(done, '#') + std::string(bar_width - done, '.') + "] " +
            std::to_string(static_cast<int>(100 * share)) + "%";
  }
  return text + ", " + std::to_string(std::chrono::duration_cast<std::chrono::seconds>(elapsed).count()) + " s";
}

void Progress::draw_until_finished(std::chrono::milliseconds delay) {
  constexpr std::chrono::milliseconds period(200);
  const auto start = std::chrono::steady_clock::now();
  int width = 0;
  std::unique_lock lock(mutex_);
  for (auto wait = delay; !wake_.wait_for(lock, wait, [this] { return finished_; }); wait = period) {
    const std::string text = line(std::chrono::steady_clock::now() - start);
    width = std::max(width, static_cast<int>(text.size()));
    std::fprintf(stream_, "\r%-*s", width, text.c_str());
    std::fflush(stream_);
  }
  if (width == 0) return;
  std::fprintf(stream_, "\r%*s\r", width, "");
  std::fflush(stream_);
}

}  // namespace brdc::cli
