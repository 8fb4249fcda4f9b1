// Tables that are not the two columns d and e.

#include "reading.hpp"

namespace brdc::test {
namespace {

const io::Matrix four = {{1.5, -2, 3, 7}, {0.25, -4, 5}};

io::Matrix read_padded(const std::string& text, io::Padding padding) {
  io::ReadOptions options;
  options.padding = padding;
  return read_bytes(text, options).matrix;
}

TEST(Shape, ReadsAWholeMatrix) {
  const std::string rows = "1.5 0.25 0 0\n0.25 -2 -4 0\n0 -4 3 5\n0 0 5 7\n";
  for (const char* top : {"", "4\n", "V1 V2 V3 V4\n", "0 1 2 3\n", "A title\n"}) expect_reads(top + rows, four);
  expect_reads(",0,1,2,3\n0,1.5,0.25,0,0\n1,0.25,-2,-4,0\n2,0,-4,3,5\n3,0,0,5,7\n", four);
  expect_reads("1.5 0.25 0\n0.25 -2 -4\n0 -4 3\n", sample, "taken as a whole matrix");
  expect_reads("0 1 0\n1 0 2\n0 2 0\n", {{0, 0, 0}, {1, 2}}, "taken as a whole matrix");
  expect_refused(rows.substr(0, 35), "m, line 3: the file is truncated: it ends after 3 rows");
  expect_refused(rows.substr(0, 26), "m, line 2: the file is truncated: it ends after 2 rows");
  expect_refused(rows + "0 0 0 1\n", "m, line 5: there are more rows than expected");
  expect_refused("5\n" + rows, "the rows have 4 entries, but line 1 declares 5");
  expect_refused("1 0 0 0\n0 1 0\n0 0 1 0\n0 0 0 1\n", "m, line 2: an entry is missing");
}

TEST(Shape, ReadsThreeBandsHoweverTheyArePadded) {
  for (const char* top : {"", "lower,diag,upper\n", "Sub-diagonal,Diagonal,Super-diagonal\n", "dl,d,du\n"}) {
    const std::string header = top;
    expect_reads(header + "0,1.5,0.25\n0.25,-2,-4\n-4,3,5\n5,7,0\n", four);
    expect_reads(header + ",1.5,0.25\n0.25,-2,-4\n-4,3,5\n5,7,\n", four);
    expect_reads(header + "0.25,1.5,0.25\n-4,-2,-4\n5,3,5\n0,7,0\n", four);
    expect_reads(header + "0.25,1.5,0\n-4,-2,0.25\n5,3,-4\n0,7,5\n", four);
    expect_reads(header + "0,1.5,0.25\n0.25,-2,-4\n-4,3,0\n");
    expect_reads(header + "0,2,1\n1,2,1\n1,2,1\n1,2,0\n", {{2, 2, 2, 2}, {1, 1, 1}});
    expect_reads(header + "0,2,0\n0,2,1\n1,2,3\n3,2,0\n", {{2, 2, 2, 2}, {0, 1, 3}});
  }
}

TEST(Shape, AsksForThePaddingOfThreeBands) {
  const std::string absorbing = "lower d upper\n0 1 0\n1 0 4\n1 0 4\n0 1 0\n",
                    full = "-1 2 -1\n-1 2 -1\n-1 2 -1\n-1 2 -1\n";
  expect_refused(absorbing, "have a 0 at both ends, so the padding is ambiguous");
  expect_refused(full, "m, line 4: the columns lower, d, upper lack a 0 as padding, so the file may be truncated");
  EXPECT_EQ(read_padded(absorbing, io::Padding::last).e, (std::vector<double>{0, 2, 0}));
  EXPECT_EQ(read_padded(full, io::Padding::last).e, (std::vector<double>{-1, -1, -1}));
}

TEST(Shape, NeverTakesPositionsForABand) {
  expect_refused("0 2 1\n1 2 1\n3 2 1\n4 2 0\n", "m: as i, d, e, row 3 has the wrong number, 3");
  expect_refused("0 2 1\n0.1 2 1\n0.3 2 1\n0.7 2 0\n", "name them in a header");
  expect_refused("3 2 1\n2 2 1\n1 2 1\n0 2 0\n", "name them in a header");
  expect_refused("4\n0 2 1\n1 2 1\n1 2 1\n1 2 0\n", "m, line 4: the row number is '1', but should be 2");
  expect_reads("0 2 5\n1 3 6\n2 4 0\n", {{2, 3, 4}, {5, 6}});
}

TEST(Shape, ReadsALineOfDAndALineOfE) {
  for (const char* text : {"1.5 -2 3 7\n0.25 -4 5\n", "1.5,-2,3,7\n0.25,-4,5,0\n", "4\n1.5 -2 3 7\n0.25 -4 5\n",
                           "# d, e\n1.5;-2;3;7\n0.25;-4;5;\n"}) {
    expect_reads(text, four);
  }
  expect_reads("0 0.25 -4 5\n1.5 -2 3 7\n", four, "taken as SciPy's upper form");
  expect_reads("1.5 -2 3\n0.25 -4\n", sample, "the two lines are taken as d and e");
  expect_reads("0 1 2 3\n0.5 0.5 0.5\n", {{0, 1, 2, 3}, {0.5, 0.5, 0.5}});
  expect_refused("1 2 3 4\n5 6\n", "m, line 2: an entry is missing");
  expect_refused("1 2 3\n4 5 6 7\n", "the last d is missing");
  expect_refused("-1 2 -1\n0 2 0\n", "or two lines d and e");
  expect_refused("0 2 -1\n-1 2 0\n", "the columns lower, d, upper, or two lines d and e");

  std::string d, e;
  for (int i = 0; i < 50000; ++i) d += "2 ", e += "-1 ";
  expect_reads(d + "2\n" + e + "\n", {std::vector<double>(50001, 2), std::vector<double>(50000, -1)});
}

TEST(Shape, TellsTheHeaderOfPandasFromARow) {
  for (const char* text : {"0,1\n1.5,0.25\n-2.0,-4.0\n3.0,0.0\n", "0\t1\n1.5\t0.25\n-2.0\t-4.0\n3.0\t\n",
                           "0;1\n1,5;0,25\n-2,0;-4,0\n3,0;0,0\n", "# d, e\n0,1\n1.5,0.25\n-2.0,-4.0\n3.0,\n",
                           "0,1,2\n0.0,1.5,0.25\n0.25,-2.0,-4.0\n-4.0,3.0,0.0\n"}) {
    expect_reads(text, sample, "taken as the header that pandas writes");
  }
  expect_reads("0,1\n2,0\n", {{0, 2}, {1}}, "line 1: this is taken as a row");
  expect_reads("0 1\n0 1.5\n0 0\n", {{0, 0, 0}, {1, 1.5}});
  expect_reads("d,e\n0,1\n2.5,0.0\n", {{0, 2.5}, {1}});
  expect_reads("0.0,1\n2.5,0.0\n", {{0, 2.5}, {1}});
  expect_refused("0,1\n2,-1.0\n2,0.0\n", "m, line 1: this is ambiguous: remove it if it is the header");
  expect_refused("0,1\n2.5,0\n", "or write 0.0 if it is a row");
}

}  // namespace
}  // namespace brdc::test
