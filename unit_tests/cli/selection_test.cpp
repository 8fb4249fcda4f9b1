#include <gtest/gtest.h>

#include <cli/selection.hpp>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace brdc::cli {
namespace {

using Ends = std::pair<std::int64_t, std::int64_t>;

Ends among_ten(const char* text) {
  const IndexRange range = resolve(parse_span(text), 10, "--index");
  return {range.begin, range.end};
}

TEST(Selection, SpansCountFromOneAndIncludeBothEnds) {
  EXPECT_EQ(among_ten("3"), Ends(2, 3));
  EXPECT_EQ(among_ten("3:5"), Ends(2, 5));
  EXPECT_EQ(among_ten(":5"), Ends(0, 5));
  EXPECT_EQ(among_ten("3:"), Ends(2, 10));
  EXPECT_EQ(among_ten("last"), Ends(9, 10));
  EXPECT_EQ(among_ten("1:last"), Ends(0, 10));
  EXPECT_EQ(parse_spans("1,4:6,last").size(), 3U);
}

TEST(Selection, BadSpansAreRefused) {
  for (const char* text : {"", "0", "-1:3", "11", "11:", "5:11", "5:4", "1e30", "1.5", "1,0", "1:2:3", "1-3", "inf"}) {
    EXPECT_THROW(among_ten(text), std::invalid_argument) << text;
  }
  for (const char* text : {"", ",", "1,,2"}) EXPECT_THROW(parse_spans(text), std::invalid_argument) << text;
}

TEST(Selection, IntervalsMayBeOpen) {
  EXPECT_EQ(parse_interval("-1.5:2e3").lower, -1.5);
  EXPECT_EQ(parse_interval("-1.5:2e3").upper, 2000);
  EXPECT_EQ(parse_interval(":0").lower, -INFINITY);
  EXPECT_EQ(parse_interval("0:").upper, INFINITY);
  for (const char* text : {"", "1", "2:1", "1:1", "nan:1", "0,5:1", "a:b"}) {
    EXPECT_THROW(parse_interval(text), std::invalid_argument) << text;
  }
}

TEST(Selection, SizesAreWholeDecimalNumbers) {
  EXPECT_EQ(parse_size("1e6"), 1000000);
  EXPECT_EQ(parse_size("010"), 10);
  for (const char* text : {"", "-1", "2.5", "1,000", "nan"})
    EXPECT_THROW(parse_size(text), std::invalid_argument) << text;
}

}  // namespace
}  // namespace brdc::cli
