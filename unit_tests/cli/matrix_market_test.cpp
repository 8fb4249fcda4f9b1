#include "reading.hpp"

namespace brdc::test {
namespace {

const std::string symmetric = "%%MatrixMarket matrix coordinate real symmetric\n";
const std::string general = "%%MatrixMarket matrix coordinate real general\n";

TEST(MatrixMarket, ReadsEntriesInAnyOrder) {
  expect_reads(symmetric + "% a comment\n\n3 3 5\n3 3 3\n2 1 0.25\n1 1 1.5D0\n2 3 -4\n2 2 -2\n");
  expect_reads(general + "3 3 8\n1 1 1.5\n1 2 .25\n2 1 .25\n2 2 -2\n3 2 -4\n2 3 -4\n3 3 3\n3 1 0\n");
  expect_reads("\xef\xbb\xbf%%MATRIXMARKET Matrix Coordinate Integer Symmetric\r\n1 1 1\r\n1 1 7\r\n", {{7}, {}});
}

TEST(MatrixMarket, TakesAbsentEntriesAsZero) {
  expect_reads(general + "3 3 2\n2 2 5\n1 2 0\n", {{0, 5, 0}, {0, 0}});
  expect_reads("%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n", {{0, 0, 0}, {1, 1}});
  expect_reads(symmetric + "0 0 0\n", {});
}

TEST(MatrixMarket, AddsRepeatedEntries) {
  expect_reads(symmetric + "3 3 9\n1 1 1\n2 1 1\n3 1 7\n2 2 -2\n1 1 .5\n2 1 -.75\n3 2 -4\n3 3 3\n3 1 -7\n");
}

TEST(MatrixMarket, ReadsArraysAndEveryField) {
  const std::string start = "%%MatrixMarket matrix ";
  expect_reads(start + "array real symmetric\n3 3\n1.5\n.25\n0\n-2\n-4\n3\n");
  expect_reads(start + "array real general\n3 3\n1.5\n.25\n0\n.25\n-2\n-4\n0\n-4\n3\n");
  expect_reads(start + "array complex hermitian\n2 2\n1 0\n3 -4\n2 0\n", {{1, 2}, {5}});
  expect_reads(start + "array complex skew-symmetric\n3 3\n0 1\n0 0\n0 2\n", {{0, 0, 0}, {1, 2}});
  expect_reads(start + "coordinate complex general\n2 2 2\n1 2 3 4\n2 1 3 -4\n", {{0, 0}, {5}});
  expect_reads(start + "coordinate unsigned-integer symmetric\n2 2 1\n2 1 3\n", {{0, 0}, {3}});
  expect_refused(start + "array real symmetric\n2 2\n1\n2\n", "it ends after 2 entries, but line 2 declares 3");
}

TEST(MatrixMarket, RefusesOtherMatrices) {
  expect_refused(symmetric + "3 3 1\n3 1 5\n", "m, line 3: the matrix is not tridiagonal: entry (3, 1) is 5");
  expect_refused(general + "2 3 0\n", "m, line 2: the matrix is not square");
  expect_refused("%%MatrixMarket matrix coordinate boolean general\n", "m, line 1: the banner says 'boolean'");
  expect_refused("%%MatrixMarket matrix array pattern general\n", "a pattern needs coordinates");
  expect_refused("%%MatrixMarket matrix array real skew-symmetric\n2 2\n1\n", "negative in row 1");
  expect_refused("%%MatrixMarket matrix coordinate complex symmetric\n2 2 1\n2 1 3 4\n", "not Hermitian");
}

TEST(MatrixMarket, RefusesDamagedFiles) {
  expect_refused(symmetric, "m, line 1: the file is truncated");
  expect_refused(symmetric + "2 2\n", "m, line 2: expected the numbers of rows, columns and entries");
  expect_refused(symmetric + "2 2 2\n1 1 1\n", "m, line 3: the file is truncated: it ends after 1 entries");
  expect_refused(symmetric + "2 2 1\n1 1 1\n2 2 1\n", "m, line 4: there are more entries than expected");
  expect_refused(symmetric + "2 2 1\n1 1\n", "m, line 3: expected a row, a column and a value");
  expect_refused(symmetric + "2 2 1\n0 0 1\n", "m, line 3: '0' is not a row or column number from 1 to 2");
  expect_refused(symmetric + "2 2 1\n2 3 1\n", "m, line 3: '3' is not a row or column number from 1 to 2");
  expect_refused(symmetric + "2 2 1\n1 1 nan\n", "m, line 3: 'nan' is not finite");
  expect_refused(symmetric + "2 2 2\n1 1 1e308\n1 1 1e308\n", "not finite");
  expect_refused(symmetric + "2 2 2\n2 1 1\n1 2 1\n", "entry (1, 2) is 1, and its mirror image is given too");
  expect_refused(symmetric + "1000000000000000 1000000000000000 1\n", "m, line 2: a matrix of 1000000000000000 rows");
}

}  // namespace
}  // namespace brdc::test
