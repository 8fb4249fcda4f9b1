#include <gtest/gtest.h>

// Unlike the other rooms, this one leaves Kokkos uninitialised, as a C program would.
int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  testing::GTEST_FLAG(death_test_style) = "threadsafe";  // the program is run anew, not just forked
  return RUN_ALL_TESTS();
}
