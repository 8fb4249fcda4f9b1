#pragma once

#include <gtest/gtest.h>

#include <support/verdicts.hpp>

// From refuse_launch.c, and null unless that is preloaded.
extern "C" __attribute__((weak)) void refuse_launch(int count, bool for_want_of_memory);
extern "C" __attribute__((weak)) bool was_launch_refused();

namespace brdc::test {

class FailedLaunch : public testing::Test {
 protected:
  void SetUp() override {
    if (!refuse_launch) GTEST_SKIP() << "librefuse_launch.so is not preloaded";
  }

  void TearDown() override {
    if (refuse_launch) refuse_launch(-1, false);
  }

  /// Refuses each launch of the call in turn, until none is left and the call succeeds.
  static void expect_error_at_each_launch(const std::function<void()>& call,
                                          const std::function<bool()>& is_untouched = {}) {
    for (int launch = 0;; ++launch) {
      const bool for_want_of_memory = launch % 2 == 0;
      refuse_launch(launch, for_want_of_memory);
      const Verdict failed =
          fails_with(for_want_of_memory ? ErrorCode::out_of_memory : ErrorCode::launch_failed, {"cannot launch"}, call);
      const bool was_refused = was_launch_refused();
      refuse_launch(-1, false);
      if (!was_refused) {
        EXPECT_GT(launch, 1);
        EXPECT_STREQ(failed.message(), "nothing was thrown");
        return;
      }
      ASSERT_TRUE(failed) << "at launch " << launch;
      ASSERT_TRUE(!is_untouched || is_untouched()) << "at launch " << launch;
    }
  }
};

}  // namespace brdc::test
