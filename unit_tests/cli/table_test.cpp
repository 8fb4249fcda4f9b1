#include "reading.hpp"

namespace brdc::test {
namespace {

std::string as_utf16(const std::u16string& text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    const auto high = static_cast<char>(unit >> 8);
    const auto low = static_cast<char>(unit & 0xff);
    bytes += big_endian ? std::string{high, low} : std::string{low, high};
  }
  return bytes;
}

TEST(Table, ReadsTheFormatOfSTCollection) {
  expect_reads("     3\n   1   1.5E+000   2.5E-001\n   2  -2.0E+000  -4.\n   3   3.0E+000   0.0\n");
  expect_reads("3\n1 1.5 0.25\n2 -2 -4\n3 3\n");
  expect_reads("3\n1 1.5 0.25\n2 -2 -4\n3 3 0");
  expect_reads("3\n1 1.5 0.25\n2 -2 -4\n3 3 9\n", sample, "m, line 4: the last e is 9, not 0; it is ignored");
}

TEST(Table, ReadsTheSmallestOrders) {
  expect_reads("0\n", {});
  for (const char* text : {"1\n1 7 0\n", "1\n7\n", "7 0\n", "d,e\n7,\n", "7.0\n", "i,d,e\n1,7\n"}) {
    expect_reads(text, {{7}, {}});
  }
}

TEST(Table, ReadsEverySeparator) {
  expect_reads("1.5 0.25\n-2 -4\n3\n");
  expect_reads("1.5,0.25\n-2,-4\n3,\n");
  expect_reads("1.5, 0.25,\n-2,\t-4,\n3, 0,\n,,\n");
  expect_reads("1.5\t0.25\n-2\t-4\n3\t0\n");
  expect_reads("\t1.5\t\t0.25\n\t-2\t-4\n  3   0\n");
  expect_reads("\"1.5\",\"0.25\"\n\"-2\",\"-4\"\n\"3\",\"\"\n");
  expect_reads(",1.5,0.25\n,-2,-4\n,3,NaN\n");
}

TEST(Table, ReadsDecimalCommas) {
  expect_reads("sep=;\nd;e\n1,5;0,25\n-2;-4\n3;\n");
  expect_reads("1,5\t0,25\n-2\t-4\n3\t0\n");
  expect_reads("1,5 2,5E-01\n-2 -4\n3 0\n");
  expect_reads("\"1,5\",\"0,25\"\n-2,-4\n3,0\n");
  expect_reads("1,500;0,250\n-2;-4\n3;0\n");
}

TEST(Table, ReadsNumbersAsFortranAndDocumentsSpellThem) {
  expect_reads(
      "+1.5D+00 2.5d-1\n\xe2\x88\x92"
      "2 -.4Q1\n3.\xc2\xa0 0\n");
  expect_reads("d e\n1.5-100 2.5+300\n1e-400 0\n", {{1.5e-100, 0}, {2.5e300}});
  expect_reads("d e\n5e-324 1.7976931348623157e308\n0.1\n", {{5e-324, 0.1}, {1.7976931348623157e308}});
}

TEST(Table, RoundsCorrectlyWithEveryStandardLibrary) {
  expect_reads("d e\n9007199254740993 9007199254740993.0000000000000000001\n2.4703282292062328e-324 0\n",
               {{0x1p53, 5e-324}, {0x1p53 + 2}});
  for (const std::string field : {"0x10", "++1", "+-1", "1e", "\v1", "."}) {
    expect_refused("1 2\n" + field + " 0\n", "is not a number");
  }
}

TEST(Table, PassesOverTitlesCommentsAndEmptyLines) {
  expect_reads("A matrix of order 3\n\n# comment\n1.5 0.25 # why\n   \n% more\n-2 -4 ! so\n// end\n3 0\n\n");
  expect_reads("Report,\nExported,2020-01-31\nRows,3\n,\nd,e\n(eV),(eV)\n1.5,0.25\n-2,-4\n3,0\n");
  expect_reads("The columns are d and e\n3\n1 1.5 0.25\n2 -2 -4\n3 3 0\n");
  expect_reads(
      "Gr\xf6\xdf"
      "e in Latin-1\n1.5 0.25\n-2 -4\n3 0\n");
  expect_reads("```\n1.5 0.25\n-2 -4\n3\n```\n");
}

TEST(Table, FollowsTheHeader) {
  expect_reads("e,d\n0.25,1.5\n-4,-2\n,3\n");
  expect_reads("# beta alpha\n0.25 1.5\n-4 -2\n0 3\n");
  expect_reads("Row\tOff diagonal [eV]\tDiagonal [eV]\n1\t0.25\t1.5\n2\t-4\t-2\n3\t\t3\n");
  expect_reads(",d,e\n0,1.5,0.25\n1,-2,-4\n2,3,\n");
  expect_reads(",0,1\n0,1.5,0.25\n1,-2,-4\n2,3,\n");
  expect_reads("\"d\" \"e\"\n\"1\" 1.5 0.25\n\"2\" -2 -4\n\"3\" 3 NA\n");
  expect_reads(",i,d,e\n0,1,1.5,0.25\n1,2,-2,-4\n2,3,3,\n");
  expect_reads("3\ni d e\n1 1.5 0.25\n2 -2 -4\n3 3 0\n");
}

TEST(Table, ReadsSquaresOfE) {
  for (const char* top : {"# alpha beta^2\n", "d e**2\n", "alpha(k) beta(k)^2\n"}) {
    expect_reads(top + std::string("1 4\n3 9\n5 0\n"), {{1, 3, 5}, {2, 3}});
  }
  expect_reads("# alpha, beta^2\n1 3 5 7\n4 9 16\n", {{1, 3, 5, 7}, {2, 3, 4}});
  expect_refused("d e^2\n1 -4\n3 0\n", "e^2 is -4, so e is not real");
  expect_refused("3\ni alpha beta^2\n1 1 2\n2 3 4\n3 5 9\n", "--padding first  for  d = (1, 3, 5)  e^2 = (4, 9)");
}

TEST(Table, StopsAtAHeaderThatItDoesNotUnderstand) {
  for (const char* top : {"a b\n", "e x\n", "# alpha b2\n", "# t E\n", "# a_n b_n^2\n", "alpha beta (squared)\n",
                          "# columns: e d\n", "# The columns are alpha and beta^2\n"}) {
    expect_refused(top + std::string("1.5 0.25\n-2 -4\n3 0\n"), "leaves the bands in doubt");
  }
  for (const char* top : {"alpha beta gamma\n", "c d e\n", "sub diag birth\n", "beta diag e\n", "d e super\n"}) {
    const std::string error = read_bytes(top + std::string("0 1 4\n1 2 9\n4 3 0\n")).error;
    EXPECT_TRUE(has(error, "leaves the bands in doubt; say what each column holds with --columns"));
    EXPECT_FALSE(has(error, "d,e"));
  }
}

TEST(Table, TellsWhatItAssumes) {
  expect_reads("name,d,e\nA,1.5,0.25\nB,-2,-4\nC,3,0\n", sample, "these columns are ignored: 'name'");
  expect_reads("x,diag,offdiag\n.1,1.5,0.25\n.2,-2,-4\n.3,3,0\n", sample, "these columns are ignored: 'x'");
  expect_reads("1.5,\n-2,0.25\n3,-4\n", sample, "the first e is taken as the padding");
  expect_reads("1.5 0.25\n-2 -4\n3", sample, "line 3: the last line has no line end");
}

TEST(Table, NamesTheNotationsThatItDoesNotRead) {
  for (const std::string top : {"", "d e\n"}) {
    expect_refused(top + "[[2, 1, 0],\n [1, 2, 1],\n [0, 1, 2]]\n", "does not read brackets");
    expect_refused(top + "[[ 2. -1.]\n [-1.  2.]]\n", "does not read brackets");
    expect_refused(top + "2 1 0;\n1 2 1;\n0 1 2;\n", "does not read blanks within a field");
    expect_refused(top + "2 1/2\n2 1/3\n2 0\n", "'1/2' is not a number: brdc does not read fractions");
    expect_refused(top + "2 1\n1//2 1\n2 0\n", "does not read fractions");
    expect_refused(top + "2.0 + 0.0im\t1.0 - 2.0im\n2.0 + 0.0im\t0.0 + 0.0im\n", "does not read complex numbers with");
    expect_refused(top + "2.0+0.0im 1.0-2.0im\n2.0+0.0im 0.0+0.0im\n", "does not read complex numbers with");
    expect_refused(top + " (2.0,0.0) (1.0,2.0)\n (2.0,0.0) (0.0,0.0)\n", "does not read numbers in parentheses");
    expect_refused(top + "(  2.0,  0.0) (  1.0,  2.0)\n(  2.0,  0.0) (  0.0,  0.0)\n", "numbers in parentheses");
  }
}

TEST(Table, ReadsEveryEncodingAndLineEnd) {
  expect_reads(
      "\xef\xbb\xbf"
      "1.5,0.25\r\n-2,-4\r3,0\n");
  for (const bool big_endian : {false, true}) {
    expect_reads(as_utf16(u"\ufeff\u03b2\t\u03b1\r\n0.25\t1.5\r\n\u22124\t-2\r\n0\t3\r\n", big_endian));
    expect_refused(as_utf16(u"1.5 0.25\n-2 -4\n3\n", big_endian), "UTF-16 without a byte-order mark");
    expect_refused(as_utf16(u"\ufeff#" + std::u16string(1, 0xd800) + u"\n1 0\n", big_endian), "UTF-16 text is damaged");
    std::u16string comment = u"\ufeff# ";  // six bytes, so a block ends within a surrogate pair
    for (int i = 0; i < 20000; ++i) comment += u"\U0001d6fc";
    expect_reads(as_utf16(comment + u"\n1.5 0.25\n-2 -4\n3\n", big_endian));
  }
}

TEST(Table, CountsLinesAcrossBlocksOfTheFile) {
  std::string text;
  for (int i = 0; i < 70000; ++i) text += "1 2\r\n";  // five bytes, so some block ends between CR and LF
  expect_refused(text + "x 0\r\n", "m, line 70001: 'x' is not");
}

TEST(Table, TakesThePaddingThatIsNamed) {
  const std::string text = "1.5 0\n-2 0.25\n3 -4\n";
  expect_refused(text, "--padding first  for  d = (1.5, -2, 3)  e = (0.25, -4)");
  io::ReadOptions options;
  options.padding = io::Padding::first;
  EXPECT_EQ(read_bytes(text, options).matrix.e, sample.e);
  EXPECT_TRUE(has(read_bytes("1 2\n3\n", options).error, "m, line 2: an entry is missing"));
  options.padding = io::Padding::last;
  EXPECT_EQ(read_bytes(text, options).matrix.e, (std::vector<double>{0, 0.25}));
  expect_refused("3\n1 1.5 0\n2 -2 0.25\n3 3 -4\n", "the padding of the off-diagonal is unclear");
}

TEST(Table, RefusesWhatIsTruncated) {
  expect_refused("", "m: the file is empty");
  expect_refused("d,e\n", "m, line 1: the file ends without a row");
  expect_refused("3\n", "m, line 1: the file is truncated");
  expect_refused("3\n1 1 1\n2 2 2\n", "m, line 3: the file is truncated: it ends after 2 rows, but line 1 declares 3");
  expect_refused("2\n1 1 1\n2 2.12", "m, line 3: the file looks truncated");
  expect_refused("1 2\n3 4\n5 6\n", "a row or column may be missing");
  expect_refused(as_utf16(u"\ufeff1 0\n", false) + "x", "the UTF-16 text is damaged or truncated");
}

TEST(Table, RefusesBadEntries) {
  expect_refused("1 2\nnan 4\n5 0\n", "m, line 2: an entry is missing or NaN");
  expect_refused("1 2\n3 1e999\n5 0\n", "m, line 2: '1e999' is not finite");
  expect_refused("1 2\n3 NaN\n5 0\n", "m, line 2: an entry is missing or NaN");
  expect_refused("1 NaN\n3 4\n5 0\n", "the padding of the off-diagonal is unclear");
  expect_refused("1,2\n,4\n5,0\n", "m, line 2: an entry is missing");
  expect_refused("1 2\n3 4x\n5 0\n", "m, line 2: '4x' is not a number");
  expect_refused("1 2\n3 1-2\n5 0\n", "m, line 2: '1-2' is not a number");
  expect_refused("1 2\n3 \x1b[1m\n", "'\\x1b[1m'");
}

TEST(Table, NeverTakesADamagedRowForATitleOrComment) {
  for (const char* row : {"n/a,2", "n/a,n/a", "#N/A,2", "#REF!,#REF!", "about 1,2", "1.O,2", "***,***", "(1),(2)"}) {
    expect_refused(row + std::string("\n3,4\n5,0\n"), "m, line 1: ");
    expect_refused("1,2\n" + std::string(row) + "\n5,0\n", "m, line 2: ");
  }
}

TEST(Table, RefusesWhatIsAmbiguous) {
  expect_refused("1,234\t5\n6\t0\n", "m, line 1: '1,234' is ambiguous");
  expect_refused("1.234;5\n6;0\n", "m, line 1: '1.234' is ambiguous");
  expect_refused("1,5;2\n1.234;0\n", "m, line 2: '1.234' has another decimal mark than '1,5' in line 1");
  expect_refused("2\n-1 2 -1\n-1 2 0\n", "the padding of the off-diagonal is unclear");
  expect_refused("3\n1 7\n2 8\n3 9\n", "a row or column may be missing");
  expect_refused("2 -1\n2 -1\n2 -1\n", "--periodic  for a ring");
  expect_refused("1.5\n2.5\n", "a single row or column");
  expect_refused("1 2 3 4\n", "a single row or column");
}

TEST(Table, RefusesRowsThatDoNotFit) {
  expect_refused("i d e\n1 1 1\n3 3 0\n", "m, line 3: the row number is '3', but should be 2");
  expect_refused("1 2\n3 4\n5 6 0\n", "m, line 3: the line has 3 columns, but the table has 2");
  expect_refused("1\n1 1 0\n2 2 0\n", "m, line 3: there are more rows than expected");
  expect_refused("i,d,e\n1,5,\n2,0,\n", "an entry is missing");
}

TEST(Table, RefusesWhatIsTooLarge) {
  expect_refused("1000000000000000\n1 1 1\n", "m, line 1: a matrix of 1000000000000000 rows needs 14.21 PiB");
  expect_refused(std::string(30, '9') + "\n1 1 1\n", "m, line 1: a matrix of 1e+30 rows needs");
  io::ReadOptions options;
  options.memory = 32;
  EXPECT_TRUE(has(read_bytes("1 2\n" + std::string(70000, '1'), options).error, "line 2: the line is longer than 64"));
  EXPECT_TRUE(has(read_bytes("1 1\n2 2\n3 0\n", options).error, "m, line 3: a matrix of 3 rows needs 48 bytes"));
}

TEST(Table, NamesOtherKindsOfFile) {
  expect_refused("\x1f\x8b\x08", "gzip");
  expect_refused("PK\x03\x04", ".npz");
  expect_refused(std::string("\1\2\3\0\0", 5), "a zero byte");
}

}  // namespace
}  // namespace brdc::test
