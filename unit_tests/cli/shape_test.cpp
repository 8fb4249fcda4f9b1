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
  expect_reads("1.5 0.25 0\n0.25 -2 -4\n0 -4 3\n");
  expect_reads("0 1 0\n1 0 2\n0 2 0\n", {{0, 0, 0}, {1, 2}});
  expect_refused(rows.substr(0, 35), "m, line 3: a whole matrix of 4 columns has as many rows, but this ends after 3");
  expect_refused(rows.substr(0, 26), "this ends after 2, so it may be truncated");
  expect_refused(rows + "0 0 0 1\n", "m, line 5: a whole matrix of 4 columns has as many rows, but this has more");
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
  expect_refused(absorbing, "the table is ambiguous");
  expect_refused(full, "--columns lower,d,upper --padding last");
  EXPECT_EQ(read_padded(absorbing, io::Padding::last).e, (std::vector<double>{0, 2, 0}));
  EXPECT_EQ(read_padded(full, io::Padding::last).e, (std::vector<double>{-1, -1, -1}));
}

TEST(Shape, ReadsTheTablesOfR) {
  const std::string rows = "\"1\" 1.5 0.25 0 0\n\"2\" 0.25 -2 -4 0\n\"3\" 0 -4 3 5\n\"4\" 0 0 5 7\n";
  for (const char* top : {"", "\"V1\" \"V2\" \"V3\" \"V4\"\n", "\"b\" \"c\" \"d\" \"e\"\n"})
    expect_reads(top + rows, four);
  expect_reads("V1\tV2\tV3\n1\t1.5\t0.25\t0\n2\t0.25\t-2\t-4\n3\t0\t-4\t3\n");
  expect_reads("\"\",\"a\",\"b\",\"c\"\n\"a\",1.5,0.25,0\n\"b\",0.25,-2,-4\n\"c\",0,-4,3\n");
  expect_reads("\"V1\" \"V2\"\n\"1\" 1.5 0.25\n\"2\" -2 -4\n\"3\" 3 NA\n");
}

TEST(Shape, NeverTakesPositionsForABand) {
  for (const char* text :
       {"0 2 1\n1 2 1\n3 2 1\n4 2 0\n", "0 2 1\n0.1 2 1\n0.3 2 1\n0.7 2 0\n", "3 7 1\n2 7 1\n1 7 1\n0 7 0\n"}) {
    expect_refused(text, "or its row numbers have a fault");
    expect_refused(text, "--columns skip,d,e");
  }
}

TEST(Shape, TakesRowNumbersOnlyIfTheyCannotBeAnotherBand) {
  expect_reads("1 2 5\n2 3 6\n3 4 0\n", {{2, 3, 4}, {5, 6}});
  expect_reads("0 2 -5\n1 3 -6\n2 4 0\n", {{2, 3, 4}, {-5, -6}});
  expect_reads("0 1 1\n1 3 2\n2 5 3\n3 7 0\n", {{1, 3, 5, 7}, {1, 2, 3}});  // the same matrix either way
  expect_refused("0 2 5\n1 3 6\n2 4 0\n", "ambiguous");
  expect_refused("0.0 1 2 3\n-3 -4 -5 -3\n3 3 3 0\n", "--columns i/d/e");
}

TEST(Shape, NamesTriplets) {
  io::ReadOptions padded, ring;
  padded.padding = io::Padding::last;
  ring.ring = true;
  for (const char* text : {"1 1 2\n1 2 1\n2 1 1\n2 2 2\n", "i,j,value\n1,1,2\n1,2,1\n2,2,2\n", "1 2 1\n2 3 1\n3 4 1\n",
                           "0 0 0\n0 1 1\n1 0 1\n1 1 0\n1 2 1\n2 1 1\n2 2 0\n", "1 2 1\n2 3 1\n3 4 1\n4 1 1\n"}) {
    for (const io::ReadOptions& options : {io::ReadOptions(), padded, ring}) {
      EXPECT_TRUE(has(read_bytes(text, options).error, "look like triplets")) << text;
    }
  }
}

