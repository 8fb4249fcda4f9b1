#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cli/histogram.hpp>
#include <cli/progress.hpp>

#include "reading.hpp"

namespace brdc::test {
namespace {

std::string picture(const std::vector<double>& values, int bins, bool unicode = false) {
  return cli::draw_histogram(values.data(), static_cast<std::int64_t>(values.size()), bins, {27, unicode});
}

TEST(Histogram, CountsEachValueOnce) {
  EXPECT_EQ(picture({0, 0.5, 0.5, 0.9, 2, 3}, 3),
            "0.00 .. 1.00  4 ##########\n"
            "1.00 .. 2.00  0\n"
            "2.00 .. 3.00  2 #####\n");
  EXPECT_TRUE(has(picture({0, 0, 0, 0, 2}, 2, true), "1 ██▌\n"));
}

TEST(Histogram, CopesWithAnySpread) {
  EXPECT_EQ(picture({}, 3), "no eigenvalues\n");
  EXPECT_EQ(picture({7, 7}, 3), "7.00000 .. 7.00000  2 ########\n");
  EXPECT_TRUE(has(picture({-1.6e308, 1.6e308}, 2), "-1.60e+308 ..   0.00e+00  1"));
  EXPECT_TRUE(has(picture({1, 1 + 4e-9}, 2), "1.00000000000 .. 1.00000000200  1"));
}

/// A terminal, and what it has been sent.
class Terminal {
 public:
  Terminal() : master_(posix_openpt(O_RDWR | O_NOCTTY)) {
    if (master_ >= 0 && grantpt(master_) == 0 && unlockpt(master_) == 0) {
      stream_ = fdopen(open(ptsname(master_), O_WRONLY | O_NOCTTY), "w");
    }
  }

  ~Terminal() {
    if (stream_) std::fclose(stream_);
    close(master_);
  }

  std::FILE* stream() const { return stream_; }

  /// All that has arrived when `part` does, or after ten seconds without it.
  const std::string& wait_for(const std::string& part) {
    pollfd readable{master_, POLLIN, 0};
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(10);
    while (!has(shown_, part) && std::chrono::steady_clock::now() < deadline) {
      char byte = 0;
      if (poll(&readable, 1, 100) == 1 && read(master_, &byte, 1) == 1) shown_ += byte;
    }
    return shown_;
  }

 private:
  int master_;
  std::FILE* stream_ = nullptr;
  std::string shown_;
};

TEST(Progress, ShowsOnATerminalAndErasesItself) {
  Terminal terminal;
  if (!terminal.stream()) GTEST_SKIP() << "this system gives no pseudo-terminal";
  const std::string line = "\rsolving [##########..........] 50%, ";
  {
    cli::Progress progress("solving", terminal.stream(), std::chrono::milliseconds(0));
    EXPECT_TRUE(progress.is_shown());
    progress.set_share(0.5);
    EXPECT_TRUE(has(terminal.wait_for(line), line));
  }
  const std::string erased = std::string(line.size(), ' ') + "\r";
  EXPECT_TRUE(has(terminal.wait_for(erased), erased));
}

TEST(Progress, StaysAwayFromShortWork) {
  Terminal terminal;
  if (!terminal.stream()) GTEST_SKIP() << "this system gives no pseudo-terminal";
  cli::Progress("solving", terminal.stream(), std::chrono::hours(1)).set_share(1);
  std::fputs("end", terminal.stream());
  std::fflush(terminal.stream());
  EXPECT_EQ(terminal.wait_for("end"), "end");
}

TEST(Progress, StaysOutOfAFile) {
  std::FILE* file = std::tmpfile();
  {
    const cli::Progress progress("solving", file, std::chrono::milliseconds(0));
    EXPECT_FALSE(progress.is_shown());
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
  }
  EXPECT_EQ(std::ftell(file), 0);
  std::fclose(file);
}

}  // namespace
}  // namespace brdc::test
