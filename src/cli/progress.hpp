#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdio>
#include <mutex>
#include <string>
#include <thread>

namespace brdc::cli {

/// While it lives, a line on the terminal tells what is going on and for how long. A thread of its own draws it,
/// because one kernel can run for minutes. Nothing is drawn before `delay`, or if the stream is no terminal.
class Progress {
 public:
  explicit Progress(std::string activity, std::FILE* stream = stderr,
                    std::chrono::milliseconds delay = std::chrono::seconds(1));
  ~Progress();

  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  bool is_shown() const { return painter_.joinable(); }

  /// The finished share of the work, from 0 to 1.
  void set_share(double share) { share_ = share; }

 private:
  void draw_until_finished(std::chrono::milliseconds delay);
  std::string line(std::chrono::steady_clock::duration elapsed) const;

  std::string activity_;
  std::FILE* stream_;
  std::atomic<double> share_ = -1;  ///< negative while unknown
  std::mutex mutex_;
  std::condition_variable wake_;
  bool finished_ = false;
  std::thread painter_;
};

}  // namespace brdc::cli
