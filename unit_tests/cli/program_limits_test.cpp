#include "reading.hpp"
#include "scratch.hpp"

namespace brdc::test {
namespace {

void expect_refusal(const Scratch& scratch, const std::string& command, const std::string& message) {
  const Outcome outcome = scratch.run(command);
  EXPECT_EQ(outcome.status, 1) << command;
  EXPECT_TRUE(has(outcome.err, message)) << command;
}

TEST(ProgramLimits, RefusesHugeOrdersWithTheirSize) {
  const Scratch scratch;
  expect_refusal(scratch, "echo 1000000000000000 | brdc eigenvalues -", "1000000000000000 rows needs 1");
  expect_refusal(scratch, "brdc generate goe 1e15", "1000000000000000 rows needs 14.21 PiB");
  expect_refusal(scratch, "brdc quadrature legendre 1e15", "1000000000000000 nodes needs");
}

TEST(ProgramLimits, RefusesEndlessInput) {
  const Scratch scratch;
  expect_refusal(scratch, "yes 1111111 | tr -d '\\n' | brdc eigenvalues -", "line 1: the line is longer than");
  expect_refusal(scratch, "yes | brdc eigenvalues -", "no row of numbers among the first 100 lines");
}

TEST(ProgramLimits, RefusesWhatExceedsTheAddressSpace) {
  const Scratch scratch;
  const std::string limited = "ulimit -v 200000; brdc --threads 1 eigenvalues ";
  scratch.write("small", "1 0\n");
  if (scratch.run(limited + "small").status != 0) GTEST_SKIP() << "a sanitizer or a GPU driver needs more than that";
  expect_refusal(scratch, "echo 5000000 >large; " + limited + "large", "line 1: a matrix of 5000000 rows needs");
  expect_refusal(scratch, "brdc generate toeplitz 5000 >m; " + limited + "m --rows :", "and 5000 rows needs");
}

TEST(ProgramLimits, KeepsTheOldOutputOnFailure) {
  const Scratch scratch;
  scratch.write("w", "old");
  expect_refusal(scratch, "echo 1 x | brdc eigenvalues - --output w", "not a number");
  expect_refusal(scratch, "ulimit -f 8; brdc generate goe 5000 --output w", "w: cannot write");
  expect_refusal(scratch, "brdc eigenvalues w --output ./w", "would replace the matrix");
  EXPECT_EQ(scratch.read("w"), "old");
  EXPECT_EQ(scratch.file_count(), 1);
}

TEST(ProgramLimits, FailsOnAFullDisk) {
  if (!std::filesystem::is_character_file("/dev/full")) GTEST_SKIP() << "this system has no /dev/full";
  expect_refusal(Scratch(), "echo 1 0 | brdc eigenvalues - >/dev/full", "standard output: cannot write");
}

}  // namespace
}  // namespace brdc::test