TEST(Shape, FollowsTheNamedColumns) {
  for (const auto& [layout, text] :
       {std::pair("e,skip,d", "d x e\n0.25 A 1.5\n-4 B -2\n0 C 3\n"),
        std::pair("i,d,e", "0 1.5 0.25\n1 -2 -4\n2 3 0\n"), std::pair("e,d", ",a,b\n0,0.25,1.5\n1,-4,-2\n2,,3\n"),
        std::pair("i,e,d", ",a,b\n0,0.25,1.5\n1,-4,-2\n2,,3\n"),
        std::pair("d,upper,lower", "1.5 0.25 0\n-2 -4 0.25\n3 0 -4\n"), std::pair("e/d", "0.25 -4\n1.5 -2 3\n"),
        std::pair("matrix", "1.5 0.25 0\n0.25 -2 -4\n0 -4 3\n")}) {
    const Reading reading = read_bytes(text, with_columns(layout));
    EXPECT_EQ(reading.error + reading.notes, "") << layout;
    EXPECT_EQ(reading.matrix.d, sample.d) << layout;
    EXPECT_EQ(reading.matrix.e, sample.e) << layout;
  }
  EXPECT_TRUE(has(read_bytes("1 2 3\n2 3 0\n", with_columns("d,e")).error, "one name for each of 3 columns"));
  EXPECT_TRUE(has(read_bytes("1 2\n2 3\n3 0\n", with_columns("d/e")).error, "one name for each row"));
  for (const char* layout : {"", "d", "d,d,e", "d,e,upper", "d,e,x", "d,e/i"}) {
    EXPECT_THROW(io::parse_layout(layout), std::invalid_argument) << layout;
  }
}

TEST(Shape, AsksWhatATableOfTwoByTwoIs) {
  for (const char* text : {"2 1\n1 2\n", "2 2\n1 0\n", "2,1\n1,0\n"}) expect_refused(text, "--columns matrix");
  expect_reads("2,0.25\n2,0\n", {{2, 2}, {0.25}});
}

TEST(Shape, ReadsALineOfDAndALineOfE) {
  for (const char* text : {"1.5 -2 3 7\n0.25 -4 5\n", "1.5,-2,3,7\n0.25,-4,5,0\n", "4\n1.5 -2 3 7\n0.25 -4 5\n",
                           "# d, e\n1.5;-2;3;7\n0.25;-4;5;\n"}) {
    expect_reads(text, four);
  }
  expect_reads("0 0.25 -4 5\n1.5 -2 3 7\n", four, "the first e is taken as the padding");
  expect_reads("1.5 -2 3\n0.25 -4\n");
  expect_reads("0 1 2 3\n0.5 0.5 0.5\n", {{0, 1, 2, 3}, {0.5, 0.5, 0.5}});
  expect_refused("1 2 3 4\n5 6\n", "m, line 2: an entry is missing");
  expect_refused("1 2 3\n4 5 6 7\n", "a row or column may be missing");
  expect_refused("-1 2 -1\n0 2 0\n", "--columns d/e");
  expect_refused("0 2 -1\n-1 2 0\n", "--columns lower,d,upper");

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
  expect_refused("0,1\n2,-1\n2,0\n", "m, line 1: this is ambiguous");
  expect_reads("0 1\n0 1.5\n0 0\n", {{0, 0, 0}, {1, 1.5}});
  expect_reads("d,e\n0,1\n2.5,0.0\n", {{0, 2.5}, {1}});
  expect_reads("0.0,1\n2.5,0.0\n", {{0, 2.5}, {1}});
  expect_refused("0,1\n2,-1.0\n2,0.0\n", "m, line 1: this is ambiguous: remove it if pandas wrote it");
  expect_refused("0,1\n2.5,0\n", "or write 0.0 in a row");
}

}  // namespace
}  // namespace brdc::test
