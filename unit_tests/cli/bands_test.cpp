// Matrices that are not exactly real and symmetric, and rings.

#include <cmath>

#include "reading.hpp"

namespace brdc::test {
namespace {

const std::string real_entries = "%%MatrixMarket matrix coordinate real general\n";

io::ReadOptions as_ring(io::Padding padding = io::Padding::detect) {
  io::ReadOptions options;
  options.padding = padding;
  options.ring = true;
  return options;
}

TEST(Bands, TakesTheRootsOfTheProducts) {
  const io::Matrix roots = {{1, 2, 3}, {2, -6}};
  expect_reads("lower,diag,upper\n0,1,4\n1,2,-9\n-4,3,0\n", roots, "not symmetric (entry (1, 2) is 4 and");
  expect_reads("subdiag,diag,upper\n1,1,4\n-4,2,-9\n0,3,0\n", roots, "not symmetric");
  expect_reads("0 1 4\n1 2 -9\n-4 3 1\n1 5 0\n", {{1, 2, 3, 5}, {2, -6, 1}}, "not symmetric");
  expect_reads(real_entries + "2 2 2\n1 2 5\n2 2 6\n", {{0, 6}, {0}}, "not symmetric");
  EXPECT_EQ(read_bytes("lower,d,upper\n0,1,4\n1,2,0\n").symmetry, io::Symmetry::unsymmetric);
}

TEST(Bands, TakesRootsOfProductsBeyondTheRange) {
  for (const auto& [entries, root] :
       {std::pair("2 2 2\n1 2 1e300\n2 1 4e300\n", 2e300), std::pair("2 2 2\n1 2 1e-300\n2 1 4e-300\n", 2e-300)}) {
    const Reading reading = read_bytes(real_entries + entries);
    ASSERT_EQ(reading.matrix.e.size(), 1U);
    EXPECT_DOUBLE_EQ(reading.matrix.e[0], root);
  }
}

TEST(Bands, RefusesANegativeProductWithItsRow) {
  expect_refused("lower,d,upper\n0,1,4\n1,2,9\n-4,3,0\n", "m: lower * upper is negative in row 2");
  expect_refused(real_entries + "2 2 2\n1 2 1e-200\n2 1 -1e-200\n", "negative in row 1");
}

TEST(Bands, TakesTheModuliOfAHermitianMatrix) {
  const io::Matrix moduli = {{1, 2, 3}, {5, 2}};
  expect_reads("1 3+4i\n2 -2\n3 0\n", moduli);
  expect_reads("(1+0j) (3e+00-4e+00j)\n(2+0j) (-2j)\n(3+0j) (0+0j)\n", moduli);
  expect_reads("lower d upper\n0 1 3+4j\n3-4j 2 2j\n-2j 3 0\n", moduli);
  EXPECT_EQ(read_bytes("1 1j\n2 1\n3 0\n").symmetry, io::Symmetry::hermitian);
  EXPECT_EQ(read_bytes("1 -1+0j\n2 1\n3 0\n").symmetry, io::Symmetry::symmetric);
  expect_refused("d e\n1+1j 2\n3 0\n", "not Hermitian: entry (1, 1) is 1+1i");
  expect_refused("lower d upper\n0 1 2j\n2j 2 0\n", "not Hermitian: entry (1, 2) is 0+2i and entry (2, 1) is 0+2i");
}

/// The diagonal (1, 1, 1, `last`), and two more entries.
std::string diagonal_with(const std::string& a, const std::string& b, const std::string& last = "1") {
  return real_entries + "4 4 6\n" + a + "\n" + b + "\n1 1 1\n2 2 1\n3 3 1\n4 4 " + last + "\n";
}

TEST(Bands, IgnoresRoundingErrorsUpToTheThreshold) {
  // At order 4, in a row of scale 1, the threshold is 16 eps = 3.55e-15.
  const io::Matrix one = {{1, 1, 1, 1}, {0, 0, 0}};
  expect_reads(diagonal_with("1 4 3.5e-15", "2 4 1e-16"), one, "of up to 3.5e-15, are ignored as rounding errors");
  expect_reads(diagonal_with("1 2 1e-15", "2 1 -2e-15"), one, "of up to 3e-15");
  expect_refused(diagonal_with("1 3 3.6e-15", "2 4 1e-16"), "m, line 3: the matrix is not tridiagonal: entry (1, 3)");
  expect_refused(diagonal_with("1 2 2e-15", "2 1 -2e-15"), "negative in row 1");
  expect_refused(diagonal_with("1 2 1", "4 1 1e-30"), "not tridiagonal");
  EXPECT_EQ(read_bytes(diagonal_with("1 2 0.5", "2 1 0.5000000000000001")).symmetry, io::Symmetry::symmetric);
}

TEST(Bands, JudgesRoundingErrorsByTheirOwnRowAndColumn) {
  expect_refused(diagonal_with("1 3 1e-9", "3 1 1e-9", "1e30"), "not tridiagonal: entry (1, 3)");
  expect_refused(diagonal_with("2 4 1e-9", "4 2 1e-9", "1e30"), "not tridiagonal: entry (2, 4)");
  expect_refused(diagonal_with("1 3 1e-40", "2 4 1e-41", "1e-30"), "not tridiagonal: entry (2, 4)");
  expect_refused("d e\n1e30 1\n1+1e-9i 1\n1 0\n", "not Hermitian: entry (2, 2)");
  EXPECT_EQ(read_bytes(diagonal_with("3 4 1", "4 3 2", "1e30")).symmetry, io::Symmetry::unsymmetric);
}

TEST(Bands, RefusesAFivePointStencilWithASteepPotential) {
  std::string entries;
  const auto add = [&entries](int i, int j, double x) {
    entries += std::to_string(i) + " " + std::to_string(j) + " " + std::to_string(x) + "\n";
  };
  for (int i = 1; i <= 50; ++i) add(i, i, 30 + std::pow(0.01 * i, -12));
  for (int i = 2; i <= 50; ++i) add(i, i - 1, -16);
  for (int i = 3; i <= 50; ++i) add(i, i - 2, 1);
  expect_refused("%%MatrixMarket matrix coordinate real symmetric\n50 50 147\n" + entries, "not tridiagonal");
}

TEST(Ring, TakesTheCornerFromEveryLayout) {
  for (const std::string& text :
       {std::string("1 5\n2 6\n3 -7\n4 -8\n"), std::string("4\n1 1 5\n2 2 6\n3 3 -7\n4 4 -8\n"),
        std::string("1 2 3 4\n5 6 -7 -8\n"), std::string("-8 1 5\n5 2 6\n6 3 -7\n-7 4 -8\n"),
        std::string("1 5 0 -8\n5 2 6 0\n0 6 3 -7\n-8 0 -7 4\n"),
        std::string("%%MatrixMarket matrix array real symmetric\n4 4\n1\n5\n0\n-8\n2\n6\n0\n3\n-7\n4\n")}) {
    const Reading ring = read_bytes(text, as_ring());
    EXPECT_EQ(ring.error + ring.notes, "") << text;
    EXPECT_EQ(ring.matrix.d, (std::vector<double>{1, 2, 3, 4})) << text;
    EXPECT_EQ(ring.matrix.e, (std::vector<double>{5, 6, -7})) << text;
    EXPECT_EQ(ring.corner, -8) << text;
    EXPECT_EQ(ring.phase, 0) << text;
  }
  const Reading in_front = read_bytes("1 8\n2 5\n3 6\n", as_ring(io::Padding::first));
  EXPECT_EQ(in_front.matrix.e, (std::vector<double>{5, 6}));
  EXPECT_EQ(in_front.corner, 8);
}

TEST(Ring, HasACornerOfItsOwnFromOrderThree) {
  EXPECT_EQ(read_bytes("1 5\n", as_ring()).corner, 5);
  EXPECT_EQ(read_bytes("0 1 3\n1 0 2\n3 2 0\n", as_ring()).corner, 3);
  const Reading pair = read_bytes(real_entries + "2 2 2\n1 2 5\n2 1 5\n", as_ring());
  EXPECT_EQ(pair.matrix.e, std::vector<double>{5});
  EXPECT_EQ(pair.corner, 0);
}

TEST(Ring, GathersThePhasesInTheCorner) {
  // Once around the ring, the product of the entries is 2i * -1 * 3 * (3 + 4i) = 24 - 18i.
  for (const char* text : {"1 2j\n2 -1\n3 3\n4 3+4j\n", "1 2j 0 3-4j\n-2j 2 -1 0\n0 -1 3 3\n3+4j 0 3 4\n"}) {
    const Reading ring = read_bytes(text, as_ring());
    EXPECT_EQ(ring.matrix.e, (std::vector<double>{2, 1, 3})) << text;
    EXPECT_EQ(ring.corner, 5) << text;
    EXPECT_NEAR(ring.phase, std::atan2(-18, 24), 1e-15) << text;
  }
}

TEST(Ring, RefusesWhatIsNoSymmetricRing) {
  EXPECT_TRUE(has(read_bytes("1 5\n2 6\n3\n", as_ring()).error, "line 3: an entry is missing or NaN, but a ring"));
  EXPECT_TRUE(has(read_bytes("lower d upper\n1 0 4\n1 0 4\n1 0 4\n", as_ring()).error, "must be symmetric or Herm"));
  EXPECT_TRUE(has(read_bytes(real_entries + "4 4 1\n4 1 5\n", as_ring()).error, "entry (4, 1) is 5"));
  expect_refused("1 5 0 8\n5 2 6 0\n0 6 3 7\n8 0 7 4\n", "m, line 1: the matrix is not tridiagonal: entry (1, 4)");
}

}  // namespace
}  // namespace brdc::test
