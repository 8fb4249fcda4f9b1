#include <algorithm>
#include <brdc/config.hpp>
#include <cmath>
#include <support/reference.hpp>

#include "reading.hpp"
#include "scratch.hpp"

namespace brdc::test {
namespace {

const std::string laplacian = "brdc eigenvalues \"$EXAMPLES/laplacian10.dat\" ";

double laplacian_value(int k) { return 2 - 2 * std::cos(k * M_PI / 11); }

/// The numbers that a command prints. It must succeed without a word on stderr.
std::vector<double> numbers_from(const std::string& command) {
  const Outcome outcome = Scratch().run(command);
  EXPECT_EQ(outcome.status, 0) << command;
  EXPECT_EQ(outcome.err, "") << command;
  return outcome.numbers();
}

void expect_numbers(const std::string& command, const std::vector<double>& expected, double tolerance = 1e-14) {
  const std::vector<double> numbers = numbers_from(command);
  ASSERT_EQ(numbers.size(), expected.size()) << command;
  for (std::size_t i = 0; i < numbers.size(); ++i) EXPECT_NEAR(numbers[i], expected[i], tolerance) << command;
}

void expect_failure(const std::string& command, int status, const std::string& message) {
  const Outcome outcome = Scratch().run(command);
  EXPECT_EQ(outcome.status, status) << command;
  EXPECT_EQ(outcome.out, "") << command;
  EXPECT_TRUE(has(outcome.err, message)) << command;
}

TEST(Program, SolvesTheExampleWithoutAWarning) {
  const auto w = numbers_from("unset OMP_PROC_BIND; brdc eigenvalues \"$EXAMPLES/wilkinson21.dat\"");
  ASSERT_EQ(w.size(), 21U);
  EXPECT_NEAR(w.back(), 10.746194182903393, 1e-13);
}

TEST(Program, SolvesWhatItGeneratesWithEitherSums) {
  const Matrix matrix = families::generate("goe", 700, 5);
  std::vector<std::vector<double>> results;
  for (const std::string sums : {"auto", "direct", "multipole"}) {
    results.push_back(numbers_from("brdc generate goe 700 --seed 5 | brdc eigenvalues - --sums " + sums));
    ASSERT_EQ(results.back().size(), 700U);
    EXPECT_LE(scaled_error(matrix, results.back(), 7), error_bound) << sums;
  }
  EXPECT_NE(results[1], results[2]);  // in their rounding
}

TEST(Program, PrintsTheShortestForms) {
  const Scratch scratch;
  EXPECT_EQ(scratch.run("brdc generate toeplitz 2").out, "2\n1 2 0.25\n2 2 0\n");
  scratch.write("m", "d e\n0.3333333333333333 0\n0.1 0\n");
  EXPECT_EQ(scratch.run("brdc eigenvalues m").out, "0.1\n0.3333333333333333\n");
  EXPECT_EQ(scratch.run("brdc eigenvalues m --single").out, "0.1\n0.33333334\n");
  expect_numbers("brdc generate goe 0 | brdc eigenvalues -", {});
}

TEST(Program, GivesTheSingularValuesOfAnUpperOrALowerBidiagonalMatrix) {
  const auto command = [](const std::string& text) { return "printf '" + text + "' | brdc singular-values -"; };
  const std::vector<double> expected = {7, 3 * std::sqrt(5.0), std::sqrt(5.0), 1};
  for (const char* text : {R"(3 4\n5 0\n-7 0\n1 0\n)", R"(diagonal,above\n3,4\n5,0\n7,0\n1,\n)",
                           R"(3 4 0 0\n0 5 0 0\n0 0 7 0\n0 0 0 1\n)", R"(3 0 0 0\n4j 5 0 0\n0 0 7 0\n0 0 0 1\n)"}) {
    expect_numbers(command(text), expected);
    expect_numbers(command(text) + " --single", expected, 1e-5);
  }
  expect_failure(command(R"(3 4 0 0\n0 5 0 0\n0 2 7 0\n0 0 0 1\n)"), 1, "entry (1, 2) is 4 and entry (3, 2) is 2");
  expect_failure(command(R"(3 4 1e-30 0\n0 5 0 0\n0 0 7 0\n0 0 0 1\n)"), 1, "not bidiagonal: entry (1, 3)");
  expect_failure(command(R"(3 4 0\n0 5 0\n0 0 7\n)"), 1, "--columns matrix");
}

TEST(Program, ScalesWeights) {
  expect_numbers("brdc quadrature laguerre 1 --scaled", {1, std::exp(1.0)});
  expect_failure("brdc quadrature legendre 3 --scaled", 2, "only the rules hermite and laguerre");
}

TEST(Program, SelectsByIndexAndByInterval) {
  for (const char* method : {"", "--sums direct "}) {
    const std::string command = laplacian + method;
    expect_numbers(command + "--index 2:3", {laplacian_value(2), laplacian_value(3)});
    expect_numbers(command + "--interval -1:0.5", {laplacian_value(1), laplacian_value(2)});
    expect_numbers(command + "--interval 5:", {});
    expect_numbers(std::string("printf '1 0\\n2 0\\n3 0\\n' | brdc eigenvalues - --interval 1:2 ") + method, {2});
  }
  expect_numbers(laplacian + "--index last --single", {laplacian_value(10)}, 1e-5);
}

TEST(Program, PrintsRowsBesideTheirEigenvalues) {
  const auto table = numbers_from(laplacian + "--rows last,2:3 --index 4:10");
  ASSERT_EQ(table.size(), 7U * 4);
  for (int k = 4; k <= 10; ++k) {
    const double* line = &table[4 * (k - 4)];
    const auto entry = [k](int row) { return std::sqrt(2.0 / 11) * std::sin(row * k * M_PI / 11); };
    const double sign = std::copysign(1, line[1] * entry(10));
    EXPECT_NEAR(line[0], laplacian_value(k), 1e-14);
    EXPECT_NEAR(sign * line[1], entry(10), 1e-13);
    EXPECT_NEAR(sign * line[2], entry(2), 1e-13);
    EXPECT_NEAR(sign * line[3], entry(3), 1e-13);
  }
}

TEST(Program, PrintsWholeEigenvectorsBesideTheirEigenvalues) {
  std::vector<double> table;
  for (int k = 2; k <= 3; ++k) {
    table.push_back(laplacian_value(k));
    for (int row = 1; row <= 10; ++row) table.push_back(std::sqrt(2.0 / 11) * std::sin(row * k * M_PI / 11));
  }
  expect_numbers(laplacian + "--vectors --index 2:3", table);
  expect_numbers(laplacian + "--vectors --interval 0.1:1 --single --check 2>notes", table, 1e-6);
  expect_numbers(laplacian + "--vectors --interval 5:", {});
  EXPECT_EQ(numbers_from(laplacian + "--vectors").size(), 110U);
  expect_failure(laplacian + "--vectors --rows 1", 2, "excludes");
  expect_failure(laplacian + "--vectors --histogram", 2, "--output");
  expect_failure("printf 'd e\\n1 3+4j\\n1 0\\n' | brdc eigenvalues - --vectors", 1,
                 "--vectors cannot give eigenvectors");
}

TEST(Program, GivesTheSameSubsetOfAGradedMatrixHoweverItIsAskedFor) {
  const std::string command = "printf '1e16 -1\\n2 -1\\n2 0\\n' | brdc eigenvalues - 2>notes ";
  for (const char* subset : {"--index 1:2 ", "--interval :200 "}) {
    for (const char* way : {"", "--check", "--sums direct --check"}) expect_numbers(command + subset + way, {1, 3});
    for (const char* way : {"--rows 1", "--vectors --check"}) {
      const auto table = numbers_from(command + subset + way);
      ASSERT_FALSE(table.empty());
      EXPECT_NEAR(table[0], 1, 1e-14);
      EXPECT_NEAR(table[table.size() / 2], 3, 1e-14);
    }
  }
}

// The ends are eigenvalues as the program prints them, so a count and the solver often differ on their side.
TEST(Program, CountsAnIntervalAlikeByEitherMethod) {
  const Scratch scratch;
  const auto all = scratch.run("brdc generate goe 200 -o m; brdc eigenvalues m -o w; cat w").numbers();
  ASSERT_EQ(all.size(), 200U);
  for (int k = 10; k < 200; k += 40) {
    const std::string command = "brdc eigenvalues m --interval=$(sed -n " + std::to_string(k) + "p w):$(sed -n " +
                                std::to_string(k + 3) + "p w) ";
    const auto few = scratch.run(command).numbers(), solved = scratch.run(command + "--sums direct --check").numbers();
    ASSERT_EQ(solved.size(), few.size());
    ASSERT_GE(solved.size(), 2U);
    EXPECT_TRUE(all[k - 1] < solved.front() && solved.back() <= all[k + 2]) << k;
    EXPECT_EQ(scratch.run(command + "--check").numbers(), few);
  }
}

TEST(Program, SolvesHermitianAndUnsymmetricMatricesButKeepsTheirRowsBack) {
  const std::string hermitian = "printf 'd e\\n1 3+4j\\n1 0\\n' | brdc eigenvalues - ";
  const std::string drift = "printf 'lower d upper\\n0 0 1\\n9 0 1\\n9 0 0\\n' | brdc eigenvalues - ";
  expect_numbers(hermitian, {-4, 6});
  expect_numbers(drift + "2>notes", {-std::sqrt(18), 0, std::sqrt(18)});
  expect_failure(hermitian + "--rows 1", 1, "--rows cannot give eigenvectors: the matrix is complex");
  expect_failure(drift + "--rows 1", 1, "--rows cannot give eigenvectors: the matrix is not symmetric");
}

TEST(Program, SolvesRings) {
  const std::string ring = "printf '2 -1\\n2 -1\\n2 -1\\n2 -1\\n' | brdc eigenvalues - --periodic ";
  expect_numbers(ring, {0, 2, 2, 4});
  expect_numbers(ring + "--index 2:last --sums direct", {2, 2, 4});
  expect_numbers(ring + "--interval -1:3 --single", {0, 2, 2}, 1e-5);
  expect_numbers("printf '2 -1 0 -1\\n-1 2 -1 0\\n0 -1 2 -1\\n-1 0 -1 2\\n' | brdc eigenvalues - --periodic 2>notes",
                 {0, 2, 2, 4});
  expect_numbers("printf '0 1j\\n0 1\\n0 1\\n' | brdc eigenvalues - --periodic", {-std::sqrt(3), 0, std::sqrt(3)});
  expect_numbers("echo 5 -1 | brdc eigenvalues - --periodic", {3});
  expect_numbers("brdc generate goe 0 | brdc eigenvalues - --periodic", {});
  for (const char* option : {"--rows 1", "--vectors", "--check"})
    expect_failure(ring + option, 2, "a --periodic matrix");
}

TEST(Program, DrawsAHistogramAndKeepsTheValues) {
  const Scratch scratch;
  const Outcome outcome = scratch.run("LC_ALL=C " + laplacian + "--histogram --bins 2 --output w");
  EXPECT_TRUE(has(outcome.out, "0.08 .. 2.00  5 ###"));
  EXPECT_EQ(std::count(outcome.out.begin(), outcome.out.end(), '\n'), 2);
  EXPECT_EQ(scratch.read("w"), scratch.run(laplacian).out);
}

TEST(Program, ReportsOnStandardErrorOnly) {
  const Scratch scratch;
  const Outcome outcome = scratch.run(laplacian + "--check --stats --threads 1");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.out, scratch.run(laplacian).out);
  for (const char* part : {"check passed: the error is at most", "and row-wise", "in all 10 eigenvalues", "workspace",
                           "read time", "solve time", "check time", "print time"}) {
    EXPECT_TRUE(has(outcome.err, part));
  }
  EXPECT_TRUE(has(scratch.run("printf 'd e\\n1 0' | brdc eigenvalues -").err, "brdc: note: standard input, line 2"));
}

TEST(Program, TakesTheNumberOfThreads) {
  const Scratch scratch;
  const std::string report = scratch.run("brdc --threads 3 quadrature hermite 1 --stats").err;
  if (!has(report, "OpenMP")) GTEST_SKIP() << "this execution space has a fixed number of threads";
  EXPECT_TRUE(has(report, " 3 threads\n"));
  EXPECT_TRUE(has(scratch.run("OMP_NUM_THREADS=2 " + laplacian + "--threads 1 --stats").err, " 1 thread\n"));
}

TEST(Program, PrintsGaussRules) {
  const double root = std::sqrt(0.6);
  expect_numbers("brdc quadrature legendre 3", {-root, 5.0 / 9, 0, 8.0 / 9, root, 5.0 / 9});
  expect_numbers("brdc quadrature hermite 1 --single", {0, std::sqrt(M_PI)}, 1e-6);
  expect_numbers("brdc quadrature laguerre 1 --alpha 2", {3, 2});
  expect_numbers("brdc quadrature jacobi 1 --alpha -0.5 --beta 0.5", {0.5, M_PI});
}

TEST(Program, FixesTheEndsOfARuleAndNormalisesIt) {
  expect_numbers("brdc quadrature legendre 3 --fix both", {-1, 1.0 / 3, 0, 4.0 / 3, 1, 1.0 / 3});
  expect_numbers("brdc quadrature legendre 2 --fix upper --normalise", {-1.0 / 3, 0.75, 1, 0.25});
  expect_numbers("brdc quadrature laguerre 2 --fix lower", {0, 0.5, 2, 0.5});
  expect_numbers("brdc quadrature jacobi 1 --alpha 89999 --beta 9999 --normalise", {-0.8, 1});
  expect_failure("brdc quadrature jacobi 1 --alpha 89999 --beta 9999", 1, "normalised weights");
  expect_failure("brdc quadrature hermite 5 --fix lower", 2, "no finite end");
  expect_failure("brdc quadrature laguerre 5 --fix both", 2, "only a lower end");
  expect_failure("brdc quadrature legendre 1 --fix both", 1, "at least 2 nodes");
}

TEST(Program, DescribesItself) {
  const Scratch scratch;
  EXPECT_EQ(scratch.run("brdc --version").out, "brdc " BRDC_VERSION "\n");
  EXPECT_TRUE(has(scratch.run("brdc --help").out, "quadrature"));
  EXPECT_TRUE(has(scratch.run("brdc eigenvalues --help").out, "--interval A:B"));
}

TEST(Program, ExplainsBadUsage) {
  expect_failure("brdc", 2, "brdc [OPTIONS] SUBCOMMAND");
  expect_failure("brdc matrix.dat", 2, "'matrix.dat' is not a command");
  expect_failure("brdc generate wilkinson 5", 2, "uniform|normal|toeplitz|clustered|goe|hermite");
  expect_failure("brdc generate goe -5", 2, "'-5' is not a whole number");
  expect_failure("brdc generate goe 5 --seed -1", 2, "--seed");
  expect_failure("brdc quadrature legendre 5 --alpha 1", 2, "--alpha");
  expect_failure(laplacian + "--columns i,d,x", 2, "e (off-diagonal)");
  expect_failure(laplacian + "--threads 0", 2, "from 1 to");
  expect_failure(laplacian + "--index 1 --interval 0:1", 2, "excludes");
  expect_failure(laplacian + "--rows 1 --histogram", 2, "--output");
}

TEST(Program, ExplainsBadInput) {
  expect_failure(laplacian + "--index 0:3", 1, "--index 0:3 is out of range: the valid range is 1 to 10");
  expect_failure(laplacian + "--index 3:2", 1, "the valid range is 1 to 10");
  expect_failure(laplacian + "--rows 1,11", 1, "--rows 11 is out of range: the valid range is 1 to 10");
  expect_failure("brdc eigenvalues absent.dat", 1, "absent.dat: cannot open");
  expect_failure("brdc eigenvalues .", 1, ".: cannot read");
  expect_failure("echo 1e300 0 | brdc eigenvalues - --single", 1, "outside the range of single precision");
  expect_failure("echo 1e-300 0 | brdc eigenvalues - --single", 1, "outside the range of single precision");
  expect_failure("brdc quadrature laguerre 5 --alpha -1", 1, "alpha");
}

}  // namespace
}  // namespace brdc::test
