#include <algorithm>
#include <cli/io/write_table.hpp>
#include <cmath>

#include "reading.hpp"
#include "scratch.hpp"

namespace brdc::test {
namespace {

/// `type` must describe T, in either byte order.
template <class T = double>
std::string npy(const std::string& shape, const std::vector<T>& entries, const std::string& type = "<f8",
                const std::string& fortran_order = "False") {
  const std::string header =
      "{'descr': '" + type + "', 'fortran_order': " + fortran_order + ", 'shape': " + shape + ", }\n";
  std::string bytes = "\x93NUMPY" + std::string{1, 0, static_cast<char>(header.size()), 0} + header;
  for (const T& entry : entries) {
    std::string raw(reinterpret_cast<const char*>(&entry), sizeof entry);
    if ((type[0] == '>') != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)) std::reverse(raw.begin(), raw.end());
    bytes += raw;
  }
  return bytes;
}

TEST(Npy, ReadsEveryShape) {
  expect_reads(npy("(3, 2)", {1.5, 0.25, -2, -4, 3, 0}));
  expect_reads(npy("(2, 3)", {1.5, -2, 3, 0.25, -4, NAN}));
  expect_reads(npy("(3, 2)", {1.5, -2, 3, 0.25, -4, 0}, "<f8", "True"));
  expect_reads(npy("(3, 3)", {1.5, 0.25, 0, 0.25, -2, -4, 0, -4, 3}));
  expect_reads(npy("(1, 2)", {7, 0}), {{7}, {}});
  expect_reads(npy("(0, 2)", {}), {});
}

TEST(Npy, ReadsThreeColumns) {
  expect_reads(npy("(4, 3)", {0, 1, 5, 5, 2, 6, 6, 3, 7, 7, 4, 0}), {{1, 2, 3, 4}, {5, 6, 7}});
  expect_reads(npy("(4, 3)", {1, 1, 5, 2, 2, 6, 3, 3, 7, 4, 4, 0}), {{1, 2, 3, 4}, {5, 6, 7}});
}

TEST(Npy, ReadsThreeBandsAsRows) {
  const io::Matrix four = {{1, 2, 3, 4}, {5, 6, 7}};
  expect_reads(npy("(3, 4)", {0, 5, 6, 7, 1, 2, 3, 4, 5, 6, 7, 0}), four);
  expect_reads(npy("(3, 4)", {0, 1, 5, 5, 2, 6, 6, 3, 7, 7, 4, 0}, "<f8", "True"), four);
  expect_reads(npy("(3, 4)", {5, 6, 7, 0, 1, 2, 3, 4, 0, 5, 6, 7}), four);
  expect_reads(npy("(3, 4)", {0, 25, 4, 1, 1, 2, 3, 4, 1, 9, 49, 0}), four, "not symmetric");
  expect_reads(npy("(3, 3)", {0, 0.25, -4, 1.5, -2, 3, 0.25, -4, 0}));
  expect_refused(npy("(3, 2)", {0, 5, 1, 2, 5, 0}), "--columns upper/d/lower  for  d = (1, 2)");
}

TEST(Npy, TellsTheUpperFormOfSciPyFromDAboveE) {
  expect_reads(npy("(2, 3)", {0, 0.25, -4, 1.5, -2, 3}), sample, "the first e is taken as the padding");
  expect_reads(npy("(2, 3)", {NAN, 1, 2, 0, 0, 0}), {{0, 0, 0}, {1, 2}}, "the first e");
  expect_reads(npy("(2, 4)", {0, 0, 0, 0, 1, 2, 3, 0}), {{0, 0, 0, 0}, {1, 2, 3}});
  for (const std::vector<double>& rows :
       {std::vector<double>{0, 1, 2, 0, 0, 0}, {0, 1, 2, 3, 4, 0}, {9, 1, 2, 3, 4, 5}}) {
    const std::string file = npy("(2, 3)", rows);
    expect_refused(file, "--columns e/d");
    const io::Matrix upper = read_bytes(file, with_columns("e/d", io::Padding::first)).matrix;
    EXPECT_EQ(upper.d, std::vector<double>(rows.begin() + 3, rows.end()));
    EXPECT_EQ(upper.e, (std::vector<double>{1, 2}));
    EXPECT_EQ(read_bytes(file, with_columns("d/e", io::Padding::last)).matrix.d,
              std::vector<double>(rows.begin(), rows.begin() + 3));
  }
}

TEST(Npy, FollowsTheNamedColumns) {
  const std::string file = npy("(3, 4)", {1, 9, 0.25, 1.5, 2, NAN, -4, -2, 3, 9, 0, 3});
  EXPECT_EQ(read_bytes(file, with_columns("i,skip,e,d")).matrix.e, sample.e);
  EXPECT_TRUE(has(read_bytes(file, with_columns("skip,i,e,d")).error, "the row numbers do not count up"));
  EXPECT_TRUE(has(read_bytes(file, with_columns("d,e")).error, "--columns d,e needs one name for each column"));
}

TEST(Npy, JudgesRoundingByItsType) {
  const std::vector<float> entries = {1.5, 0.25, 1e-6F, 0.25, -2, -4, 0, -4, 3};
  expect_reads(npy("(3, 3)", entries, "<f4"), sample, "ignored as rounding errors");
  expect_refused(npy("(3, 3)", std::vector<double>(entries.begin(), entries.end())), "not tridiagonal");
}

TEST(Npy, ReadsEveryType) {
  expect_reads(npy("(3, 2)", {1.5, 0.25, -2, -4, 3, 0}, ">f8"));
  expect_reads(npy<float>("(3, 2)", {1.5, 0.25, -2, -4, 3, 0}, "<f4"));
  expect_reads(npy("(3, 2)", {1, 0, 3, -4, 2, 0, 0, 2, 3, 0, 0, 0}, ">c16"), {{1, 2, 3}, {5, 2}});
  expect_reads(npy<float>("(3, 2)", {1, 0, 3, -4, 2, 0, 0, 2, 3, 0, 0, 0}, "<c8"), {{1, 2, 3}, {5, 2}});
  expect_reads(npy<std::int64_t>("(1, 2)", {-5000000000, 0}, "<i8"), {{-5e9}, {}});
  expect_reads(npy<std::int16_t>("(1, 2)", {-300, 0}, ">i2"), {{-300}, {}});
  expect_reads(npy<std::uint8_t>("(1, 2)", {200, 0}, "|u1"), {{200}, {}});
}

TEST(Npy, ReadsWhatNumPyWrote) {
  const std::string seeds = BRDC_SOURCE_FOLDER "/unit_tests/cli/fuzz/seeds/";
  for (const char* name : {"columns.npy", "square.npy"}) {
    const io::Matrix matrix = io::read_matrix(seeds + name).matrix;
    EXPECT_EQ(matrix.d, (std::vector<double>{1, 3, 5}));
    EXPECT_EQ(matrix.e, (std::vector<double>{2, 4}));
  }
}

TEST(Npy, WritesWhatNumPyWrites) {
  const Scratch scratch;
  io::OutputFile file(scratch.path("m.npy"));
  io::write_matrix(file, {{1, 3, 5}, {2, 4}});
  EXPECT_EQ(scratch.run("cmp m.npy \"$EXAMPLES/../unit_tests/cli/fuzz/seeds/columns.npy\"").status, 0);
}

TEST(Npy, RefusesOtherArrays) {
  expect_refused(npy("(3,)", {1, 2, 3}), "m: this is an array of shape (3,)");
  expect_refused(npy("(2, 2)", {1, 2, 3, 0}), "ambiguous");
  expect_refused(npy("(1, 2)", {1, 0}, "<f2"), "the type '<f2'");
  expect_refused(npy("(3, 2)", {1, 2, 3, NAN, 5, 0}), "entry (1, 1) is nan");
  expect_refused(npy("(3, 3)", {1, 2, 7, 2, 3, 4, 7, 4, 5}), "not tridiagonal: entry (0, 2) is 7");
  EXPECT_TRUE(has(read_bytes(npy("(2, 2)", {1, 2, -9, 3}), with_columns("matrix")).error, "negative in row 0"));
  expect_refused(npy("(1000000000000000, 2)", {}), "a matrix of 1000000000000000 rows needs");
  expect_refused(npy("(-3, 2)", {}), "no valid 'shape'");
}

TEST(Npy, RefusesAnyOtherLength) {
  const std::string whole = npy("(3, 2)", {1.5, 0.25, -2, -4, 3, 0});
  for (std::size_t length = 6; length < whole.size(); ++length) expect_refused(whole.substr(0, length), "truncated");
  expect_refused(whole + whole, "more bytes follow");
}

}  // namespace
}  // namespace brdc::test
