// The program on small files as people save them, and on what it writes itself.

#include <cli/io/write_table.hpp>

#include "reading.hpp"
#include "scratch.hpp"

namespace brdc::test {
namespace {

Outcome solve_sample(const std::string& arguments) {
  return Scratch().run("brdc eigenvalues '" BRDC_SOURCE_FOLDER "/unit_tests/cli/samples/'" + arguments);
}

/// The expected values have six decimals.
void expect_values(const std::string& arguments, const std::vector<double>& expected) {
  const Outcome outcome = solve_sample(arguments);
  const std::vector<double> values = outcome.numbers();
  ASSERT_EQ(values.size(), expected.size()) << arguments << ": " << outcome.err;
  for (std::size_t i = 0; i < values.size(); ++i) EXPECT_NEAR(values[i], expected[i], 1e-6) << arguments;
}

/// Returns the message.
std::string expect_stop(const std::string& arguments, const std::string& cause) {
  const Outcome outcome = solve_sample(arguments);
  EXPECT_EQ(outcome.status, 1) << arguments;
  EXPECT_EQ(outcome.out, "") << arguments;
  EXPECT_TRUE(has(outcome.err, cause));
  return outcome.err;
}

TEST(Samples, GiveTheirEigenvalues) {
  for (const char* name : {"upper-band.npy", "array.mtx", "whole.txt", "three-bands.csv", "two-lines.txt",
                           "hessenberg.npy", "hermitian.mtx"}) {
    expect_values(name, {-0.185082, 1.373523, 2.238636, 3.537731, 5.329801, 7.455392});
  }
  EXPECT_TRUE(has(solve_sample("hessenberg.npy").err, "ignored as rounding errors"));
  for (const char* name : {"r-table.txt", "three-rows.npy"})
    expect_values(name, {0.381966, 1.381966, 2.618034, 3.618034});
  for (const char* name : {"pandas-unnamed.csv", "unsigned.mtx"}) expect_values(name, {1, 3});
  expect_values("unequal-bands.csv", {-2, 2});
  expect_values("repeated-entries.mtx", {0, 1, 3});
  expect_values("drift.mtx", {-0.75, -0.433013, 0, 0.433013, 0.75});
  expect_values("squares.txt", {-0.490562, 2.645434, 5.354566, 8.490562});
}

TEST(Samples, KeepTheirSmallEntriesBesideALargeOne) {
  EXPECT_FALSE(has(expect_stop("dense-with-penalty.txt", "not tridiagonal"), "--periodic"));
  expect_stop("ring-with-wall.txt", "--periodic");
  expect_values("ring-with-wall.txt --periodic --index 1", {0.152241});
  expect_stop("drift-with-penalty.txt --vectors", "the matrix is not symmetric");
}

TEST(Samples, StopWithTheOptionsThatReadThem) {
  const std::vector<double> queue = {-8.302776, -4.697224, -2, 0};
  EXPECT_TRUE(has(expect_stop("queue.txt", "--columns lower,d,upper  for"), "--columns i,d,e  for"));
  expect_values("queue.txt --columns lower,d,upper", queue);
  expect_stop("queue-named.txt", "--columns");
  expect_values("queue-named.txt --columns lower,d,upper", queue);

  EXPECT_FALSE(has(expect_stop("site-energy.csv", "--columns"), "lower,d"));
  expect_values("site-energy.csv --columns i,d,e", {-0.490562, 2.645434, 5.354566, 8.490562});
  EXPECT_FALSE(has(expect_stop("triplets.txt", "triplets of a row, a column and a value"), "--padding"));

  expect_stop("upper-band-zero-diagonal.npy", "--columns e/d  for  d = (0, 0, 0, ...)  e = (1, 2, 3)");
  for (const std::string option : {"--columns e/d", "--padding upper"}) {
    expect_values("upper-band-zero-diagonal.npy " + option, {-3.650282, -0.821854, 0.821854, 3.650282});
  }
  expect_stop("padded-in-front.dat", "--padding first  for  d = (2, 2, 2)  e = (-1, -1)");
  expect_values("padded-in-front.dat --padding first", {0.585786, 2, 3.414214});
}

TEST(Samples, ThatBrdcWritesAreReadWhole) {
  const Scratch scratch;
  for (const std::string_view family : families::names) {
    for (const std::int64_t n : {0, 1, 2, 3, 4, 200}) {
      for (const std::string name : {"m.dat", "m.csv", "m.tsv", "m.npy"}) {
        if (n == 0 && (name == "m.csv" || name == "m.tsv")) continue;  // these are empty
        const io::Matrix matrix = families::generate(std::string(family), n, families::default_seed);
        io::OutputFile file(scratch.path(name));
        io::write_matrix(file, matrix);
        // An array of shape (2, 2) does not tell its rows from its columns.
        const Reading reading =
            read_bytes(scratch.read(name), n == 2 && name == "m.npy" ? with_columns("d,e") : io::ReadOptions());
        EXPECT_EQ(reading.error + reading.notes, "") << family << n << name;
        EXPECT_EQ(reading.matrix.d, matrix.d) << family << n << name;
        EXPECT_EQ(reading.matrix.e, matrix.e) << family << n << name;
      }
    }
  }
}

}  // namespace
}  // namespace brdc::test
